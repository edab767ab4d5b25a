<script setup lang="ts">
import { computed } from 'vue'
import { SAMPLE_VALUES, type SampleKey } from '../../core/study/tables/sample-values.ts'
import { formatAmount, readAmount } from '../../core/study/units.ts'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiTextField from '../ui/UiTextField.vue'
import { withoutField } from './attempt.ts'
import { useFitSetup } from './setup.ts'
import type { Slider } from './sliders.ts'

const { name, slider } = defineProps<{ name: SampleKey; slider?: Slider; free: boolean }>()
const setup = useFitSetup()

const label = computed(() => SAMPLE_VALUES[name].label)
const unit = computed(() => SAMPLE_VALUES[name].unit)
const text = computed(() => setup.sample[name] ?? '')
const placeholder = computed(() =>
  slider ? formatAmount(slider.parameter.start, unit.value) : 'not set',
)
const position = computed(() => {
  const amount = readAmount(text.value, [unit.value])
  return slider && 'value' in amount ? slider.positionOf(amount.value) : 0
})
const error = computed(() => {
  const { fault } = setup.model
  return fault?.field === `sample.${name}` ? withoutField(fault) : undefined
})

function type(typed: string): void {
  // Values that sliders have moved stay where they are.
  setup.typed = { ...setup.typed, [name]: typed.trim() }
  setup.moved = Object.fromEntries(Object.entries(setup.moved).filter(([key]) => key !== name))
}

function slide(event: Event): void {
  const value = slider!.valueAt((event.target as HTMLInputElement).valueAsNumber)
  setup.moved = { ...setup.moved, [name]: formatAmount(value, unit.value) }
}
</script>

<template>
  <div class="row">
    <UiCheckbox
      :label="label"
      :disabled="!slider"
      :model-value="free"
      @update:model-value="setup.free[name] = $event"
    />
    <UiTextField
      :label="`${label}, value`"
      hide-label
      lazy
      :placeholder="placeholder"
      :model-value="text"
      @update:model-value="type"
    />
    <input
      v-if="slider"
      type="range"
      min="-1"
      max="1"
      step="0.002"
      :value="position"
      :aria-label="label"
      :aria-valuetext="text || placeholder"
      @input="slide"
    />
    <p v-if="error" class="ui-small error" role="alert">{{ error }}</p>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 112px;
  align-items: center;
  gap: 2px 8px;
}
input,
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
