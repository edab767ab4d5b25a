<script setup lang="ts">
import { quantity } from '../../../core/study/quantities.ts'
import { formatAmount, formatNumber } from '../../ui/format.ts'
import UiCard from '../../ui/UiCard.vue'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import ValueField from '../fields/ValueField.vue'

const draft = useDraft()
const assessment = useAssessment()
const keys = ['time', 'warmup', 'replicas', 'dt'] as const

function automatic(key: (typeof keys)[number]): string {
  const value = assessment.latest?.plan?.sampling[key]
  if (value === undefined) return 'Automatic'
  const seconds = key !== 'replicas' && assessment.latest?.plan?.secondsPerUnit
  const text = seconds ? formatAmount(value * seconds, 's', 3) : formatNumber(value)
  // A network that needs a smaller step to be stable gets one.
  return `${key === 'dt' ? 'At most' : 'Automatic:'} ${text}`
}
</script>

<template>
  <UiCard title="Sampling" data-path="sampling">
    <div class="form-grid three">
      <ValueField
        v-for="key in draft.traits.timeless ? [] : keys"
        :key="key"
        :path="`sampling.${key}`"
        :label="quantity(key).label"
        :help="quantity(key).help"
        :unit="quantity(key).reducedUnit"
        :placeholder="automatic(key)"
      />
      <ValueField path="sampling.seed" label="Seed" :help="quantity('seed').help" placeholder="1" />
    </div>
  </UiCard>
</template>
