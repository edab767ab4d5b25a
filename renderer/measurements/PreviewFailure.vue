<script setup lang="ts">
import { computed } from 'vue'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import UiButton from '../ui/UiButton.vue'
import UiState from '../ui/UiState.vue'
import type { Fault, Previewing } from './use-preview.ts'

const { refused, problem } = defineProps<{
  refused?: Previewing['refused']['value']
  problem?: Fault
}>()
const choices = defineModel<ImportChoices>({ required: true })

/** For each choice that can be at fault, the button that takes it back. */
const UNDOING: Record<string, [label: string, without: ImportChoices]> = {
  family: ['Use no stepped column', { family: null }],
  splitSweeps: ['Keep the sweeps together', { splitSweeps: false }],
  symmetry: ['Leave it as measured', { symmetry: undefined }],
  error: ['Use no errors', { error: undefined }],
  also: ['Take one measured column', { also: [] }],
  where: ['Use all rows', { where: [] }],
  steps: ['Remove the steps', { steps: [] }],
}
const undoing = computed(() => UNDOING[problem?.field ?? ''])

function read(options: ImportChoices['read']): void {
  choices.value = { ...choices.value, read: { ...choices.value.read, ...options } }
}
</script>

<template>
  <UiState
    v-if="refused?.readings.length"
    kind="failed"
    title="How should this file be read?"
    :message="refused.message"
  >
    <UiButton v-for="{ label, options } in refused.readings" :key="label" @click="read(options)"
      >Read with {{ label }}</UiButton
    >
  </UiState>
  <UiState
    v-else-if="refused"
    kind="failed"
    title="This file cannot be read"
    :message="refused.message"
  >
    <UiButton v-if="refused.field" @click="choices = { read: { edition: choices.read?.edition } }"
      >Read it automatically</UiButton
    >
  </UiState>
  <UiState
    v-else-if="problem"
    kind="failed"
    title="These choices give no curve"
    :message="problem.message"
  >
    <slot>
      <UiButton v-if="undoing" @click="choices = { ...choices, ...undoing[1] }">{{
        undoing[0]
      }}</UiButton>
      <UiButton v-else @click="choices = { read: choices.read }">Guess the columns again</UiButton>
    </slot>
  </UiState>
  <UiState v-else kind="busy" title="Reading the file…" />
</template>
