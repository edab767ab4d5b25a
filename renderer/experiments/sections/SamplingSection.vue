<script setup lang="ts">
import { computed } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import { formatAmount, formatNumber } from '../../ui/format.ts'
import UiCard from '../../ui/UiCard.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import PrecisionFields from '../fields/PrecisionFields.vue'
import ValueField from '../fields/ValueField.vue'

const assessment = useAssessment()
const draft = useDraft()
const keys = ['time', 'warmup', 'replicas', 'dt'] as const

const SCHEMES = [
  { value: '', label: 'Automatic' },
  { value: 'accurate', label: 'Accurate' },
  { value: 'paper', label: 'As in the paper' },
]
const scheme = computed({
  get: () => String(draft.get('sampling.scheme') ?? ''),
  set: (chosen) => draft.set('sampling.scheme', chosen || undefined),
})

/** With a precision, `time` is only the most that a point may take. */
const isCap = (key: string): boolean =>
  key === 'time' && draft.get('sampling.precision') !== undefined

function automatic(key: (typeof keys)[number]): string {
  const sampling = assessment.latest?.plan?.sampling
  const value = isCap(key) ? sampling?.limit : sampling?.[key]
  if (value === undefined) return 'Automatic'
  const seconds = key !== 'replicas' && assessment.latest?.plan?.secondsPerUnit
  const text = seconds ? formatAmount(value * seconds, 's', 3) : formatNumber(value)
  // The step is chosen when the whole network is built.
  return `${key === 'dt' ? 'About' : 'Automatic:'} ${text}`
}
</script>

<template>
  <UiCard title="Sampling" data-path="sampling">
    <div class="form-grid three">
      <PrecisionFields v-if="draft.traits.precision" />
      <ValueField
        v-for="key in draft.traits.timeless ? [] : keys"
        :key="key"
        :path="`sampling.${key}`"
        :label="isCap(key) ? 'Longest time' : quantity(key).label"
        :help="quantity(key).help"
        :unit="quantity(key).reducedUnit"
        :placeholder="automatic(key)"
      />
      <ValueField path="sampling.seed" label="Seed" :help="quantity('seed').help" placeholder="1" />
      <UiSelect
        v-if="!draft.traits.timeless && draft.get('dynamics.model') !== 'langevin'"
        v-model="scheme"
        label="Kind of step"
        help="Accurate is faster. Automatic takes the paper’s with a given time step or a heat current."
        :options="SCHEMES"
        :error="assessment.errorAt('sampling.scheme')"
        data-path="sampling.scheme"
      />
    </div>
  </UiCard>
</template>
