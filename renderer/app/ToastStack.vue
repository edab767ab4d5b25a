<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue'
import { type Toast, useToasts } from '../services/toasts.ts'

const toasts = useToasts()

function act(toast: Toast): void {
  toasts.dismiss(toast.id)
  void toasts.attempt(() => toast.action?.perform())
}
</script>

<template>
  <div class="toasts" aria-live="polite">
    <div
      v-for="toast in toasts.shown"
      :key="toast.id"
      class="toast"
      :role="toast.failed ? 'alert' : 'status'"
    >
      <CircleAlert v-if="toast.failed" :size="16" class="failed" aria-hidden="true" />
      <span class="text">{{ toast.text }}</span>
      <button v-if="toast.action" class="action" @click="act(toast)">
        {{ toast.action.label }}
      </button>
      <button aria-label="Dismiss" @click="toasts.dismiss(toast.id)">
        <X :size="14" aria-hidden="true" />
      </button>
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 16px;
  left: 50%;
  z-index: 70;
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 8px;
  translate: -50%;
  pointer-events: none;
}
.toast {
  display: flex;
  align-items: center;
  gap: 8px;
  max-width: 620px;
  padding: 6px 6px 6px 14px;
  border: 1px solid rgb(255 255 255 / 10%);
  border-radius: 8px;
  background: var(--chrome-raised);
  color: var(--chrome-text);
  box-shadow: var(--shadow);
  pointer-events: auto;
}
.text {
  max-height: 9em;
  overflow: auto;
  overflow-wrap: anywhere;
}
.failed {
  color: #ff9d96;
}
button {
  display: grid;
  flex: none;
  padding: 6px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--chrome-muted);
  outline-color: var(--chrome-accent);
}
button:hover {
  background: rgb(255 255 255 / 10%);
}
.action {
  padding: 4px 8px;
  color: var(--chrome-accent);
  font-weight: 600;
}
</style>
