<script setup lang="ts">
import UiButton from '../ui/UiButton.vue'
import UiSelect from '../ui/UiSelect.vue'
import ActionButton from './ActionButton.vue'
import { useActions } from './actions.ts'
import { GRIDS, type GridName } from './canvas/grid.ts'
import { useEditor } from './store.ts'
import { useWorkspace } from './workspace.ts'

const editor = useEditor()
const workspace = useWorkspace()
const actions = useActions()

const operations = { repeat: actions.repeat, connect: actions.connect, cut: actions.cutToShape }
const grids = Object.entries(GRIDS).map(([value, { label }]) => ({
  value: value as GridName,
  label,
}))
</script>

<template>
  <div class="toolbar" role="group" aria-label="Edit">
    <ActionButton :action="actions.undo" :detail="editor.undoLabel" />
    <ActionButton :action="actions.redo" :detail="editor.redoLabel" />
    <hr />
    <ActionButton :action="actions.copy" />
    <ActionButton :action="actions.paste" />
    <ActionButton :action="actions.delete" />
    <hr />
    <UiButton
      v-for="(action, name) in operations"
      :key="name"
      variant="ghost"
      :icon="action.icon"
      :disabled="!action.enabled()"
      :aria-pressed="workspace.operation === name"
      @click="action.perform()"
    >
      {{ action.label }}
    </UiButton>
    <span class="ui-spacer" />
    <ActionButton :action="actions.snap" :active="workspace.snap" />
    <UiSelect
      v-model="workspace.gridName"
      class="grid"
      label="Grid"
      hide-label
      :options="grids"
      :disabled="!workspace.snap"
    />
  </div>
</template>

<style scoped>
.toolbar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px;
  padding: 5px 8px 5px 6px;
  border-bottom: 1px solid var(--border);
}
hr {
  height: 18px;
  margin: 0 5px;
  border: 0;
  border-left: 1px solid var(--border);
}
.ui-button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent-text);
}
.grid {
  width: 100px;
  margin-left: 2px;
}
</style>
