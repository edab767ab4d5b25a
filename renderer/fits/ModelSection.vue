<script setup lang="ts">
import { computed } from 'vue'
import { quantity } from '../../core/study/quantities.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import type { Option } from '../ui/field.ts'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'
import { useFitSetup, type ModelChoice } from './setup.ts'

const MOST_RUNS = 200

const setup = useFitSetup()
const { value: runs, reload } = useLoaded(() => lab.call('runs.list', {}))
useLabEvents((event) => {
  if (event.type === 'runs') void reload()
  if (event.type === 'points' && event.id === setup.run?.id) void setup.reloadRun()
})

const options = computed((): Option<ModelChoice>[] => [
  ...(setup.choice === 'stored'
    ? [{ value: 'stored' as const, label: setup.stored?.name ?? 'As fitted' }]
    : []),
  ...setup.suggestions.map(({ name }, i) => ({ value: `suggested:${i}` as const, label: name! })),
  { value: 'draft', label: 'The study on the Simulate page' },
  ...(runs.value ?? [])
    .filter(({ tags, pointsDone }) => pointsDone > 1 && !tags.includes('fit grid'))
    .filter(({ id }, i) => i < MOST_RUNS || id === setup.run?.id)
    .map(({ id, name }) => ({ value: `run:${id}` as const, label: `Run: ${name}` })),
])
const help = computed(() =>
  setup.choice.startsWith('suggested')
    ? 'Equal overdamped junctions. For any other array, set it up under Simulate.'
    : undefined,
)
</script>

<template>
  <UiSection title="Model">
    <UiSelect
      label="Model"
      hide-label
      v-bind="{ options, help }"
      :model-value="setup.choice"
      @update:model-value="setup.choose($event!)"
    />
    <UiSelect
      v-for="{ key, values } in setup.sweeps"
      :key="key"
      :label="quantity(key).label"
      :options="values.map((value, i) => ({ value: i, label: String(value) }))"
      :model-value="setup.picks[key]"
      @update:model-value="setup.picked[key] = $event!"
    />
  </UiSection>
</template>
