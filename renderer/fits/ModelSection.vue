<script setup lang="ts">
import { computed } from 'vue'
import { quantity } from '../../core/study/quantities.ts'
import { useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import type { Option } from '../ui/field.ts'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'
import { loadOwnRuns } from './runs.ts'
import { useFitSession } from './session.ts'
import { useFitSetup, type ModelChoice } from './setup.ts'

const MOST_RUNS = 200

const setup = useFitSetup()
const session = useFitSession()
const { value: runs, reload } = useLoaded(loadOwnRuns)
useLabEvents((event) => {
  if (event.type === 'runs' && !session.working) void reload()
  if (event.type === 'points' && event.id === setup.run?.id) void setup.reloadRun()
})

const options = computed((): Option<ModelChoice>[] => [
  ...(setup.choice === 'stored'
    ? [{ value: 'stored' as const, label: setup.stored?.name ?? 'As fitted' }]
    : []),
  ...setup.suggestions.map(({ study }, i) => ({
    value: `suggested:${i}` as const,
    label: study.name!,
  })),
  { value: 'draft', label: 'The study on the Simulate page' },
  ...(runs.value ?? [])
    .filter(({ pointsDone }) => pointsDone > 1)
    .filter(({ id }, i) => i < MOST_RUNS || id === setup.run?.id)
    .map(({ id, label }) => ({ value: `run:${id}` as const, label })),
])
</script>

<template>
  <UiSection title="Model">
    <UiSelect
      label="Model"
      hide-label
      :options="options"
      :help="setup.suggestion?.help"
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
