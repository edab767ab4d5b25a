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
import { useAction } from '../services/actions.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import KernelAdvice from './KernelAdvice.vue'
import { startRoutesCheck, startTimeStepCheck } from './start-checks.ts'
import ExportJobDialog from '../cluster/ExportJobDialog.vue'
import { formatDuration, plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu, { type MenuItem } from '../ui/UiMenu.vue'
import UiPage from '../ui/UiPage.vue'
import { useAssessment } from './assessment.ts'
import { firstStudy, useDraft } from './draft.ts'
import FormLayout from './FormLayout.vue'
import { EXPERIMENT_ICONS } from './icons.ts'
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
const layout = useTemplateRef('layout')
const editingText = ref(false)
const exportingJob = ref(false)
const starting = ref(false)
const blocked = computed(() => assessment.problems.length > 0)

function replaceDraft(study: { name?: unknown } | undefined): void {
  if (!study) return
  draft.replace(study)
  layout.value?.scrollToTop()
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

const show = (field: string): void => layout.value?.show(field)

const startRun = useAction('startRun', start)
useAction('saveStudy', save)

onMounted(() => {
  const { field } = navigation.params
  if (field) show(field)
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
    <FormLayout ref="layout"
      ><div :key="draft.generation" class="ui-stack">
        <ExperimentSection />
        <ConditionsSection />
        <VorticesSection v-if="draft.traits.options.includes('vortices')" />
        <SampleSection />
        <LatticeSection />
        <DynamicsSection />
        <DisorderSection />
        <SamplingSection />
      </div>
      <template #summary><StudySummary @show="show($event.field)" /></template>
      <template #launch>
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
          <template v-if="assessment.duration?.longestSeconds">
            <dt title="Points stop at the longest time if they have not reached the precision.">
              If points are noisy
            </dt>
            <dd>up to {{ formatDuration(assessment.duration.longestSeconds) }}</dd>
          </template>
        </dl>
        <KernelAdvice />
        <UiButton
          variant="primary"
          :keys="startRun.keys"
          :icon="Play"
          :disabled="blocked"
          :busy="starting"
          @click="start"
          >Start run</UiButton
        >
      </template></FormLayout
    >
    <StudyTextDialog v-model:open="editingText" />
    <ExportJobDialog v-if="exportingJob" :study="draft.document" @close="exportingJob = false" />
  </UiPage>
</template>

<style scoped>
dd {
  font-weight: 600;
}
.stale dd {
  opacity: 0.5;
}
</style>
