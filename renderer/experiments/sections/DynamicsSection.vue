<script setup lang="ts">
import { computed, ref } from 'vue'
import {
  CIRCUIT_KEYS,
  CIRCUIT_VALUES,
  circuitKeysOf,
} from '../../../core/study/tables/circuit-values.ts'
import UiCard from '../../ui/UiCard.vue'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { withModel } from '../adapt.ts'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import SweepField from '../fields/SweepField.vue'
import { MODELS, optionsOf } from '../names.ts'

const draft = useDraft()
const assessment = useAssessment()
const model = computed({
  get: () => String(draft.get('dynamics.model')),
  set: (next) => (draft.document = withModel(draft.document, next)),
})
const helps: Record<string, string> = {
  langevin: 'Each island relaxes through a resistance to ground. The quickest model.',
  rsj: 'Each junction has a shunt resistance and no capacitance, as in proximity-coupled arrays.',
  rcsj: 'Each junction has a shunt resistance and a capacitance, as in tunnel-junction arrays.',
}
const offers: Record<string, string> = {
  langevin: 'Junctions with a size. Inductance needs RSJ or RCSJ.',
  rsj: 'Inductance, screening, and junctions with a size.',
  rcsj: 'Inductance, screening, and junctions with a size or a gap.',
}

const opened = ref(false)
const showsCircuit = computed({
  get: () => opened.value || CIRCUIT_KEYS.some((key) => draft.get(`dynamics.${key}`) !== undefined),
  set(wanted) {
    opened.value = wanted
    if (!wanted) for (const key of CIRCUIT_KEYS) draft.set(`dynamics.${key}`, undefined)
  },
})
const circuitKeys = computed(() => (showsCircuit.value ? circuitKeysOf(model.value) : []))
</script>

<template>
  <UiCard title="Dynamics" data-path="dynamics">
    <div class="form-grid">
      <UiSegmented
        v-model="model"
        class="whole-row"
        label="Model"
        hide-label
        :options="optionsOf(MODELS)"
        :help="helps[model]"
        :error="assessment.errorAt('dynamics.model')"
      />
      <template v-if="model === 'rcsj'">
        <SweepField
          path="dynamics.Q"
          :placeholder="draft.get('sample.capacitance') ? 'From the sample’s capacitance' : ''"
        />
        <SweepField path="dynamics.C0" />
      </template>
      <UiCheckbox
        v-if="showsCircuit || !draft.get('sample')"
        v-model="showsCircuit"
        class="whole-row"
        label="Real circuit"
        :help="
          showsCircuit
            ? 'In reduced units; the sample takes laboratory ones. Each is off while empty.'
            : offers[model]
        "
      />
      <SweepField
        v-for="key in circuitKeys"
        :key="key"
        :path="`dynamics.${key}`"
        :placeholder="String(CIRCUIT_VALUES[key].standard ?? '')"
      />
    </div>
  </UiCard>
</template>
