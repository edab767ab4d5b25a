<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'
import UiMessage from './UiMessage.ts'

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'success' | 'warning' | 'danger' }>()
const icons = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert }
</script>

<template>
  <div class="ui-notice" :class="tone" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="icons[tone]" :size="15" class="ui-notice-icon" aria-hidden="true" />
    <div class="ui-notice-text">
      <UiMessage><slot /></UiMessage>
    </div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.ui-notice {
  --tone: var(--accent-text);
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  font-size: 12.5px;
}
.ui-notice-icon {
  margin-top: 2px;
  color: var(--tone);
}
.ui-notice-text {
  flex: 1;
  align-self: center;
  min-width: 0;
  overflow-wrap: anywhere;
}
.success {
  --tone: var(--success);
  background: var(--success-soft);
}
.warning {
  --tone: var(--warning);
  background: var(--warning-soft);
}
.danger {
  --tone: var(--danger);
  background: var(--danger-soft);
}
</style>
