<script setup lang="ts">
import type { Component } from 'vue'
import UiTooltip from './UiTooltip.vue'

defineOptions({ inheritAttrs: false })
// Left undefined, `active` makes a plain button instead of a toggle.
const { active = undefined } = defineProps<{
  icon: Component
  label: string
  shortcut?: string
  active?: boolean
  small?: boolean
  side?: 'top' | 'right' | 'bottom' | 'left'
}>()
</script>

<template>
  <UiTooltip :text="label" :shortcut="shortcut" :side="side">
    <button
      type="button"
      class="ui-icon-button"
      :class="{ small }"
      :aria-label="label"
      :aria-pressed="active"
      v-bind="$attrs"
    >
      <component :is="icon" :size="small ? 14 : 16" aria-hidden="true" />
    </button>
  </UiTooltip>
</template>

<style scoped>
.ui-icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: var(--control-height);
  height: var(--control-height);
  padding: 0;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
}
.ui-icon-button.small {
  width: 24px;
  height: 24px;
}
.ui-icon-button:hover:enabled {
  background: var(--surface-hover);
  color: var(--text);
}
.ui-icon-button[aria-pressed='true'],
.ui-icon-button[aria-pressed='true']:hover:enabled {
  background: var(--accent-soft);
  color: var(--accent-text);
}
.ui-icon-button:disabled {
  opacity: 0.4;
}
</style>
