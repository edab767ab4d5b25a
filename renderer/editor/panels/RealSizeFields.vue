<script setup lang="ts">
import { ref, watch } from 'vue'
import { lengthOf } from '../../../core/layouts/choices.ts'
import { problemOf } from '../../../core/study/document/problems.ts'
import EntryInput from '../../experiments/fields/EntryInput.vue'
import { sentenceOf } from '../../experiments/problem.ts'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiField from '../../ui/UiField.vue'
import { useOpenDesign } from '../library/store.ts'
import { useWorkspace } from '../workspace.ts'

const design = useOpenDesign()
const workspace = useWorkspace()
const typed = ref<unknown>(design.spacing)
const fault = ref<string>()

watch(typed, (entry) => {
  const text = entry === undefined ? undefined : String(entry)
  try {
    if (text) lengthOf(text, 'scale')
    design.spacing = text
    fault.value = undefined
  } catch (error) {
    fault.value = sentenceOf(problemOf(error as Error))
  }
})
</script>

<template>
  <UiField
    v-slot="{ control }"
    label="Spacing"
    help="The real size of a length of 1. Samples take it."
    :error="fault"
  >
    <EntryInput v-bind="control" v-model="typed" laboratory-unit="nm" placeholder="Not given" />
  </UiField>
  <UiCheckbox v-if="design.outlines" v-model="workspace.showsLayout" label="Show the layout" />
</template>
