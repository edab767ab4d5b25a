<script setup lang="ts">
import { computed, useId } from 'vue'
import type { FieldProps } from './field.ts'
import UiMessage from './UiMessage.ts'

const props = defineProps<FieldProps>()
const id = useId()

/** The attributes that tie a control to its label and its message. */
const control = computed(() => ({
  id,
  disabled: props.disabled,
  'aria-invalid': Boolean(props.error),
  'aria-describedby': props.error || props.help ? `${id}-message` : undefined,
}))
</script>

<template>
  <div class="ui-field">
    <div :class="hideLabel ? 'ui-hidden' : 'ui-field-heading'">
      <label :for="id">{{ label }}</label>
      <slot name="aside" />
    </div>
    <slot :control="control" />
    <p v-if="error" :id="`${id}-message`" class="ui-field-message invalid" role="alert">
      <UiMessage plain>{{ error }}</UiMessage>
    </p>
    <p v-else-if="help" :id="`${id}-message`" class="ui-field-message">
      <UiMessage plain>{{ help }}</UiMessage>
    </p>
  </div>
</template>

<style scoped>
.ui-field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
.ui-field-heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  font-size: 12px;
}
label {
  font-weight: 550;
}
.ui-field-message {
  color: var(--text-muted);
  font-size: 11.5px;
  line-height: 1.35;
  overflow-wrap: anywhere;
}
.invalid {
  color: var(--danger);
}
</style>
