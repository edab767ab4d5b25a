<script setup lang="ts">
import { computed } from 'vue'
import UiCard from '../../ui/UiCard.vue'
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
    </div>
  </UiCard>
</template>
