<script setup lang="ts">
import { X } from '@lucide/vue'
import {
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui'
import { ref, watch } from 'vue'
import UiButton from './UiButton.vue'
import UiNotice from './UiNotice.vue'

const { width = 460 } = defineProps<{
  title: string
  description?: string
  width?: number | string
}>()
const open = defineModel<boolean>('open', { required: true })

// A slip onto Esc, or a click beside the dialog, must not throw away a note or a pasted table.
const holdsText = ref(false)
const asking = ref(false)
watch(open, () => (holdsText.value = asking.value = false))

function noteInput({ target }: Event): void {
  holdsText.value ||= target instanceof HTMLTextAreaElement
  asking.value = false
}

function dismiss(): void {
  if (holdsText.value) asking.value = true
  else open.value = false
}
</script>

<template>
  <DialogRoot :open="open" @update:open="dismiss">
    <DialogPortal>
      <DialogOverlay class="ui-dialog-scrim" />
      <DialogContent class="ui-dialog" :style="{ width: Number(width) ? `${width}px` : width }">
        <div class="ui-dialog-heading">
          <DialogTitle class="ui-dialog-title">{{ title }}</DialogTitle>
          <DialogDescription class="ui-muted">{{ description }}</DialogDescription>
        </div>
        <div class="ui-dialog-body" @input="noteInput"><slot /></div>
        <UiNotice v-if="asking" tone="warning" role="alert" class="ui-dialog-question">
          Closing would discard the text that you have typed.
          <template #actions>
            <UiButton small variant="danger" @click="open = false">Discard</UiButton>
          </template>
        </UiNotice>
        <div v-if="$slots.actions" class="ui-dialog-actions"><slot name="actions" /></div>
        <!-- Last, so that the focus starts on the first field. -->
        <DialogClose class="ui-dialog-close" aria-label="Close"
          ><X :size="16" aria-hidden="true"
        /></DialogClose>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.ui-dialog-scrim {
  position: fixed;
  inset: 0;
  z-index: 30;
  background: var(--scrim);
}
.ui-dialog {
  position: fixed;
  inset: 0;
  z-index: 30;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 48px);
  height: fit-content;
  max-height: calc(100vh - 48px);
  margin: auto;
  border: 1px solid var(--border);
  border-radius: 12px;
  background: var(--surface);
  box-shadow: var(--shadow);
  outline: 0;
}
.ui-dialog-heading {
  padding: 18px 52px 8px 20px;
  overflow-wrap: anywhere;
}
.ui-dialog-title {
  margin-bottom: 2px;
  font-size: 15px;
}
.ui-dialog-body {
  min-height: 0;
  padding: 8px 20px 20px;
  overflow: auto;
}
.ui-dialog > .ui-notice.ui-dialog-question {
  flex: none;
  align-items: center;
  margin: 0 20px 12px;
}
.ui-dialog-actions {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  gap: 8px;
  padding: 12px 20px;
  border-top: 1px solid var(--border);
}
.ui-dialog-close {
  position: absolute;
  top: 14px;
  right: 14px;
  display: grid;
  padding: 6px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
}
.ui-dialog-close:hover {
  background: var(--surface-hover);
}
</style>
