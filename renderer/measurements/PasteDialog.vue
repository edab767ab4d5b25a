<script setup lang="ts">
import { ref } from 'vue'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiTextField from '../ui/UiTextField.vue'

const emit = defineEmits<{ close: []; pasted: [text: string] }>()
const text = ref('')
</script>

<template>
  <UiDialog
    open
    title="Paste a table"
    description="Copy the cells with their headings, from a spreadsheet or from text."
    :width="560"
    @update:open="emit('close')"
  >
    <div class="pasted">
      <UiTextField v-model="text" label="Table" hide-label multiline placeholder="T (K)&#9;R (Ω)" />
    </div>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="!text.trim()" @click="emit('pasted', text)"
        >Continue</UiButton
      >
    </template>
  </UiDialog>
</template>

<style scoped>
.pasted :deep(textarea) {
  height: 240px;
  font: 12px var(--font-mono);
  white-space: pre;
}
</style>
