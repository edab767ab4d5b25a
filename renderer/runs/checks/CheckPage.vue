<script setup lang="ts">
import { Repeat, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { lab, useLabEvents } from '../../services/lab.ts'
import { coalesced, useLoaded } from '../../services/loading.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import FigureView from '../../plots/FigureView.vue'
import UiButton from '../../ui/UiButton.vue'
import UiCard from '../../ui/UiCard.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiPage from '../../ui/UiPage.vue'
import UiProgress from '../../ui/UiProgress.vue'
import UiState from '../../ui/UiState.vue'
import UiTabs from '../../ui/UiTabs.vue'
import BackToRuns from '../BackToRuns.vue'
import { timeLeft, useQueue } from '../queue/store.ts'
import StatusBadge from '../StatusBadge.vue'
import CheckTable from './CheckTable.vue'
import DrivesDialog from './DrivesDialog.vue'
import { checkFigure } from './figure.ts'

const { id } = defineProps<{ id: string }>()
const navigation = useNavigation()
const toasts = useToasts()
const queue = useQueue()
const repeating = ref(false)
const tab = ref<'table' | 'plot'>('table')

const { value: check, error, reload } = useLoaded(() => lab.call('checks.get', { id }))
const refresh = coalesced(reload)
useLabEvents(({ type }) => (type === 'runs' || type === 'points') && refresh())

const figure = computed(() => check.value && checkFigure(check.value))
const tabs = computed(() => [
  { value: 'table' as const, label: 'Side by side' },
  ...(figure.value ? [{ value: 'plot' as const, label: 'Plot' }] : []),
])
const tone = computed(() => {
  if (!check.value?.done || !check.value.rows.length) return 'info'
  return check.value.rows.every((row) => row.agrees) ? 'success' : 'warning'
})

async function remove(): Promise<void> {
  await lab.call('documents.delete', { ids: [id] })
  navigation.go('runs')
  toasts.undoable('Deleted the check. Its runs stay.', () =>
    lab.call('documents.restore', { ids: [id] }),
  )
}
</script>

<template>
  <UiPage :title="check?.name ?? 'Check'">
    <template #before><BackToRuns /></template>
    <template v-if="check" #actions
      ><UiButton v-if="check.kind === 'routes'" :icon="Repeat" @click="repeating = true"
        >Repeat with other drives…</UiButton
      ><UiIconButton :icon="Trash2" label="Delete this check" @click="remove"
    /></template>
    <UiState v-if="error" kind="failed" title="This check cannot be shown" :message="error" />
    <UiState v-else-if="!check" kind="busy" />
    <div v-else class="check ui-stack">
      <UiNotice :tone="tone">
        <strong>{{ check.verdict }}</strong>
        <p v-for="note in check.notes" :key="note">{{ note }}</p>
      </UiNotice>
      <div class="routes">
        <a v-for="run in check.runs" :key="run.id" :href="`#/runs?id=${run.id}`" class="ui-row">
          <strong class="ui-truncate">{{ run.label }}</strong>
          <template v-if="queue.entryOf(run.id)">
            <UiProgress
              class="ui-spacer"
              :label="`Progress of ${run.label}`"
              :value="queue.entryOf(run.id)!.progress"
            />
            <span class="ui-muted ui-small">{{ timeLeft(queue.entryOf(run.id)!) }}</span>
          </template>
          <StatusBadge v-else :status="run.status" />
        </a>
      </div>
      <UiCard flush class="results">
        <UiTabs v-model="tab" label="Views of the check" :tabs="tabs" class="tabs">
          <UiState
            v-if="!check.rows.length"
            :kind="check.done ? 'empty' : 'busy'"
            :title="check.done ? 'The runs share no result' : 'Waiting for the first points'"
          />
          <FigureView
            v-else-if="tab === 'plot' && figure"
            :figure="figure"
            :export-name="check.name"
          />
          <CheckTable v-else :check="check" />
        </UiTabs>
      </UiCard>
      <DrivesDialog v-if="repeating" :check="check" @close="repeating = false" />
    </div>
  </UiPage>
</template>

<style scoped>
.check,
.tabs {
  height: 100%;
}
strong {
  font-weight: 600;
}
.routes {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 12px;
}
.routes a {
  justify-content: space-between;
  height: 42px;
  padding: 0 14px;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  color: inherit;
  text-decoration: none;
}
.routes a:hover {
  border-color: var(--border-strong);
}
.results {
  flex: 1;
  min-height: 300px;
}
</style>
