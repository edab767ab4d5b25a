<script setup lang="ts">
import { reactive, useId } from 'vue'
import { lab } from '../../app/lab.ts'
import { readEntry } from '../../experiments/fields/entry.ts'
import UiButton from '../../ui/UiButton.vue'
import UiDialog from '../../ui/UiDialog.vue'
import UiTextField from '../../ui/UiTextField.vue'
import type { Check } from './figure.ts'
import { startRoutesCheck } from './start.ts'

const { check } = defineProps<{ check: Check }>()
const emit = defineEmits<{ close: [] }>()
const drives = reactive({ gradient: '', current: '' })
const form = useId()

async function repeat(): Promise<void> {
  const { study } = await lab.call('runs.get', { id: check.runs[0].id })
  const given = { gradient: readEntry(drives.gradient), current: readEntry(drives.current) }
  emit('close')
  await startRoutesCheck({
    study: { ...study, name: study.name.replace(/ \(kubo route\)$/, '') },
    ...given,
  })
}
</script>

<template>
  <UiDialog
    open
    title="Repeat with other drives"
    description="A weaker drive stays nearer to linear response, and has larger errors."
    @update:open="emit('close')"
  >
    <form :id="form" class="ui-columns" @submit.prevent="repeat">
      <UiTextField
        v-model="drives.gradient"
        label="Temperature gradient"
        placeholder="Automatic"
        help="Reduced, or with a unit."
      />
      <UiTextField
        v-model="drives.current"
        label="Current density"
        placeholder="Automatic"
        help="Reduced, or with a unit."
      />
    </form>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="form">Run the three routes</UiButton>
    </template>
  </UiDialog>
</template>
