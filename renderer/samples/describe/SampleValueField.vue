<script setup lang="ts">
import { computed } from 'vue'
import type { Sheet } from '../../../core/samples/sheet.ts'
import { SAMPLE_VALUES, type SampleKey } from '../../../core/study/tables/sample-values.ts'
import { placeholderOf } from '../../experiments/fields/sample-keys.ts'
import ValueField from '../../experiments/fields/ValueField.vue'

const props = defineProps<{ name: SampleKey; optional?: boolean; sheet?: Sheet }>()

const placeholder = computed(() => {
  const assumed = props.sheet?.assumptions.find(({ key }) => key === props.name)
  if (assumed) return `Assumed: ${assumed.value}`
  return props.optional ? 'Optional' : placeholderOf(props.name)
})
</script>

<template>
  <ValueField
    :path="`sample.${name}`"
    :label="SAMPLE_VALUES[name].label"
    :help="SAMPLE_VALUES[name].help"
    :placeholder="placeholder"
  />
</template>
