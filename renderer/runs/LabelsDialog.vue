<script setup lang="ts">
import { reactive, ref, useId } from 'vue'
import type { RunListing } from '../../core/project/types.ts'
import { lab } from '../services/lab.ts'
import { messageOf } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiTagsField from '../ui/UiTagsField.vue'
import UiTextField from '../ui/UiTextField.vue'

const { run } = defineProps<{ run: RunListing }>()
const emit = defineEmits<{ close: [] }>()
const labels = reactive({ name: run.name, tags: run.tags, notes: run.notes })
const error = ref<string>()
const form = useId()

async function save(): Promise<void> {
  try {
    await lab.call('runs.update', { id: run.id, ...labels })
    emit('close')
  } catch (thrown) {
    error.value = messageOf(thrown)
  }
}
</script>

<template>
  <UiDialog open title="Name, tags and notes" @update:open="emit('close')">
    <form :id="form" class="ui-stack" @submit.prevent="save">
      <UiTextField
        v-model="labels.name"
        label="Name"
        :error="labels.name.trim() ? undefined : 'A run needs a name.'"
      />
      <UiTagsField v-model="labels.tags" label="Tags" help="Press Enter after each." />
      <UiTextField v-model="labels.notes" label="Notes" multiline />
      <UiNotice v-if="error" tone="danger">{{ error }}</UiNotice>
    </form>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="form" :disabled="!labels.name.trim()"
        >Save</UiButton
      >
    </template>
  </UiDialog>
</template>
