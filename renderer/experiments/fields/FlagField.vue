<script setup lang="ts">
import UiCheckbox from '../../ui/UiCheckbox.vue'
import { useForm } from './form.ts'

/** `fallback` is what the schema takes if the study says nothing. */
defineProps<{ path: string; label: string; help?: string; fallback?: boolean }>()
const form = useForm()
</script>

<template>
  <UiCheckbox
    :model-value="Boolean(form.get(path) ?? fallback)"
    :label="label"
    :help="help"
    :error="form.errorAt(path)"
    :data-path="path"
    @update:model-value="form.set(path, $event === fallback ? undefined : $event)"
  />
</template>
