<script setup lang="ts">
import {
  Archive,
  ChevronDown,
  FolderInput,
  Plus,
  SearchX,
  ShieldCheck,
  Microchip,
} from '@lucide/vue'
import { computed, ref } from 'vue'
import { GRID_TAG } from '../../../core/fitting/grid/tag.ts'
import { emptyQuery } from '../../../core/search/query.ts'
import { lab, useLabEvents } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { useNavigation } from '../../services/navigation.ts'
import { formatDate, plural } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import UiPage from '../../ui/UiPage.vue'
import UiState from '../../ui/UiState.vue'
import CollectJobDialog from '../../cluster/CollectJobDialog.vue'
import QueuePanel from '../queue/QueuePanel.vue'
import ArchiveFilters from './ArchiveFilters.vue'
import ArchiveTable from './ArchiveTable.vue'
import SelectionBar from './SelectionBar.vue'
import { useArchive } from './store.ts'

const archive = useArchive()
const navigation = useNavigation()
const collecting = ref(false)

const checks = useLoaded(() => lab.call('documents.list', { kind: 'check' }))
const checkItems = computed(() =>
  (checks.value.value ?? []).map(({ id, name, createdAt }) => ({
    label: `${name} · ${formatDate(createdAt)}`,
    perform: () => navigation.go('runs', { check: id }),
  })),
)

void archive.reload()
useLabEvents((event) => {
  const isOfSamples = event.type === 'documents' && (event.kind ?? 'sample') === 'sample'
  if (event.type === 'runs' || isOfSamples) void archive.reload()
  if (event.type === 'documents') void checks.reload()
})

const showsFits = computed(() => archive.query.tag === GRID_TAG)
const subtitle = computed(() => {
  const total = (archive.runs?.length ?? 0) - (archive.query.tag ? 0 : archive.ofFits.length)
  if (!total) return ''
  const shown = archive.shown.length
  return `${shown < total ? `${shown.toLocaleString('en-GB')} of ` : ''}${plural(total, 'run')}`
})
</script>

<template>
  <UiPage title="Runs" :subtitle="subtitle" flush>
    <template #actions>
      <UiButton
        v-if="archive.ofFits.length"
        variant="ghost"
        @click="archive.query.tag = showsFits ? '' : GRID_TAG"
      >
        {{
          showsFits ? 'Back to your runs' : `Show ${plural(archive.ofFits.length, 'run')} of fits`
        }}
      </UiButton>
      <UiMenu v-if="checkItems.length" :items="checkItems">
        <UiButton :icon="ShieldCheck"
          >Checks <ChevronDown :size="14" aria-hidden="true"
        /></UiButton>
      </UiMenu>
      <UiButton :icon="FolderInput" @click="collecting = true">Collect a cluster job…</UiButton>
      <UiButton variant="primary" :icon="Plus" @click="navigation.go('simulate')">New run</UiButton>
    </template>
    <UiState
      v-if="archive.error"
      kind="failed"
      title="The runs could not be read"
      :message="archive.error"
    >
      <UiButton @click="archive.reload">Try again</UiButton>
    </UiState>
    <UiState v-else-if="!archive.runs" kind="busy" />
    <UiState
      v-else-if="archive.runs.length === archive.ofFits.length && !showsFits"
      :icon="Archive"
      title="No runs yet"
      message="Every simulation is kept here, with its lattice, its seed and its results. A first study is ready to start."
    >
      <UiButton :icon="Microchip" @click="navigation.go('samples')">Start from a sample</UiButton>
      <UiButton variant="primary" @click="navigation.go('simulate')">Set up a first run</UiButton>
    </UiState>
    <div v-else class="archive">
      <QueuePanel :runs="archive.runs" />
      <ArchiveFilters />
      <ArchiveTable v-if="archive.shown.length" />
      <UiState
        v-else
        :icon="SearchX"
        title="No run matches"
        message="Try fewer words, or wider ranges. What you have deleted is under Trash."
      >
        <UiButton @click="archive.query = emptyQuery()">Clear the filters</UiButton>
      </UiState>
      <SelectionBar v-if="archive.selected.length" />
    </div>
    <CollectJobDialog v-if="collecting" @close="collecting = false" />
  </UiPage>
</template>

<style scoped>
.archive {
  display: flex;
  flex-direction: column;
  height: 100%;
  background: var(--surface);
}
</style>
