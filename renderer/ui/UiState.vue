<script setup lang="ts">
import { Inbox, LoaderCircle, TriangleAlert } from '@lucide/vue'
import type { Component } from 'vue'
import UiMessage from './UiMessage.ts'

const { kind = 'empty' } = defineProps<{
  kind?: 'empty' | 'busy' | 'failed'
  title?: string
  message?: string
  icon?: Component
}>()

const defaults = {
  empty: { icon: Inbox, title: 'Nothing here yet' },
  busy: { icon: LoaderCircle, title: 'Loading…' },
  failed: { icon: TriangleAlert, title: 'That did not work' },
}
</script>

<template>
  <div class="ui-state" :class="kind" :role="kind === 'failed' ? 'alert' : 'status'">
    <span class="ui-state-icon">
      <component
        :is="icon ?? defaults[kind].icon"
        :class="{ 'ui-spin': kind === 'busy' }"
        :size="22"
        aria-hidden="true"
      />
    </span>
    <h2>{{ title ?? defaults[kind].title }}</h2>
    <p v-if="message" class="ui-muted">
      <UiMessage>{{ message }}</UiMessage>
    </p>
    <div v-if="$slots.default" class="ui-row ui-state-actions"><slot /></div>
  </div>
</template>

<style scoped>
.ui-state {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 4px;
  height: 100%;
  min-height: 160px;
  padding: 24px;
  text-align: center;
}
.ui-state-icon {
  display: grid;
  flex: none;
  place-items: center;
  width: 48px;
  height: 48px;
  margin-bottom: 8px;
  border-radius: 14px;
  background: var(--accent-soft);
  color: var(--accent-text);
}
.failed .ui-state-icon {
  background: var(--danger-soft);
  color: var(--danger);
}
h2 {
  font-size: 14px;
}
p {
  max-width: 420px;
  overflow-wrap: anywhere;
}
.ui-state-actions {
  margin-top: 12px;
}
</style>
