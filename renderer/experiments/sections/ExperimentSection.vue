<script setup lang="ts">
import { computed } from 'vue'
import { EXPERIMENTS, type ExperimentKind } from '../../../core/study/tables/experiments.ts'
import UiCard from '../../ui/UiCard.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { boundaryOf, withExperiment } from '../adapt.ts'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import { EXPERIMENT_ICONS } from '../icons.ts'
import { CONVERTED, inLaboratoryUnits } from '../laboratory-units.ts'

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
      <UiTextField
        :model-value="String(draft.get('name') ?? '')"
        label="Name of the study"
        :placeholder="draft.subject"
        data-path="name"
        :error="assessment.errorAt('name')"
        @update:model-value="draft.set('name', $event || undefined)"
      />
      <div class="kinds" role="radiogroup" aria-label="Experiment" data-path="experiment">
        <label v-for="(experiment, key) in EXPERIMENTS" :key="key">
          <input
            v-model="kind"
            type="radio"
            class="ui-cover"
            name="experiment"
            :value="key"
            :aria-label="experiment.label"
          />
          <component :is="EXPERIMENT_ICONS[key]" :size="18" aria-hidden="true" />
          <strong>{{ experiment.label }}</strong>
          <UiSymbol :text="experiment.measures" class="measures ui-muted" />
        </label>
      </div>
    </div>
  </UiCard>
</template>

<style scoped>
.kinds {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
}
label {
  position: relative;
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 9px;
  padding: 8px 8px 8px 10px;
  border: 1px solid var(--border);
  border-radius: 8px;
}
svg {
  grid-row: span 2;
  color: var(--text-muted);
}
strong {
  font-weight: 570;
}
.measures {
  font-size: 11px;
}

label:hover {
  border-color: var(--border-strong);
}
label:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-soft);
}
label:has(:checked) :is(svg, strong) {
  color: var(--accent-text);
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent-text);
}
</style>
