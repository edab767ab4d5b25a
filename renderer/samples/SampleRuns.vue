<script setup lang="ts">
import type { RunListing } from '../../core/project/types.ts'
import { loadDistinctions } from '../experiments/distinctions.ts'
import DiffersBadge from '../runs/DiffersBadge.vue'
import { useSampleDifferences } from '../runs/sample-differences.ts'
import StatusBadge from '../runs/StatusBadge.vue'
import { useLoaded } from '../services/loading.ts'
import GatheredList from './GatheredList.vue'

const { runs } = defineProps<{ runs: RunListing[] }>()
const { value: distinctions } = useLoaded(loadDistinctions, () =>
  runs.map(({ id, name }) => id + name).join(),
)
const differences = useSampleDifferences(() => runs.map(({ id }) => id))
</script>

<template>
  <GatheredList
    title="Runs"
    :items="runs"
    page="runs"
    empty="None yet. Choose a measurement to simulate above."
  >
    <template #default="{ item }">
      <DiffersBadge v-if="differences[item.id]" :differences="differences[item.id]" />
      <StatusBadge :status="item.status" />
    </template>
    <template #below="{ item }">
      <p v-if="distinctions?.[item.id]" class="ui-muted ui-small">{{ distinctions[item.id] }}</p>
    </template>
  </GatheredList>
</template>
