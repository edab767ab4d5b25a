<script setup lang="ts">
import { Brackets } from '@lucide/vue'
import { computed, ref } from 'vue'
import { pathOf } from '../../core/fitting/model/values.ts'
import { isSampleKey, SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { formatNumber, prefixedUnit } from '../../core/study/units.ts'
import { splitUnit } from '../experiments/fields/entry.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMessage from '../ui/UiMessage.ts'
import AmountField from './AmountField.vue'
import { withoutField } from './attempt.ts'
import RangeFields from './RangeFields.vue'
import { sliderOf, textIn } from './rows.ts'
import { useFitSetup } from './setup.ts'

const { name } = defineProps<{ name: string }>()
const setup = useFitSetup()

const label = computed(() => labelOfPath(pathOf(name)))
const isFree = computed(() => setup.freeNames.includes(name))
const slid = computed(() => setup.values.find((value) => value.name === name))
const slider = computed(() => slid.value && sliderOf(slid.value))
const text = computed(() => textIn(setup.study, name))
const shownUnit = computed(() => slid.value && prefixedUnit(slid.value.start, slid.value.unit))
const placeholder = computed(() =>
  slid.value ? formatNumber(slid.value.start / shownUnit.value!.factor) : 'not set',
)
const usualUnit = computed(() => {
  const [section, key] = pathOf(name).split('.')
  if (section === 'sample' && isSampleKey(key) && !slid.value?.start)
    return splitUnit(SAMPLE_VALUES[key].example).unit
  return shownUnit.value?.unit
})
const error = computed(() =>
  setup.fault?.field && pathOf(setup.fault.field) === pathOf(name)
    ? withoutField(setup.fault)
    : undefined,
)

const bound = computed(() => setup.bounds[name])
const opened = ref<boolean>()
const bounding = computed(() => opened.value ?? !!bound.value)

function toggleBounds(): void {
  opened.value = !bounding.value
  if (!opened.value) delete setup.bounds[name]
}

function slide(event: Event): void {
  const value = slider.value!.valueAt((event.target as HTMLInputElement).valueAsNumber)
  setup.moved = { ...setup.moved, [name]: Number(value.toPrecision(4)) }
}
</script>

<template>
  <div class="row">
    <UiCheckbox
      :label="label"
      :model-value="isFree"
      @update:model-value="setup.ticked[name] = $event"
    />
    <AmountField
      :label="`${label}, value`"
      hide-label
      :usual-unit="usualUnit"
      :placeholder="placeholder"
      :model-value="text"
      @update:model-value="setup.setText(name, $event)"
    />
    <UiIconButton
      small
      :icon="Brackets"
      :label="`Bounds of ${label}`"
      :active="bounding && isFree"
      :disabled="!isFree || !slid"
      @click="toggleBounds"
    />
    <input
      v-if="slid && slider"
      type="range"
      min="-1"
      max="1"
      step="0.002"
      :value="slider.positionOf(slid.value)"
      :aria-label="label"
      :aria-valuetext="text || `${placeholder} ${usualUnit ?? ''}`"
      @input="slide"
    />
    <RangeFields
      v-if="bounding && isFree && slid"
      class="bounds"
      role="group"
      :aria-label="`Bounds of ${label}`"
      bounds
      :unit="slid.unit"
      :magnitude="slid.start"
      :model-value="{ from: bound?.low, to: bound?.high }"
      @update:model-value="setup.bounds[name] = { low: $event?.from, high: $event?.to }"
    />
    <p v-if="error" class="ui-small error" role="alert">
      <UiMessage plain>{{ error }}</UiMessage>
    </p>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 108px auto;
  align-items: center;
  gap: 2px 4px;
}
input,
.bounds,
.error {
  grid-column: 1 / -1;
}
input {
  height: 16px;
  margin: 0;
}
.error {
  color: var(--danger);
}
</style>
