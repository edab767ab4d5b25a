<script setup lang="ts">
import { useId } from 'vue'
import type { FieldProps } from './field.ts'

defineProps<FieldProps>()
const model = defineModel<boolean>({ default: false })
const id = useId()
</script>

<template>
  <div class="ui-checkbox" :class="{ 'ui-muted': disabled }">
    <input
      :id="id"
      v-model="model"
      type="checkbox"
      :disabled="disabled"
      :aria-invalid="Boolean(error)"
      :aria-describedby="error || help ? `${id}-message` : undefined"
    />
    <label :for="id" :class="{ 'ui-hidden': hideLabel }">{{ label }}</label>
    <p v-if="error || help" :id="`${id}-message`" :class="{ invalid: error }">
      {{ error ?? help }}
    </p>
  </div>
</template>

<style scoped>
.ui-checkbox {
  position: relative;
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: start;
  gap: 1px 8px;
}
input {
  width: 15px;
  height: 15px;
  margin: 2px 0 0;
}
p {
  grid-column: 2;
  color: var(--text-muted);
  font-size: 11.5px;
  line-height: 1.35;
}
.invalid {
  color: var(--danger);
}
</style>
