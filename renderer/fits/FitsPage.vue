<script setup lang="ts">
import { Target } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { FitRequest } from '../../core/fitting/request.ts'
import { useAction } from '../services/actions.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import ImportDialog from '../measurements/ImportDialog.vue'
import { useIncoming } from '../measurements/incoming.ts'
import { provideMends } from '../ui/mends.ts'
import UiButton from '../ui/UiButton.vue'
import UiPage from '../ui/UiPage.vue'
import UiSegmented from '../ui/UiSegmented.vue'
import UiState from '../ui/UiState.vue'
import AnalyseView from './AnalyseView.vue'
import CompareView from './CompareView.vue'
import { useFitSession } from './session.ts'
import { useFitSetup } from './setup.ts'
import StoredFitsView from './StoredFitsView.vue'
import UnfinishedFits from './UnfinishedFits.vue'

const navigation = useNavigation()
const setup = useFitSetup()
const session = useFitSession()
const { current, waiting, pick, next } = useIncoming()

const {
  value: lists,
  error,
  reload,
} = useLoaded(async () => ({
  measurements: await lab.call('measurements.list', {}),
  fits: await lab.call('documents.list', { kind: 'fit' }),
}))
useLabEvents((event) => {
  if (event.type === 'documents') void reload()
})
// A measurement's columns or units may have been changed on its own page.
void setup.reloadData()

const TABS = [
  { value: 'compare', label: 'Compare and fit' },
  { value: 'analyse', label: 'Analyse' },
  { value: 'stored', label: 'Stored fits' },
]
const tab = computed(() => navigation.params.tab ?? (navigation.params.id ? 'stored' : 'compare'))

const fit = useAction('fit', session.fit, () => tab.value === 'compare' && session.canFit)

/** The measurement whose columns and units are being changed. */
const revised = ref<string>()
const revising = computed(() => lists.value?.measurements.find(({ id }) => id === revised.value))
const unitless = computed(() => {
  const shown = [
    navigation.params.measurement,
    ...setup.selections.map(({ measurement }) => measurement),
  ]
  return lists.value?.measurements.find(({ id, x, y }) => shown.includes(id) && !(x.si && y.si))
})
provideMends({
  '--unit': { label: 'Set its unit', perform: () => (revised.value = unitless.value?.id) },
})

async function onRevised(): Promise<void> {
  revised.value = undefined
  await Promise.all([reload(), setup.reloadData()])
}

// Other pages hand over a measurement, a run or an unfinished fit. The address is then cleared, so that Back does not start afresh.
watch(
  () => navigation.params,
  ({ measurement, run, resume }) => {
    if (navigation.page !== 'fits' || tab.value !== 'compare' || !(measurement || run || resume))
      return
    if (resume) void goOn(resume)
    if (measurement) setup.start(measurement)
    if (run) setup.choose(`run:${run}`)
    history.replaceState(null, '', '#/fits')
    navigation.go('fits')
  },
  { immediate: true },
)

async function goOn(id: string): Promise<void> {
  const toasts = useToasts()
  if (session.working) return toasts.show('Another fit is running here. Go on when it is done.')
  const noted = await toasts.attempt(() => lab.call('documents.get', { id }))
  if (noted) await session.resume(noted.body as FitRequest)
}

async function onStored(measurement: string): Promise<void> {
  await reload()
  if (tab.value === 'analyse') navigation.go('fits', { tab: 'analyse', measurement })
  else {
    setup.add(measurement)
    navigation.go('fits')
  }
  await next()
}
</script>

<template>
  <UiPage title="Fits" flush>
    <template #after>
      <UiSegmented
        class="tabs"
        label="View of the fits"
        hide-label
        :options="TABS"
        :model-value="tab"
        @update:model-value="navigation.go('fits', { tab: $event! })"
      />
    </template>
    <template v-if="tab === 'compare' && setup.selections.length > 0" #actions>
      <UiButton :disabled="session.working" @click="setup.start()">Start afresh</UiButton>
      <UiButton
        variant="primary"
        :icon="Target"
        :keys="fit.keys"
        :busy="session.working"
        :disabled="!session.canFit"
        @click="fit.perform"
        >Fit</UiButton
      >
    </template>

    <div class="fits">
      <UnfinishedFits v-if="!session.working" banner :states="['running', 'interrupted']" />
      <div class="view">
        <UiState v-if="error" kind="failed" title="The fits could not be loaded" :message="error"
          ><UiButton @click="reload">Try again</UiButton></UiState
        >
        <UiState v-else-if="!lists" kind="busy" />
        <StoredFitsView v-else-if="tab === 'stored'" :fits="lists.fits" />
        <AnalyseView
          v-else-if="tab === 'analyse'"
          :measurements="lists.measurements"
          @revise="revised = $event"
        />
        <CompareView v-else :measurements="lists.measurements" @pick="pick" />
      </div>
    </div>

    <ImportDialog
      v-if="current"
      :key="current.upload"
      :source="{ upload: current.upload }"
      :file-name="current.fileName"
      :waiting="waiting.length"
      @close="next"
      @stored="onStored"
    />
    <ImportDialog
      v-else-if="revising"
      :source="{ id: revising.id }"
      :file-name="revising.fileName"
      :initial="revising.choices"
      @close="revised = undefined"
      @stored="onRevised"
    />
  </UiPage>
</template>

<style scoped>
.fits {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.view {
  flex: 1;
  min-height: 0;
}
.tabs {
  margin-left: 12px;
}
</style>
