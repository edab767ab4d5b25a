<script setup lang="ts">
export type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger'

defineProps<{ tone?: Tone }>()
</script>

<template>
  <span class="ui-badge ui-truncate" :class="tone"><slot /></span>
</template>

<style scoped>
.ui-badge {
  display: inline-block;
  flex: none;
  max-width: 180px;
  padding: 1px 8px;
  border-radius: 10px;
  background: var(--surface-hover);
  color: var(--text-muted);
  font-size: 11.5px;
  font-weight: 520;
  vertical-align: middle;
}
.accent {
  background: var(--accent-soft);
  color: var(--accent-text);
}
.success {
  background: var(--success-soft);
  color: var(--success);
}
.warning {
  background: var(--warning-soft);
  color: var(--warning);
}
.danger {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
