<script setup lang="ts">
import { ref, watch } from 'vue'
import { readStudy } from '../../core/study/document/parse.ts'
import { messageOf } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiField from '../ui/UiField.vue'
import { useDraft } from './draft.ts'

const open = defineModel<boolean>('open', { required: true })
const draft = useDraft()
const text = ref('')
const error = ref<string>()

watch(open, () => {
  text.value = JSON.stringify(draft.document, null, 2)
  error.value = undefined
})

function apply(): void {
  try {
    draft.load(readStudy(new TextEncoder().encode(text.value)))
    open.value = false
  } catch (thrown) {
    error.value = messageOf(thrown)
  }
}
</script>

<template>
  <UiDialog
    v-model:open="open"
    title="Edit as text"
    description="The same document that “jjlab run” reads. Sweeps nest in its order."
    :width="640"
  >
    <UiField v-slot="{ control }" label="Study as JSON" hide-label :error="error">
      <textarea v-bind="control" v-model="text" class="ui-input" rows="24" spellcheck="false" />
    </UiField>
    <template #actions>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton variant="primary" @click="apply">Apply</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
textarea {
  font: 12px/1.5 var(--font-mono);
}
</style>
