<script setup lang="ts">
/** Toasts stand in the side bar, where they cover no figure and no field. */
import { X } from '@lucide/vue'
import { type Toast, useToasts } from '../services/toasts.ts'
import UiMessage from '../ui/UiMessage.ts'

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
      :class="{ failed: toast.failed }"
      :role="toast.failed ? 'alert' : 'status'"
    >
      <span class="text"
        ><UiMessage plain>{{ toast.text }}</UiMessage></span
      >
      <button v-if="toast.action" class="action" @click="act(toast)">
        {{ toast.action.label }}
      </button>
      <button class="dismiss" aria-label="Dismiss" @click="toasts.dismiss(toast.id)">
        <X :size="14" aria-hidden="true" />
      </button>
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: relative;
  z-index: 70;
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 6px;
  margin: 0 -4px;
}
.toast {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto;
  place-items: start;
  padding: 4px 2px 4px 8px;
  border-left: 3px solid var(--chrome-accent);
  border-radius: var(--radius);
  background: var(--chrome-raised);
  font-size: 12.5px;
  animation: arrive 0.6s ease-out;
  pointer-events: auto;
  user-select: text;
}
@keyframes arrive {
  from {
    background: var(--chrome-accent);
  }
}
.text {
  padding: 3px 0;
  overflow-wrap: anywhere;
}
.failed {
  border-color: #ff9d96;
}
.dismiss {
  grid-area: 1 / 2;
}
button {
  display: grid;
  flex: none;
  padding: 4px;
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
  margin-left: -4px;
  color: var(--chrome-accent);
  font-weight: 600;
}
</style>
