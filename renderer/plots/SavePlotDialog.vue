<script setup lang="ts">
import { ref } from 'vue'
import type { PlotSpec } from '../../core/plots/spec.ts'
import { lab } from '../services/lab.ts'
import { useNavigation } from '../services/navigation.ts'
import { messageOf, useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiTextField from '../ui/UiTextField.vue'

const props = defineProps<{
  spec: PlotSpec
  name: string
  /** Given the id of a saved plot, the dialog renames that instead of saving a new one. */
  renamed?: string
}>()
const emit = defineEmits<{ close: []; saved: [id: string] }>()

const [navigation, toasts] = [useNavigation(), useToasts()]
const text = ref(props.name)
const fault = ref<string>()

async function save(): Promise<void> {
  const name = text.value.trim()
  if (!name) return void (fault.value = 'Give the plot a name.')
  try {
    const { id } = await (props.renamed
      ? lab.call('documents.update', { id: props.renamed, name })
      : lab.call('plots.save', { name, spec: props.spec }))
    const open = { label: 'Open', perform: () => navigation.go('plots', { id }) }
    toasts.show(`Saved “${name}”`, navigation.page === 'plots' ? {} : { action: open })
    emit('saved', id)
    emit('close')
  } catch (thrown) {
    fault.value = messageOf(thrown)
  }
}
</script>

<template>
  <UiDialog
    open
    :title="renamed ? 'Rename plot' : 'Save plot'"
    description="It is kept in the project, on the Plots page."
    @update:open="emit('close')"
  >
    <form @submit.prevent="save"><UiTextField v-model="text" label="Name" :error="fault" /></form>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" @click="save">Save</UiButton>
    </template>
  </UiDialog>
</template>
