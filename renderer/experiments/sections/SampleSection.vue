<script setup lang="ts">
import { computed, watch } from 'vue'
import type { SampleDocument } from '../../../core/study/sample/sample.ts'
import {
  SAMPLE_KEYS,
  SAMPLE_VALUES,
  type SampleKey,
} from '../../../core/study/tables/sample-values.ts'
import { withModel } from '../adapt.ts'
import { useDraft } from '../draft.ts'
import CriticalCurrentField from '../fields/CriticalCurrentField.vue'
import LawFields from '../fields/LawFields.vue'
import OptionalFields from '../fields/OptionalFields.vue'
import { keysNeededByLaw, offeredKeys, placeholderOf } from '../fields/sample-keys.ts'
import SweepField from '../fields/SweepField.vue'
import { inLaboratoryUnits } from '../laboratory-units.ts'
import OptionalCard from './OptionalCard.vue'

const FIRST_SAMPLE = { criticalCurrent: '0.4 µA', resistance: '100 Ω', spacing: '1 µm' }

const draft = useDraft()
const sample = computed(() => draft.get('sample') as SampleDocument | undefined)

function add(): void {
  let study = draft.document
  if (draft.get('dynamics.model') === 'langevin') {
    draft.offerUndo('The dynamics are now RSJ, as those of real junctions.')
    study = withModel(study, 'rsj')
  }
  draft.document = inLaboratoryUnits({ ...study, sample: FIRST_SAMPLE })
}

const present = computed({
  get: () => sample.value !== undefined,
  set(wanted) {
    if (wanted) return add()
    draft.offerUndo('The sample is removed.')
    draft.set('sample', undefined)
  },
})

const asked = computed((): SampleKey[] => [
  'criticalCurrent',
  'resistance',
  ...(draft.get('dynamics.model') === 'rcsj' ? ['capacitance' as const] : []),
  'spacing',
  'tc',
  ...keysNeededByLaw(sample.value),
])

// Of two values that exclude each other, the one that has just been given stays.
for (const key of SAMPLE_KEYS) {
  watch(
    () => sample.value?.[key] !== undefined,
    (isGiven) => {
      for (const reduced of (isGiven && SAMPLE_VALUES[key].replaces) || [])
        draft.set(`dynamics.${reduced}`, undefined)
    },
  )
}
</script>

<template>
  <OptionalCard
    v-model="present"
    title="Sample"
    noun="sample"
    offer="Describe the real junctions, and everything goes in and comes out in K, T, A, V and Ω."
    data-path="sample"
  >
    <div class="form-grid">
      <LawFields />
      <OptionalFields
        v-slot="{ item, path }"
        section="sample"
        :keys="offeredKeys(sample)"
        :asked="asked"
        offer="Add a value of the sample"
      >
        <CriticalCurrentField v-if="item === 'criticalCurrent'" />
        <SweepField
          v-else
          :path="path"
          :label="SAMPLE_VALUES[item].label"
          :help="SAMPLE_VALUES[item].help"
          unit=""
          :placeholder="placeholderOf(item)"
        />
      </OptionalFields>
    </div>
  </OptionalCard>
</template>
