<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import { nameOf, pathOf } from '../../core/fitting/model/values.ts'
import { isSampleKey } from '../../core/study/tables/sample-values.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'
import { addableNames } from './rows.ts'
import { useFitSetup } from './setup.ts'
import ValueRow from './ValueRow.vue'

const setup = useFitSetup()

const addable = computed(() => [
  { value: '', label: 'Add a value to fit…' },
  ...(setup.pinned ? addableNames(setup.pinned) : [])
    .filter((name) => !setup.names.includes(name))
    .map((name) => ({ value: name, label: labelOfPath(pathOf(name)) })),
])

// A value that the model lacks gets a row, in which to type it.
watchEffect(() => {
  const missing = nameOf(setup.fault?.field ?? '')
  if (isSampleKey(missing) && !setup.names.includes(missing)) setup.ticked[missing] = false
})
</script>

<template>
  <UiSection title="Values">
    <template #actions><span class="ui-muted ui-small">Ticked ones are fitted</span></template>
    <ValueRow v-for="name in setup.names" :key="`${setup.choice} ${name}`" :name="name" />
    <UiSelect
      :key="setup.names.length"
      label="Add a value to fit"
      hide-label
      :options="addable"
      model-value=""
      @update:model-value="setup.ticked[$event!] = true"
    />
  </UiSection>
</template>
