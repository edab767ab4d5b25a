<script setup lang="ts">
import UiField from '../../ui/UiField.vue'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import EntryInput from './EntryInput.vue'

/** One value of the draft that cannot be swept. */
defineProps<{ path: string; label: string; help?: string; unit?: string; placeholder?: string }>()
const draft = useDraft()
const assessment = useAssessment()
</script>

<template>
  <UiField
    v-slot="{ control }"
    :label="label"
    :help="help"
    :error="assessment.errorAt(path)"
    :data-path="path"
  >
    <EntryInput
      v-bind="control"
      :model-value="draft.get(path)"
      :unit="typeof draft.get(path) === 'string' ? undefined : unit"
      :placeholder="placeholder"
      @update:model-value="draft.set(path, $event)"
    />
  </UiField>
</template>
