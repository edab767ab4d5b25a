<script setup lang="ts">
import { computed } from 'vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { useForm } from './form.ts'
import { optionsOf } from '../names.ts'

const props = defineProps<{
  path: string
  label: string
  help?: string
  names: Record<string, string>
  /** What the schema takes if the study says nothing. */
  fallback: string
}>()
const form = useForm()
const choice = computed({
  get: () => String(form.get(props.path) ?? props.fallback),
  set: (value) => form.set(props.path, value),
})
</script>

<template>
  <UiSegmented
    v-model="choice"
    :label="label"
    :help="help"
    :options="optionsOf(names)"
    :error="form.errorAt(path)"
    :data-path="path"
  />
</template>
