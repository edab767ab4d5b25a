<script setup lang="ts">
/**
 * A study holds the Ic of a law at T = 0. For a named sample, this field shows and takes it at the
 * temperature of the description instead, which is the number that its owner knows.
 */
import { computed } from 'vue'
import type { SampleDescription } from '../../../core/samples/description.ts'
import { criticalCurrentAt } from '../../../core/study/sample/critical-current-law.ts'
import { lawOf, readSample, type SampleDocument } from '../../../core/study/sample/sample.ts'
import { amountOf, formatAmount } from '../../../core/study/units.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { scaledAmounts } from '../currents.ts'
import { valueAt, withValueAt } from '../document.ts'
import { provideForm, useForm } from './form.ts'
import { placeholderOf } from './sample-keys.ts'
import SweepField from './SweepField.vue'

const PATH = 'sample.criticalCurrent'
const form = useForm()
const sample = computed(() => form.get('sample') as SampleDocument)

const { value: described } = useLoaded(
  async () => {
    const { id } = sample.value
    return id ? ((await lab.call('documents.get', { id })).body as SampleDescription) : undefined
  },
  () => sample.value.id,
)
const followsLaw = computed(() => lawOf(sample.value) !== 'constant')

/** Ic at the described temperature over Ic at zero. Undefined where the law gives no one value. */
const share = computed(() => {
  const { tc, decayTemperature } = sample.value
  if (!described.value || !sample.value.id || !followsLaw.value) return undefined
  if ([tc, decayTemperature].some((value) => typeof value === 'object')) return undefined
  try {
    const law = readSample({ criticalCurrentLaw: lawOf(sample.value), tc, decayTemperature })
    const kelvin = amountOf(described.value.measured.temperature, 'K').value
    return criticalCurrentAt({ ...law, criticalCurrent: 1 }, kelvin) || undefined
  } catch {
    // A value of the law is being typed.
    return undefined
  }
})

/** What was typed last, which must come back as it is and not as its rounded copy. */
let typed: { shown: unknown; key: string } | undefined
const keyOf = (stored: unknown): string => JSON.stringify([stored, share.value])

function shownDocument(): Record<string, unknown> {
  const stored = form.get(PATH)
  if (!share.value) return form.document
  const shown = typed?.key === keyOf(stored) ? typed.shown : scaledAmounts(stored, share.value, 4)
  return withValueAt(form.document, PATH, shown)
}

provideForm({
  get document() {
    return form.document
  },
  set document(next) {
    form.document = next
  },
  get: (path) => valueAt(shownDocument(), path),
  set(path, shown) {
    const stored = share.value ? scaledAmounts(shown, 1 / share.value, 7) : shown
    typed = { shown, key: keyOf(stored) }
    form.set(path, stored)
  },
  errorAt: form.errorAt,
})

const help = computed(() => {
  const stored = form.get(PATH)
  const isOne = share.value && typeof stored === 'string'
  return isOne
    ? `Of one junction. The law makes it ${scaledAmounts(stored, 1, 3)} at T = 0.`
    : 'Of one junction.'
})
const label = computed(() => {
  if (!followsLaw.value) return 'Critical current'
  const kelvin = share.value && amountOf(described.value!.measured.temperature, 'K').value
  return `Ic at ${kelvin ? formatAmount(kelvin, 'K') : 'T = 0'}`
})
</script>

<template>
  <SweepField
    :path="PATH"
    :label="label"
    :help="help"
    unit=""
    :placeholder="placeholderOf('criticalCurrent')"
  />
</template>
