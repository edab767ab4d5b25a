<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import type { Component } from 'vue'

const { variant = 'secondary', type = 'button' } = defineProps<{
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger'
  type?: 'button' | 'submit'
  icon?: Component
  small?: boolean
  busy?: boolean
  disabled?: boolean
  /** The keys that do the same, of which the first is shown as a hint. */
  keys?: readonly string[]
}>()
</script>

<template>
  <button
    :type="type"
    class="ui-button"
    :class="[variant, { small }]"
    :disabled="disabled || busy"
    :aria-busy="busy"
    :title="keys?.[0]"
    :aria-keyshortcuts="keys?.join(' ').replaceAll('Ctrl', 'Control')"
  >
    <LoaderCircle v-if="busy" class="ui-spin" :size="15" aria-hidden="true" />
    <component :is="icon" v-else-if="icon" :size="small ? 14 : 15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.ui-button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 12px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
  font-weight: 500;
  white-space: nowrap;
  transition: background 0.1s;
}
.ui-button:hover:enabled {
  background: var(--surface-hover);
}
.ui-button:disabled {
  opacity: 0.5;
}
.ui-button.small {
  height: 26px;
  padding: 0 9px;
  font-size: 12px;
}
.ui-button.primary {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}
.ui-button.primary:hover:enabled {
  background: var(--accent-hover);
}
.ui-button.ghost {
  border-color: transparent;
  background: none;
}
.ui-button.danger {
  color: var(--danger);
}
.ui-button.danger:hover:enabled {
  background: var(--danger-soft);
}
</style>
