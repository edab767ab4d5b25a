<script setup lang="ts">
import { computed, ref } from 'vue'
import type { SourceSpec } from '../../core/plots/spec.ts'
import { GRID_TAG } from '../../core/fitting/grid/tag.ts'
import { loadDistinctions } from '../experiments/distinctions.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { formatDate } from '../ui/format.ts'
import UiBadge from '../ui/UiBadge.vue'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiSearch from '../ui/UiSearch.vue'
import UiState from '../ui/UiState.vue'

const MOST_LISTED = 200

const props = defineProps<{ chosen: SourceSpec[] }>()
const emit = defineEmits<{ close: []; choose: [sources: SourceSpec[]] }>()

const { value: all, error } = useLoaded(async () => {
  const [runs, measurements] = await Promise.all([
    lab.call('runs.list', {}),
    lab.call('documents.list', { kind: 'measurement' }),
  ])
  return [
    ...measurements.map((each) => ({ ...each, kind: 'measurement' as const })),
    ...runs.map((each) => ({ ...each, kind: 'run' as const })),
  ].sort((a, b) => b.createdAt.localeCompare(a.createdAt))
})
const { value: distinctions } = useLoaded(loadDistinctions)
const search = ref('')
const ids = ref(props.chosen.map(({ id }) => id))
const found = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/)
  return (all.value ?? []).filter(
    ({ id, name, tags, kind }) =>
      // The runs that fits made for themselves show only when searched for.
      (search.value ||
        !tags.includes(GRID_TAG) ||
        props.chosen.some((source) => source.id === id)) &&
      words.every((word) => [name, kind, ...tags].join(' ').toLowerCase().includes(word)),
  )
})

function choose(): void {
  const known = [...props.chosen, ...(all.value ?? [])]
  emit(
    'choose',
    ids.value.map((id) => ({ kind: known.find((each) => each.id === id)!.kind, id })),
  )
  emit('close')
}
</script>

<template>
  <UiDialog
    open
    title="Choose what to plot"
    description="Runs and measurements can share a plot."
    :width="560"
    @update:open="emit('close')"
  >
    <UiSearch v-model="search" label="Search runs and measurements" />
    <div class="choices">
      <UiState v-if="error" kind="failed" :message="error" />
      <UiState v-else-if="!all" kind="busy" />
      <UiState
        v-else-if="!all.length"
        message="Simulate something or import a measurement first."
      />
      <UiState v-else-if="!found.length" title="Nothing matches" />
      <label
        v-for="source in found.slice(0, MOST_LISTED)"
        :key="source.id"
        class="ui-list-item choice"
      >
        <input v-model="ids" type="checkbox" :value="source.id" />
        <span class="ui-spacer ui-truncate"
          >{{ source.name }} <span class="ui-muted">{{ distinctions?.[source.id] }}</span></span
        >
        <UiBadge v-if="source.kind === 'measurement'" tone="accent">Measurement</UiBadge>
        <span class="ui-muted ui-small">{{ formatDate(source.createdAt) }}</span>
      </label>
      <p v-if="found.length > MOST_LISTED" class="ui-list-item ui-muted">
        Search to find the other {{ found.length - MOST_LISTED }}.
      </p>
    </div>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="!ids.length" @click="choose">Plot</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.choices {
  height: 320px;
  margin-top: 10px;
  overflow: auto;
}
.choice {
  display: flex;
  align-items: center;
  gap: 8px;
  cursor: pointer;
}
</style>
