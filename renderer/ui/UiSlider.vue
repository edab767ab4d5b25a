<script setup lang="ts">
import type { FieldProps } from './field.ts'
import { formatNumber } from './format.ts'
import UiField from './UiField.vue'

defineProps<FieldProps & { min: number; max: number; step?: number; display?: string }>()
const model = defineModel<number>({ required: true })
</script>

<template>
  <UiField v-bind="{ label, help, error, hideLabel, disabled }">
    <template #aside
      ><span class="reading">{{ display ?? formatNumber(model) }}</span></template
    >
    <template #default="{ control }">
      <input
        v-bind="control"
        v-model.number="model"
        type="range"
        :min="min"
        :max="max"
        :step="step ?? 'any'"
        :aria-valuetext="display"
      />
    </template>
  </UiField>
</template>

<style scoped>
input {
  width: 100%;
  height: 18px;
  margin: 0;
}
.reading {
  font-variant-numeric: tabular-nums;
}
</style>
