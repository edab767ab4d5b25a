<script setup lang="ts">
import { computed } from 'vue'
import type { Choice } from '../../../core/plots/catalogue.ts'
import { reducedKey } from '../../../core/study/tables/conditions.ts'
import UiField from '../../ui/UiField.vue'
import FormulaField from './FormulaField.vue'

const props = defineProps<{ label: string; choices: Choice[]; hideLabel?: boolean }>()
const model = defineModel<string>({ required: true })

const FORMULA = ' formula'
const isFormula = computed(() => !/^[a-z_]\w*$/i.test(model.value))
const groups = computed(() => {
  const key = reducedKey(model.value)
  const absent =
    isFormula.value || props.choices.some((choice) => choice.key === key)
      ? []
      : [{ key, label: key }]
  return Object.entries({
    Swept: props.choices.filter(({ swept }) => swept),
    Results: props.choices.filter(({ swept, role }) => !swept && role === 'result'),
    'Other parameters': props.choices.filter(({ swept, role }) => !swept && role === 'parameter'),
    'Not in the data': absent,
  }).filter(([, choices]) => choices.length > 0)
})
const selected = computed({
  get: () => (isFormula.value ? FORMULA : reducedKey(model.value)),
  set: (key) => (model.value = key === FORMULA ? `1 * ${model.value}` : key),
})
</script>

<template>
  <div class="quantity ui-stack">
    <UiField v-slot="{ control }" :label="label" :hide-label="hideLabel">
      <select v-bind="control" v-model="selected" class="ui-input">
        <optgroup v-for="[name, members] in groups" :key="name" :label="name">
          <option v-for="choice in members" :key="choice.key" :value="choice.key">
            {{ choice.label }}
          </option>
        </optgroup>
        <option :value="FORMULA">Formula…</option>
      </select>
    </UiField>
    <FormulaField
      v-if="isFormula"
      v-model="model"
      :label="`Formula for ${label.toLowerCase()}`"
      :names="choices.map(({ key }) => key)"
    />
  </div>
</template>

<style scoped>
.quantity {
  flex: 1;
  gap: 6px;
}
</style>
