<script setup lang="ts">
import { computed } from 'vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import { optionsOf } from '../names.ts'

const props = defineProps<{
  path: string
  label: string
  help?: string
  names: Record<string, string>
  /** What the schema takes if the study says nothing. */
  fallback: string
}>()
const draft = useDraft()
const assessment = useAssessment()
const choice = computed({
  get: () => String(draft.get(props.path) ?? props.fallback),
  set: (value) => draft.set(props.path, value),
})
</script>

<template>
  <UiSegmented
    v-model="choice"
    :label="label"
    :help="help"
    :options="optionsOf(names)"
    :error="assessment.errorAt(path)"
    :data-path="path"
  />
</template>
