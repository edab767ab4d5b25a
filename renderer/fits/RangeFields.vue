<script setup lang="ts">
import { reactive } from 'vue'
import type { Range } from '../../core/fitting/data/selection.ts'
import { formatAmount, prefixedUnit, readAmount } from '../../core/study/units.ts'
import AmountField from './AmountField.vue'

/** Without a unit, the ends are plain numbers. The usual `magnitude` gives the unit its prefix. */
const { unit, bounds } = defineProps<{ unit: string; magnitude?: number; bounds?: boolean }>()
const range = defineModel<Range | undefined>()

const ENDS = bounds
  ? { from: ['At least', 'any'], to: ['At most', 'any'] }
  : { from: ['From', 'first point'], to: ['To', 'last point'] }
const errors = reactive<{ from?: string; to?: string }>({})

function textOf(end: keyof Range): string {
  const value = range.value?.[end]
  return value === undefined ? '' : formatAmount(value, unit, 8)
}

function read(text: string): { value?: number } | { problem: string } {
  if (!text.trim()) return {}
  if (unit && Number(text) !== 0) return readAmount(text, [unit])
  return Number.isFinite(Number(text)) ? { value: Number(text) } : { problem: 'is not a number' }
}

function set(end: keyof Range, text: string): void {
  const amount = read(text)
  errors[end] = 'problem' in amount ? `“${text}” ${amount.problem}` : undefined
  if (!('problem' in amount)) range.value = { ...range.value, [end]: amount.value }
}
</script>

<template>
  <div class="ui-columns">
    <AmountField
      v-for="([label, placeholder], end) in ENDS"
      :key="end"
      :usual-unit="prefixedUnit(magnitude ?? 0, unit).unit"
      v-bind="{ label, placeholder }"
      :model-value="textOf(end)"
      :error="errors[end]"
      @update:model-value="set(end, $event)"
    />
  </div>
</template>
