<script setup lang="ts">
import UiField from '../../ui/UiField.vue'
import EntryInput from './EntryInput.vue'
import { useForm } from './form.ts'
import { useUnits } from './use-units.ts'

/** One value of the form that cannot be swept. */
const props = defineProps<{
  path: string
  label: string
  help?: string
  unit?: string
  placeholder?: string
}>()
const form = useForm()
const { laboratoryUnit, listeners } = useUnits(form, () => props.path)
</script>

<template>
  <UiField
    v-slot="{ control }"
    :label="label"
    :help="help"
    :error="form.errorAt(path)"
    :data-path="path"
    v-on="listeners"
  >
    <EntryInput
      v-bind="control"
      :model-value="form.get(path)"
      :unit="unit"
      :laboratory-unit="laboratoryUnit"
      :placeholder="placeholder"
      @update:model-value="form.set(path, $event)"
    />
  </UiField>
</template>
