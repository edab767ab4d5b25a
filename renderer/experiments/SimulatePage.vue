<script setup lang="ts">
import {
  BookOpen,
  Braces,
  ChevronDown,
  Ellipsis,
  FilePlus,
  FolderOpen,
  GitCompareArrows,
  Play,
  Save,
  Server,
  Timer,
} from '@lucide/vue'
import { computed, onMounted, onUnmounted, ref, useTemplateRef } from 'vue'
import type { StudyProblem } from '../../core/study/document/parse.ts'
import { useAction } from '../services/actions.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import KernelAdvice from './KernelAdvice.vue'
import { startRoutesCheck, startTimeStepCheck } from './start-checks.ts'
import ExportJobDialog from '../cluster/ExportJobDialog.vue'
import { formatDuration, plural } from '../ui/format.ts'
import { labelOfPath } from '../ui/labels.ts'
import { provideMends } from '../ui/mends.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu, { type MenuItem } from '../ui/UiMenu.vue'
import UiPage from '../ui/UiPage.vue'
import { useAssessment } from './assessment.ts'
import { firstStudy, useDraft } from './draft.ts'
import { EXPERIMENT_ICONS } from './icons.ts'
import { liesWithin } from './problem.ts'
import ConditionsSection from './sections/ConditionsSection.vue'
import DisorderSection from './sections/DisorderSection.vue'
import DynamicsSection from './sections/DynamicsSection.vue'
import ExperimentSection from './sections/ExperimentSection.vue'
import LatticeSection from './sections/LatticeSection.vue'
import SampleSection from './sections/SampleSection.vue'
import SamplingSection from './sections/SamplingSection.vue'
import VorticesSection from './sections/VorticesSection.vue'
import { openStudyFile, saveStudyFile } from './study-file.ts'
import StudySummary from './StudySummary.vue'
import StudyTextDialog from './StudyTextDialog.vue'

const draft = useDraft()
const assessment = useAssessment()
const navigation = useNavigation()
const toasts = useToasts()
const form = useTemplateRef('form')
const editingText = ref(false)
const exportingJob = ref(false)
const starting = ref(false)
const blocked = computed(() => assessment.problems.length > 0)

function replaceDraft(study: { name?: unknown } | undefined): void {
  if (!study) return
  draft.replace(study)
  form.value?.scrollTo(0, 0)
}

const { value: examples } = useLoaded(() => lab.call('studies.examples', {}))
const exampleItems = computed(() =>
  Object.entries(EXPERIMENT_ICONS).flatMap(([kind, icon]) =>
    (examples.value ?? [])
      .filter(({ study }) => study.experiment.kind === kind)
      .map(({ study }) => ({ label: study.name, icon, perform: () => replaceDraft(study) })),
  ),
)

const moreItems = computed((): (MenuItem | 'separator')[] => [
  { label: 'New study', icon: FilePlus, perform: () => replaceDraft(firstStudy) },
  { label: 'Edit as text…', icon: Braces, perform: () => (editingText.value = true) },
  'separator',
  {
    label: 'Run by all three routes',
    icon: GitCompareArrows,
    disabled: blocked.value,
    perform: () => startRoutesCheck({ study: draft.document }),
  },
  {
    label: 'Run at full and half time step',
    icon: Timer,
    disabled: blocked.value,
    perform: () => startTimeStepCheck({ study: draft.document }),
  },
  {
    label: 'Export a cluster job…',
    icon: Server,
    disabled: blocked.value,
    perform: () => (exportingJob.value = true),
  },
])

const save = (): unknown => toasts.attempt(() => saveStudyFile(draft.document))

async function start(): Promise<void> {
  if (starting.value) return
  starting.value = true
  draft.settleName()
  const run = await toasts.attempt(() => lab.call('runs.start', { study: draft.document }))
  starting.value = false
  if (run) navigation.go('runs', { id: run.id })
}

/** Goes to the innermost part of the form that holds the problem. */
function show(problem: StudyProblem): void {
  const parts = [...form.value!.querySelectorAll<HTMLElement>('[data-path]')]
  const part = parts.findLast(({ dataset }) => liesWithin(problem, dataset.path!))
  part?.scrollIntoView({ block: 'center' })
  const control =
    part?.querySelector<HTMLElement>('[aria-invalid=true]') ??
    part?.querySelector<HTMLElement>('input:not([type=radio]), :checked, select')
  control?.focus()
}

const startRun = useAction('startRun', start)
useAction('saveStudy', save)

provideMends((key) =>
  key.includes('.')
    ? { label: `Go to “${labelOfPath(key)}”`, perform: () => show({ field: key, message: '' }) }
    : undefined,
)
onMounted(() => {
  const { field } = navigation.params
  if (field) show({ field, message: '' })
})
onUnmounted(() => toasts.dismissTopic('draft'))
</script>

<template>
  <UiPage title="Simulate" flush>
    <template #actions>
      <UiMenu :items="exampleItems">
        <UiButton :icon="BookOpen" :disabled="!exampleItems.length"
          >Examples <ChevronDown :size="14" aria-hidden="true"
        /></UiButton>
      </UiMenu>
      <UiButton
        :icon="FolderOpen"
        @click="toasts.attempt(async () => replaceDraft(await openStudyFile()))"
        >Open study…</UiButton
      >
      <UiButton :icon="Save" @click="save">Save study…</UiButton>
      <UiMenu :items="moreItems"><UiIconButton :icon="Ellipsis" label="More actions" /></UiMenu>
    </template>
    <div class="simulate">
      <div ref="form" class="form">
        <div :key="draft.generation" class="ui-stack">
          <ExperimentSection />
          <ConditionsSection />
          <VorticesSection v-if="draft.traits.options.includes('vortices')" />
          <SampleSection />
          <LatticeSection />
          <DynamicsSection />
          <DisorderSection />
          <SamplingSection />
        </div>
      </div>
      <aside aria-label="Summary">
        <StudySummary class="summary" @show="show" />
        <div class="launch ui-stack">
          <dl class="ui-facts" :class="{ stale: assessment.stale }" :aria-busy="assessment.stale">
            <dt>Points</dt>
            <dd>{{ assessment.latest?.plan?.points.toLocaleString('en-GB') ?? '—' }}</dd>
            <dt>Expected duration</dt>
            <dd
              v-if="assessment.duration"
              :title="`With ${plural(assessment.duration.workers, 'worker')}`"
            >
              about {{ formatDuration(assessment.duration.seconds) }}
            </dd>
            <dd v-else>—</dd>
          </dl>
          <KernelAdvice />
          <UiButton
            variant="primary"
            class="start"
            :keys="startRun.keys"
            :icon="Play"
            :disabled="blocked"
            :busy="starting"
            @click="start"
            >Start run</UiButton
          >
        </div>
      </aside>
    </div>
    <StudyTextDialog v-model:open="editingText" />
    <ExportJobDialog v-if="exportingJob" :study="draft.document" @close="exportingJob = false" />
  </UiPage>
</template>

<style scoped>
.simulate {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(280px, 27%, 420px);
  height: 100%;
}
.form {
  position: relative;
  padding: 16px;
  overflow: auto;
  /* A field reached by Tab comes into view with its label and its message, clear of a toast. */
  scroll-padding-block: 48px 112px;
}
.form > div {
  max-width: 920px;
  margin: auto;
}
.form :deep(.form-grid) {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 14px 20px;
}
.form :deep(.form-grid.three) {
  grid-template-columns: repeat(3, minmax(0, 1fr));
  column-gap: 16px;
}
.form :deep(.whole-row) {
  grid-column: 1 / -1;
}
/* A range needs the room, or its digits would be cut off. */
@media (width < 1200px) {
  .form :deep(.form-grid) {
    grid-template-columns: minmax(0, 1fr);
  }
  .form :deep(.form-grid.three) {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
}
aside {
  display: flex;
  flex-direction: column;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
.summary {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
.launch {
  padding: 14px 16px 16px;
  border-top: 1px solid var(--border);
}
.launch dd {
  font-weight: 600;
}
.stale dd {
  opacity: 0.5;
}
.launch .start {
  height: 36px;
}
</style>
