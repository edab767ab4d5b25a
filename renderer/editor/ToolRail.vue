<script setup lang="ts">
import UiTooltip from '../ui/UiTooltip.vue'
import { TOOL_GROUPS, TOOLS } from './canvas/tools.ts'
import { useWorkspace } from './workspace.ts'

const workspace = useWorkspace()
</script>

<template>
  <div class="rail" role="group" aria-label="Tools">
    <div v-for="(group, k) in TOOL_GROUPS" :key="k" class="group">
      <UiTooltip
        v-for="name in group"
        :key="name"
        :text="TOOLS[name].label"
        :shortcut="TOOLS[name].keys[0]"
        side="right"
      >
        <button
          type="button"
          class="tool"
          :aria-pressed="workspace.activeTool === name"
          @click="workspace.pickTool(name)"
        >
          <component :is="TOOLS[name].icon" :size="17" aria-hidden="true" />
          {{ name[0].toUpperCase() + name.slice(1) }}
        </button>
      </UiTooltip>
    </div>
  </div>
</template>

<style scoped>
.rail {
  display: flex;
  flex: none;
  flex-direction: column;
  align-items: center;
  padding: 0 4px 6px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
}
.group {
  display: grid;
  gap: 2px;
  padding: 6px 0;
}
.group + .group {
  border-top: 1px solid var(--border);
}
.tool {
  display: grid;
  gap: 2px;
  justify-items: center;
  width: 50px;
  padding: 7px 0 4px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
  font-size: 11px;
}
.tool:hover {
  background: var(--surface-hover);
  color: var(--text);
}
.tool[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
