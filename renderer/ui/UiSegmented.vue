<script setup lang="ts" generic="Value">
import { useId } from 'vue'
import type { FieldProps, Option } from './field.ts'
import UiField from './UiField.vue'

defineProps<FieldProps & { options: readonly Option<Value>[] }>()
const model = defineModel<Value>()
const group = useId()
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, help, error, hideLabel }">
    <div
      :id="control.id"
      class="ui-segments"
      role="radiogroup"
      :aria-label="label"
      :aria-describedby="control['aria-describedby']"
    >
      <label v-for="(option, index) in options" :key="index">
        <input
          v-model="model"
          type="radio"
          class="ui-cover"
          :name="group"
          :value="option.value"
          :disabled="disabled || option.disabled"
        />
        <component :is="option.icon" v-if="option.icon" :size="14" aria-hidden="true" />
        {{ option.label }}
      </label>
    </div>
  </UiField>
</template>

<style scoped>
.ui-segments {
  display: flex;
  height: var(--control-height);
  padding: 2px;
  border: 1px solid var(--border);
  border-radius: 7px;
  background: var(--surface-sunken);
}
label {
  position: relative;
  display: flex;
  flex: 1 1 auto;
  align-items: center;
  justify-content: center;
  gap: 5px;
  padding: 0 9px;
  border-radius: 5px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}

label:has(:checked) {
  background: var(--surface);
  color: var(--accent-text);
  box-shadow: 0 0 0 1px var(--border-strong);
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent-text);
}
label:has(:disabled) {
  opacity: 0.5;
}
</style>
