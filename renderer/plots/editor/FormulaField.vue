<script setup lang="ts">
import { ref } from 'vue'
import { FUNCTION_NAMES, parseFormula } from '../../../core/plots/formula.ts'
import { reducedKey } from '../../../core/study/tables/conditions.ts'
import { messageOf } from '../../services/toasts.ts'
import UiTextField from '../../ui/UiTextField.vue'

const props = defineProps<{ label: string; names: string[] }>()
const model = defineModel<string>({ required: true })
const fault = ref<string>()

/** A faulty formula stays in the field, and the plot keeps the last good one. */
function commit(text: string): void {
  try {
    const unknown = parseFormula(text).variables.find(
      (name) => !props.names.includes(reducedKey(name)),
    )
    fault.value = unknown && `The data has no “${unknown}”. See the names below.`
    if (!fault.value) model.value = text.trim()
  } catch (thrown) {
    fault.value = messageOf(thrown)
  }
}
</script>

<template>
  <div>
    <UiTextField
      :model-value="model"
      :label="label"
      hide-label
      lazy
      :error="fault"
      @update:model-value="commit"
    />
    <details class="ui-muted ui-small">
      <summary>Names and functions</summary>
      <p>{{ names.join(', ') }}</p>
      <p>+ − * / ^, pi, {{ FUNCTION_NAMES.join(', ') }}</p>
    </details>
  </div>
</template>

<style scoped>
summary,
p {
  margin-top: 4px;
}
summary {
  cursor: pointer;
}
</style>
