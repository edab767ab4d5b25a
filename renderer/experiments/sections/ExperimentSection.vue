<script setup lang="ts">
import { computed } from 'vue'
import {
  EXPERIMENT_KINDS,
  EXPERIMENTS,
  type ExperimentKind,
} from '../../../core/study/tables/experiments.ts'
import UiCard from '../../ui/UiCard.vue'
import UiTextField from '../../ui/UiTextField.vue'
import UiTiles from '../../ui/UiTiles.vue'
import { boundaryOf, withExperiment } from '../adapt.ts'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import { EXPERIMENT_ICONS } from '../icons.ts'
import { CONVERTED, inLaboratoryUnits } from '../laboratory-units.ts'
import SampleChoice from './SampleChoice.vue'

const KINDS = EXPERIMENT_KINDS.map((value) => ({
  value,
  label: EXPERIMENTS[value].label,
  hint: EXPERIMENTS[value].measures,
  icon: EXPERIMENT_ICONS[value],
}))

const draft = useDraft()
const assessment = useAssessment()

const kind = computed({
  get: () => draft.experiment,
  set(next: ExperimentKind) {
    const before = draft.document
    const unset = CONVERTED.filter((path) => !draft.get(path))
    const after = inLaboratoryUnits(withExperiment(before, next), unset)

    // A torus and an open sample give different numbers, so this must not pass unseen.
    const moved = (['x', 'y'] as const).filter(
      (side) => boundaryOf(before, side) !== boundaryOf(after, side),
    )
    const edges = moved.map((side) => `${boundaryOf(after, side)} in ${side}`).join(' and ')
    if (edges) draft.offerUndo(`The lattice is now ${edges}, as this experiment needs.`)
    draft.document = after
  },
})
</script>

<template>
  <UiCard aria-label="Experiment">
    <div class="ui-stack">
      <div class="form-grid">
        <UiTextField
          :model-value="String(draft.get('name') ?? '')"
          label="Name of the study"
          :placeholder="draft.subject"
          data-path="name"
          :error="assessment.errorAt('name')"
          @update:model-value="draft.set('name', $event || undefined)"
        />
        <SampleChoice />
      </div>
      <UiTiles v-model="kind" label="Experiment" :options="KINDS" data-path="experiment" />
    </div>
  </UiCard>
</template>
