<script setup lang="ts">
import { computed } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import { takesCurrent, usualPrecision } from '../../../core/study/tables/experiments.ts'
import UiField from '../../ui/UiField.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { isFedThroughTerminals } from '../adapt.ts'
import { isRecord } from '../document.ts'
import { useDraft } from '../draft.ts'
import { reducedUnitOf } from '../facts.ts'
import EntryInput from './EntryInput.vue'
import { useForm } from './form.ts'

const PATH = 'sampling.precision'
const draft = useDraft()
const form = useForm()
const terminals = computed(() => isFedThroughTerminals(draft.document))
const precision = computed(() => draft.get(PATH))
/** A study file may name several results, and the form then shows each. */
const named = computed(() => (isRecord(precision.value) ? Object.keys(precision.value) : []))

const options = computed(() => [
  { value: 'time', label: 'A fixed time' },
  { value: 'range', label: 'A share of the range' },
  ...(draft.traits.precision?.of(terminals.value) ?? []).map((value) => ({
    value,
    label: `An error of: ${quantity(value).label}`,
  })),
])
const rangeHelp = computed(() =>
  takesCurrent(draft.experiment)
    ? 'Of the normal-state voltage at the largest current.'
    : 'Of the plotted results’ reduced units, or of a value that is larger.',
)
const goal = computed({
  get: () => (typeof precision.value === 'string' ? 'range' : (named.value[0] ?? 'time')),
  set: (next) =>
    draft.set(
      PATH,
      next === 'time'
        ? undefined
        : next === 'range'
          ? usualPrecision(draft.experiment)
          : { [next]: '2%' },
    ),
})
const share = computed({
  get: () => String(precision.value).replace(/\s*%\s*of range\s*$/, ''),
  set: (typed = '') => draft.set(PATH, `${String(typed).replace('%', '')}% of range`),
})

function laboratoryUnit(key: string): string | undefined {
  const error = draft.get(`${PATH}.${key}`)
  const isPlain = typeof error === 'number' || String(error).endsWith('%')
  return draft.get('sample') && !isPlain ? quantity(key).siUnit : undefined
}
</script>

<template>
  <UiSelect
    v-model="goal"
    label="Sample each point to"
    :options="options"
    help="With an error as the goal, a point stops once it has reached it."
    :data-path="PATH"
  />
  <UiField
    v-if="goal === 'range'"
    v-slot="{ control }"
    label="Precision"
    :help="rangeHelp"
    :error="form.errorAt(PATH)"
    :data-path="PATH"
  >
    <EntryInput v-bind="control" v-model="share" unit="%" />
  </UiField>
  <UiField
    v-for="key in named"
    :key="key"
    v-slot="{ control }"
    :label="`Error of ${quantity(key).label}`"
    help="A share such as 2%, or an amount."
    :error="form.errorAt(`${PATH}.${key}`)"
    :data-path="`${PATH}.${key}`"
  >
    <EntryInput
      v-bind="control"
      :model-value="draft.get(`${PATH}.${key}`)"
      :unit="String(draft.get(`${PATH}.${key}`)).endsWith('%') ? '' : reducedUnitOf(key, terminals)"
      :laboratory-unit="laboratoryUnit(key)"
      @update:model-value="draft.set(`${PATH}.${key}`, $event ?? '')"
    />
  </UiField>
</template>
