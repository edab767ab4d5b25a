<script setup lang="ts">
import { computed } from 'vue'
import { splitUnit, withUnit } from '../experiments/fields/entry.ts'
import type { FieldProps } from '../ui/field.ts'
import { readNumber } from '../ui/format.ts'
import UiTextField from '../ui/UiTextField.vue'

/** Text such as `4.2 K`. A bare number means the unit shown, which at first is `usualUnit`. */
const { usualUnit, ...field } = defineProps<
  FieldProps & { usualUnit?: string; placeholder?: string }
>()
const amount = defineModel<string>({ required: true })

const parts = computed(() => splitUnit(amount.value))
const unit = computed(() => parts.value.unit ?? usualUnit)
const text = computed({
  get: () => String(parts.value.number ?? amount.value),
  set(typed) {
    amount.value = String(withUnit(readNumber(typed) ?? typed.trim(), unit.value))
  },
})
</script>

<template>
  <UiTextField v-bind="field" v-model="text" lazy :unit="unit" />
</template>
