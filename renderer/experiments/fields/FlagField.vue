<script setup lang="ts">
import UiCheckbox from '../../ui/UiCheckbox.vue'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'

/** `fallback` is what the schema takes if the study says nothing. */
defineProps<{ path: string; label: string; help?: string; fallback?: boolean }>()
const draft = useDraft()
const assessment = useAssessment()
</script>

<template>
  <UiCheckbox
    :model-value="Boolean(draft.get(path) ?? fallback)"
    :label="label"
    :help="help"
    :error="assessment.errorAt(path)"
    :data-path="path"
    @update:model-value="draft.set(path, $event === fallback ? undefined : $event)"
  />
</template>
