<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue'
import {
  type ConditionKey,
  RAMPED_CONDITIONS,
  reducedKey,
} from '../../../core/study/tables/conditions.ts'
import type { ExperimentOption } from '../../../core/study/tables/experiments.ts'
import UiCard from '../../ui/UiCard.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { isFedThroughTerminals, withFieldKey } from '../adapt.ts'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import FlagField from '../fields/FlagField.vue'
import SweepField from '../fields/SweepField.vue'
import ValueField from '../fields/ValueField.vue'
import { optionsOf, rampLabel } from '../names.ts'

const draft = useDraft()
const assessment = useAssessment()
const hasSample = computed(() => draft.get('sample') !== undefined)
const terminals = computed(() => isFedThroughTerminals(draft.document))
const takes = (key: ConditionKey): boolean => draft.traits.conditions.includes(key)
const offers = (option: ExperimentOption): boolean => draft.traits.options.includes(option)
// Through terminals there is no heat current to compute.
const offersHeat = computed(() => offers('heat') && !(takes('current') && terminals.value))

// Held here, so that the field stays in tesla while it is empty.
const inTesla = ref(false)
watchEffect(() => {
  if (draft.get('conditions.filling') !== undefined) inTesla.value = false
  else if (draft.get('conditions.field') !== undefined) inTesla.value = true
})
watch(
  hasSample,
  (has) => (inTesla.value ||= has && draft.get('conditions.filling') === undefined),
  { immediate: true },
)
const fieldKey = computed({
  get: (): string => (inTesla.value ? 'field' : 'filling'),
  set(key) {
    inTesla.value = key === 'field'
    draft.document = withFieldKey(draft.document, inTesla.value ? 'field' : 'filling')
  },
})

const ramp = computed({
  get: (): string => reducedKey(String(draft.get('experiment.ramp.over') ?? 'none')),
  set(over) {
    if (over === 'none') return draft.set('experiment.ramp', undefined)
    draft.set('experiment.ramp.over', over === 'filling' ? fieldKey.value : over)
    // Where a junction switches depends on the rate of the ramp, so that must be fixed.
    if (over === 'current') draft.set('sampling.precision', undefined)
  },
})
const ramps = computed(() => [
  { value: 'none', label: 'None: every point starts afresh' },
  ...RAMPED_CONDITIONS.filter(takes).map((value) => ({
    value,
    label: `Along the ${rampLabel(value).replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}`,
  })),
])
</script>

<template>
  <UiCard title="Conditions">
    <template v-if="hasSample || fieldKey === 'field'" #actions>
      <UiSegmented
        v-model="fieldKey"
        label="Field given as"
        hide-label
        :options="optionsOf({ filling: 'Field as filling', field: 'Field in tesla' })"
      />
    </template>
    <div class="form-grid">
      <UiNotice v-if="draft.reasons.length" class="whole-row" aria-label="Why these values">
        {{ draft.reasons.join(' ') }}
      </UiNotice>
      <SweepField
        v-if="draft.traits.cools"
        path="conditions.temperature"
        label="Starting temperature"
        placeholder="Above melting"
        help="The anneal cools from here to zero."
      />
      <SweepField
        v-else-if="takes('temperature')"
        path="conditions.temperature"
        :help="takes('gradient') ? 'At the centre of the sample.' : 'Of the bath.'"
      />
      <SweepField
        v-if="fieldKey === 'field'"
        path="conditions.field"
        label="Magnetic field"
        help="Perpendicular to the array. G and Oe will do too."
      />
      <SweepField
        v-else
        path="conditions.filling"
        unit="Φ₀"
        help="Flux quanta per face of the lattice: 0.05, or 1/3."
      />
      <SweepField v-if="takes('gradient')" path="conditions.gradient" />
      <SweepField
        v-if="takes('current')"
        path="conditions.current"
        :label="terminals || draft.get('sample.width') ? 'Current' : 'Current density'"
        :unit="terminals ? 'Ic' : 'Ic/a'"
        :help="terminals ? 'In total, from source to drain.' : 'Along y, without terminals.'"
      />
      <template v-if="takes('acAmplitude')">
        <SweepField
          class="new-row"
          path="conditions.acAmplitude"
          :unit="terminals ? 'Ic' : 'Ic/a'"
        />
        <SweepField path="conditions.acFrequency" />
      </template>
      <ValueField
        v-if="offers('criterion')"
        path="experiment.criterion"
        label="Criterion"
        placeholder="Automatic"
        :unit="terminals ? 'IcR' : 'IcR/a'"
        :help="`The ${terminals ? 'voltage' : 'electric field'} that counts as resistive.`"
      />
      <div v-if="offers('ramp')" class="ui-stack new-row">
        <UiSelect
          v-model="ramp"
          label="Ramp"
          :options="ramps"
          help="Carries the state from point to point, for hysteresis."
          data-path="experiment.ramp"
          :error="assessment.errorAt('experiment.ramp')"
        />
        <FlagField
          v-if="ramp !== 'none'"
          path="experiment.ramp.back"
          label="Ramp back again"
          fallback
        />
      </div>
      <div class="ui-stack kept">
        <FlagField
          v-if="offers('maps')"
          path="experiment.maps"
          label="Keep maps of current and vorticity"
        />
        <FlagField
          v-if="offers('trace')"
          path="experiment.trace"
          label="Keep the voltage against time"
        />
        <FlagField
          v-if="offers('spectrum')"
          path="experiment.spectrum"
          label="Keep the spectrum of the voltage"
        />
        <FlagField
          v-if="offersHeat"
          path="experiment.heat"
          label="Compute the heat current"
          help="κ, and e_N by some routes, need it. Without it the run takes a longer time step, and is several times faster."
          fallback
        />
      </div>
    </div>
  </UiCard>
</template>

<style scoped>
.new-row {
  grid-column-start: 1;
}
.kept {
  align-self: center;
  gap: 6px;
}
</style>
