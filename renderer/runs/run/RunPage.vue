<script setup lang="ts">
import {
  ChartSpline,
  ChevronDown,
  Download,
  Ellipsis,
  FolderInput,
  GitCompareArrows,
  Hourglass,
  Pencil,
  Repeat,
  ScrollText,
  Save,
  Server,
  ShieldCheck,
  Sigma,
  Timer,
  Trash2,
} from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Methods } from '../../../core/notebook/references.ts'
import { runMethods } from '../../../core/notebook/run-methods.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { lab, useLabEvents } from '../../services/lab.ts'
import { coalesced, useLoaded } from '../../services/loading.ts'
import { useNavigation } from '../../services/navigation.ts'
import { loadDistinctions } from '../../experiments/distinctions.ts'
import { saveStudyFile } from '../../experiments/study-file.ts'
import UiButton from '../../ui/UiButton.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiMenu, { type MenuItem } from '../../ui/UiMenu.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiPage from '../../ui/UiPage.vue'
import UiState from '../../ui/UiState.vue'
import { useAction } from '../../services/actions.ts'
import { labelOfPath } from '../../../core/study/labels.ts'
import { provideMends } from '../../ui/mends.ts'
import { control, deleteRuns, runAgainWithChanges } from '../actions.ts'
import BackToRuns from '../BackToRuns.vue'
import { startRoutesCheck, startTimeStepCheck } from '../../experiments/start-checks.ts'
import CollectJobDialog from '../../cluster/CollectJobDialog.vue'
import ExportJobDialog from '../../cluster/ExportJobDialog.vue'
import LabelsDialog from '../LabelsDialog.vue'
import RunProgress from '../queue/RunProgress.vue'
import StatusBadge from '../StatusBadge.vue'
import AdvisoryNotice from './AdvisoryNotice.vue'
import CsvDialog from './CsvDialog.vue'
import ExtendDialog from './ExtendDialog.vue'
import MethodsDialog from './MethodsDialog.vue'
import RunParameters from './RunParameters.vue'
import RunViews from './RunViews.vue'
import { withRampNames } from './wording.ts'

const { id } = defineProps<{ id: string }>()
const navigation = useNavigation()
const editingPlot = ref(false)
const dialog = ref<'labels' | 'extend' | 'export' | 'collect' | 'csv' | 'methods'>()

const {
  value: run,
  error,
  reload,
} = useLoaded(() => lab.call('runs.get', { id }).then(withRampNames))
const refresh = coalesced(reload)
useLabEvents(
  (event) => (event.type === 'runs' || (event.type === 'points' && event.id === id)) && refresh(),
)

const timeless = computed(() => run.value && EXPERIMENTS[run.value.summary.experiment].timeless)
const study = computed(() => ({ ...run.value?.study, name: run.value?.name }))

const { value: distinctions } = useLoaded(loadDistinctions, () => run.value?.name)
const { value: checks } = useLoaded(() => lab.call('checks.ofRun', { id }))
const checkItems = computed((): (MenuItem | 'separator')[] => [
  {
    label: 'Run by all three routes',
    icon: GitCompareArrows,
    disabled: !run.value || !EXPERIMENTS[run.value.summary.experiment].isRoute,
    perform: () => startRoutesCheck({ id }),
  },
  { label: 'Repeat at half the time step', icon: Timer, perform: () => startTimeStepCheck({ id }) },
  ...(checks.value?.length ? ['separator' as const] : []),
  ...(checks.value ?? []).map((check) => ({
    label: `Show “${check.name}”`,
    icon: ShieldCheck,
    perform: () => navigation.go('runs', { check: check.id }),
  })),
])

const moreItems: (MenuItem | 'separator')[] = [
  { label: 'Name, tags and notes…', icon: Pencil, perform: () => (dialog.value = 'labels') },
  {
    label: 'Compare with a measurement',
    icon: ChartSpline,
    perform: () => navigation.go('fits', { run: id }),
  },
  {
    label: 'Analyse a curve',
    icon: Sigma,
    perform: () => navigation.go('fits', { tab: 'analyse', run: id }),
  },
  'separator',
  { label: 'Methods paragraph…', icon: ScrollText, perform: () => (dialog.value = 'methods') },
  { label: 'Save the study…', icon: Save, perform: () => saveStudyFile(study.value) },
  { label: 'Export a cluster job…', icon: Server, perform: () => (dialog.value = 'export') },
  'separator',
  { label: 'Delete', icon: Trash2, danger: true, perform: remove },
]

const again = useAction('runAgain', () => runAgainWithChanges(id))

provideMends((key) => {
  if (!key.includes('.') || !run.value) return undefined
  const { status, summary } = run.value
  const extend = { label: 'Extend the run…', perform: () => (dialog.value = 'extend') }
  const change = {
    label: `Change “${labelOfPath(key)}” and run again`,
    perform: () => runAgainWithChanges(id, key),
  }
  const canExtend = status === 'done' && EXPERIMENTS[summary.experiment].extendable
  return key === 'sampling.time' && canExtend ? [extend, change] : change
})

const methods = (): Promise<Methods> => lab.call('runs.get', { id }).then(runMethods)

async function remove(): Promise<void> {
  if (await deleteRuns([run.value!])) navigation.go('runs')
}
</script>

<template>
  <UiPage :title="run?.name ?? 'Run'" :subtitle="distinctions?.[id]" flush>
    <template #before><BackToRuns /></template>
    <template v-if="run" #after><StatusBadge :status="run.status" /></template>
    <template v-if="run" #actions>
      <UiButton :icon="Repeat" :keys="again.keys" @click="again.perform">{{
        again.label
      }}</UiButton>
      <UiButton
        v-if="!timeless"
        :icon="Hourglass"
        :disabled="run.status !== 'done'"
        @click="dialog = 'extend'"
        >Extend…</UiButton
      >
      <UiMenu v-if="!timeless" :items="checkItems">
        <UiButton :icon="ShieldCheck">Check <ChevronDown :size="14" aria-hidden="true" /></UiButton>
      </UiMenu>
      <UiButton
        :icon="Download"
        aria-label="Export CSV"
        :disabled="!run.points.length"
        @click="dialog = 'csv'"
        >CSV</UiButton
      >
      <UiMenu :items="moreItems"><UiIconButton :icon="Ellipsis" label="More actions" /></UiMenu>
    </template>
    <UiState v-if="error" kind="failed" title="This run cannot be shown" :message="error">
      <UiButton @click="reload">Try again</UiButton>
    </UiState>
    <UiState v-else-if="!run" kind="busy" />
    <div v-else class="run">
      <div class="results">
        <div
          v-if="run.status !== 'done' || run.message || run.advisories.length"
          class="state ui-stack"
        >
          <AdvisoryNotice v-if="run.advisories.length" :run="run" />
          <UiNotice v-if="run.message" :tone="run.status === 'failed' ? 'danger' : 'warning'">{{
            run.message
          }}</UiNotice>
          <UiNotice v-if="run.status === 'submitted'">
            The job is in <code>{{ run.jobFolder }}</code>, with its instructions.
            {{ run.pointsDone }} of {{ run.pointCount }} points have been collected.
            <template #actions>
              <UiButton small @click="control('resume', id)">Finish it here</UiButton>
              <UiButton small variant="primary" :icon="FolderInput" @click="dialog = 'collect'"
                >Collect…</UiButton
              >
            </template>
          </UiNotice>
          <RunProgress v-else-if="run.status !== 'done'" :run="run" />
        </div>
        <RunViews v-model:editing-plot="editingPlot" :run="run" class="ui-spacer" />
      </div>
      <RunParameters v-show="!editingPlot" :run="run" @label="dialog = 'labels'" />
      <LabelsDialog v-if="dialog === 'labels'" :run="run" @close="dialog = undefined" />
      <CsvDialog v-if="dialog === 'csv'" :run="run" @close="dialog = undefined" />
      <MethodsDialog v-if="dialog === 'methods'" :load="methods" @close="dialog = undefined" />
      <ExtendDialog v-if="dialog === 'extend'" :run="run" @close="dialog = undefined" />
      <ExportJobDialog v-if="dialog === 'export'" :study="study" @close="dialog = undefined" />
      <CollectJobDialog
        v-if="dialog === 'collect'"
        :job-folder="run.jobFolder"
        @close="dialog = undefined"
      />
    </div>
  </UiPage>
</template>

<style scoped>
.run {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
  height: 100%;
  background: var(--surface);
}
.results {
  display: flex;
  flex-direction: column;
}
.state {
  flex: none;
  gap: 8px;
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
}
</style>
