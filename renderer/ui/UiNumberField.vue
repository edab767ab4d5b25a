<script setup lang="ts">
import { ref, useTemplateRef, watch, watchSyncEffect } from 'vue'
import type { FieldProps } from './field.ts'
import { readNumber } from './format.ts'
import UiField from './UiField.vue'

const props = defineProps<
  FieldProps & {
    unit?: string
    placeholder?: string
    min?: number
    /** An exclusive minimum. */
    above?: number
    max?: number
    /** An exclusive maximum. */
    below?: number
    /** What the up and down arrow keys add and subtract. */
    step?: number
    integer?: boolean
    /** An empty field then means `undefined`. */
    optional?: boolean
  }
>()
const model = defineModel<number | undefined>()

const text = ref('')
const fault = ref<string>()

// The model keeps its older value beside a fault, so a form must not be sent meanwhile.
const input = useTemplateRef('input')
watchSyncEffect(() => input.value?.setCustomValidity(fault.value ?? ''))

function show(value: number | undefined): void {
  text.value = value === undefined ? '' : String(Number(value.toPrecision(15)))
  fault.value = undefined
}
watch(model, show, { immediate: true })

function faultOf(value: number | undefined): string | undefined {
  if (value === undefined) return 'Enter a number, such as 0.5 or 2e-3.'
  if (props.integer && !Number.isInteger(value)) return 'Enter a whole number.'
  if (props.min !== undefined && value < props.min) return `The least allowed is ${props.min}.`
  if (props.above !== undefined && value <= props.above) return `It must be above ${props.above}.`
  if (props.below !== undefined && value >= props.below) return `It must be below ${props.below}.`
  if (props.max !== undefined && value > props.max) return `The most allowed is ${props.max}.`
}

function commit(): void {
  const value = readNumber(text.value)
  fault.value = props.optional && text.value.trim() === '' ? undefined : faultOf(value)
  if (!fault.value) model.value = value
}

function nudge(direction: number): void {
  const step = props.step ?? (props.integer ? 1 : 0.1)
  const value = (readNumber(text.value) ?? 0) + direction * step
  if (faultOf(value)) return
  show(Number(value.toPrecision(12)))
  commit()
}
</script>

<template>
  <UiField
    v-slot="{ control }"
    v-bind="{ label, help, hideLabel, disabled }"
    :error="fault ?? error"
  >
    <div class="ui-input">
      <input
        v-bind="control"
        ref="input"
        v-model="text"
        inputmode="decimal"
        autocomplete="off"
        :placeholder="placeholder"
        @change="commit"
        @keydown.enter="commit"
        @keydown.up.prevent="nudge(1)"
        @keydown.down.prevent="nudge(-1)"
      />
      <span v-if="unit" class="ui-muted ui-small">{{ unit }}</span>
    </div>
  </UiField>
</template>
