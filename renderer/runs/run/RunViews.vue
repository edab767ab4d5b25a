<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { RunView } from '../../../core/lab/types.ts'
import { histogramFigure } from '../../../core/plots/histogram-figure.ts'
import { hasTerminals } from '../../../core/study/sweep/geometry.ts'
import { EXPERIMENTS, takesCurrent } from '../../../core/study/tables/experiments.ts'
import { parameterKeys, placedCurves } from '../../../core/study/result-columns.ts'
import FigureView from '../../plots/FigureView.vue'
import PlotView from '../../plots/PlotView.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiState from '../../ui/UiState.vue'
import UiTabs from '../../ui/UiTabs.vue'
import { isUnderWay } from '../status.ts'
import PointDetailsView from './PointDetailsView.vue'
import ReplicasView from './ReplicasView.vue'
import ResultsTable from './ResultsTable.vue'
import ResultTiles from './ResultTiles.vue'
import WarningList from './WarningList.vue'
import { kindOfWarning } from './wording.ts'

type Tab =
  | 'plot'
  | 'points'
  | 'curves'
  | 'kubo'
  | 'lattice'
  | 'trace'
  | 'spectrum'
  | 'histogram'
  | 'replicas'
  | 'warnings'

const props = defineProps<{ run: RunView }>()
const { conditions, experiment, lattice, sample } = props.run.study
const { keeps = {} } = EXPERIMENTS[experiment.kind]
const isSweep = props.run.pointCount > 1
const terminals = hasTerminals(lattice)
const sources = [{ kind: 'run' as const, id: props.run.id }]
const units = [
  { value: false, label: 'Reduced' },
  { value: true, label: 'Laboratory' },
]

// With nothing applied there is no voltage to plot.
const isIdle = takesCurrent(experiment.kind) && !conditions.current && !conditions.acAmplitude
const opensOnLattice = keeps.state || (experiment.maps && (!isSweep || isIdle))
const tab = ref<Tab>(opensOnLattice ? 'lattice' : isSweep ? 'plot' : 'points')
/** The plot's settings take the place of the parameters while they are open. */
const editingPlot = defineModel<boolean>('editingPlot', { required: true })
watch(tab, () => (editingPlot.value = false))
const laboratory = ref(Boolean(sample))
const pointIndex = ref(0)

const curves = computed(() =>
  placedCurves(props.run, laboratory.value).filter(({ results }) => Object.keys(results).length),
)
const curveKeys = computed(() => [
  ...new Set(curves.value.flatMap((curve) => Object.keys(curve.parameters))),
])
const histograms = computed(() => histogramFigure(props.run, laboratory.value))
const warnings = computed(
  () =>
    new Set(
      [...props.run.points, ...props.run.curves].flatMap((one) => one.warnings.map(kindOfWarning)),
    ).size,
)

const tabs = computed(() => {
  const all: { value: Tab; label: string; shown?: unknown; count?: number }[] = [
    { value: 'plot', label: 'Plot', shown: isSweep },
    { value: 'points', label: isSweep ? 'Table' : 'Results', shown: true },
    { value: 'curves', label: 'Curve results', shown: curves.value.length },
    { value: 'kubo', label: 'Kubo integral', shown: keeps.kubo },
    {
      value: 'lattice',
      label: keeps.state ?? 'Maps',
      shown: keeps.state || experiment.maps,
    },
    { value: 'trace', label: 'Voltage trace', shown: experiment.trace },
    { value: 'spectrum', label: 'Spectrum', shown: experiment.spectrum },
    { value: 'histogram', label: 'Histograms', shown: histograms.value },
    {
      value: 'replicas',
      label: 'Replicas',
      shown: props.run.points.some(({ sampling }) => sampling.replicasDiffer),
    },
    { value: 'warnings', label: 'Warnings', shown: true, count: warnings.value },
  ]
  return all.filter(({ shown }) => shown)
})
</script>

<template>
  <UiTabs
    v-model="tab"
    label="Views of the run"
    :tabs="tabs"
    class="views"
    :class="{ warned: warnings }"
  >
    <template v-if="sample && tab !== 'plot'" #actions>
      <UiSegmented v-model="laboratory" label="Units" hide-label :options="units" />
    </template>
    <UiState
      v-if="!run.points.length"
      :kind="isUnderWay(run) ? 'busy' : 'empty'"
      :title="isUnderWay(run) ? 'Waiting for the first point' : 'No point has finished'"
      :message="
        isUnderWay(run)
          ? 'Points appear here as they finish.'
          : run.status === 'submitted'
            ? 'Points appear here as you collect them.'
            : undefined
      "
    />
    <PlotView
      v-else-if="tab === 'plot'"
      v-model:editing="editingPlot"
      :sources="sources"
      :name="run.name"
    />
    <WarningList v-else-if="tab === 'warnings'" :run="run" :laboratory="laboratory" />
    <template v-else-if="tab === 'points'">
      <ResultsTable
        v-if="isSweep"
        label="Points"
        :rows="run.points"
        :parameter-keys="parameterKeys(run, laboratory)"
        v-bind="{ laboratory, terminals }"
      />
      <ResultTiles v-else :results="run.points[0].results" v-bind="{ laboratory, terminals }" />
    </template>
    <template v-else-if="tab === 'curves'">
      <ResultTiles
        v-if="curves.length === 1 && !Object.keys(curves[0].parameters).length"
        :results="curves[0].results"
        v-bind="{ laboratory, terminals }"
      />
      <ResultsTable
        v-else
        label="Curves"
        :rows="curves"
        :parameter-keys="curveKeys"
        v-bind="{ laboratory, terminals }"
      />
    </template>
    <template v-else-if="tab === 'histogram'">
      <div v-if="histograms" class="histograms">
        <FigureView :figure="histograms" :export-name="`${run.name} histograms`" />
      </div>
    </template>
    <ReplicasView v-else-if="tab === 'replicas'" :run="run" :laboratory="laboratory" />
    <PointDetailsView
      v-else
      v-model:index="pointIndex"
      :run="run"
      :view="tab"
      :laboratory="laboratory"
    />
  </UiTabs>
</template>

<style scoped>
.histograms {
  height: 100%;
  padding: 8px 12px;
}
.warned :deep(.ui-tab-count) {
  background: var(--warning-soft);
  color: var(--warning);
}
</style>
