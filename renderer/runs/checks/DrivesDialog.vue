<script setup lang="ts">
import { reactive, ref, shallowRef, useId } from 'vue'
import type { StudyProblem } from '../../../core/study/document/parse.ts'
import { lab } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { readEntry } from '../../experiments/fields/entry.ts'
import { problemOf } from '../../../core/study/document/problems.ts'
import { liesWithin, sentenceOf } from '../../experiments/problem.ts'
import UiButton from '../../ui/UiButton.vue'
import UiDialog from '../../ui/UiDialog.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiTextField from '../../ui/UiTextField.vue'
import type { Check } from './figure.ts'

const { check } = defineProps<{ check: Check }>()
const emit = defineEmits<{ close: [] }>()
const drives = reactive({ gradient: '', current: '' })
const form = useId()
const navigation = useNavigation()
const busy = ref(false)
const problem = shallowRef<StudyProblem>()

function errorAt(drive: keyof typeof drives): string | undefined {
  const { value } = problem
  const isHere = value && (liesWithin(value, drive) || liesWithin(value, `conditions.${drive}`))
  return isHere ? sentenceOf(value) : undefined
}

async function repeat(): Promise<void> {
  busy.value = true
  try {
    const { study } = await lab.call('runs.get', { id: check.runs[0].id })
    const { id } = await lab.call('checks.routes', {
      study: { ...study, name: study.name.replace(/ \(kubo route\)$/, '') },
      gradient: readEntry(drives.gradient),
      current: readEntry(drives.current),
    })
    emit('close')
    navigation.go('runs', { check: id })
  } catch (thrown) {
    problem.value = problemOf(thrown as Error)
  }
  busy.value = false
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
        :error="errorAt('gradient')"
        placeholder="Automatic"
        help="Reduced, or with a unit."
      />
      <UiTextField
        v-model="drives.current"
        label="Current density"
        :error="errorAt('current')"
        placeholder="Automatic"
        help="Reduced, or with a unit."
      />
    </form>
    <UiNotice v-if="problem && !errorAt('gradient') && !errorAt('current')" tone="danger">{{
      sentenceOf(problem)
    }}</UiNotice>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="form" :busy="busy"
        >Run the three routes</UiButton
      >
    </template>
  </UiDialog>
</template>
