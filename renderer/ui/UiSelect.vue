<script setup lang="ts" generic="Value">
import type { FieldProps, Option } from './field.ts'
import UiField from './UiField.vue'

defineProps<FieldProps & { options: readonly Option<Value>[] }>()
const model = defineModel<Value>()
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, help, error, hideLabel, disabled }">
    <select v-bind="control" v-model="model" class="ui-input">
      <option
        v-for="(option, index) in options"
        :key="index"
        :value="option.value"
        :disabled="option.disabled"
      >
        {{ option.label }}
      </option>
    </select>
  </UiField>
</template>
