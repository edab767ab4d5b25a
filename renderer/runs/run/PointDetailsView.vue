<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, ref } from 'vue'
import { buildLattice } from '../../../core/lattice/build.ts'
import type { RunView } from '../../../core/lab/types.ts'
import { kuboFigure, pointFigure } from '../../../core/plots/detail-figures.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { studyGrid } from '../../../core/study/sweep/sweep.ts'
import { parameterKeys } from '../../../core/study/result-columns.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import LatticeView from '../../lattice/LatticeView.vue'
import FigureView from '../../plots/FigureView.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiState from '../../ui/UiState.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { describePlace, formatResult } from './cells.ts'

/** What one point keeps beside its numbers, with a slider through the finished points. */
const props = defineProps<{
  run: RunView
  view: 'kubo' | 'lattice' | 'trace' | 'spectrum'
  laboratory: boolean
}>()
/** The point's place in the sweep, which holds still while other points arrive. */
const index = defineModel<number>('index', { required: true })

const position = computed({
  get: () =>
    Math.max(
      0,
      props.run.points.findIndex((point) => point.index === index.value),
    ),
  set: (next) => (index.value = props.run.points[next].index),
})

// The point comes with its details, so that a caption never stands over another point's picture.
const { value: shown, error } = useLoaded(
  async () => {
    const point = props.run.points[position.value]
    return {
      point,
      details: await lab.call('runs.details', { id: props.run.id, index: point.index }),
    }
  },
  () =>
    `${props.run.points[position.value].index} ${props.run.points[position.value].sampling.time}`,
)
const details = computed(() => shown.value?.details ?? {})
const caption = computed(() =>
  shown.value
    ? describePlace(shown.value.point, parameterKeys(props.run, props.laboratory), props.laboratory)
    : '',
)

// A run's study never changes, and points on one lattice share its recipe.
const grid = studyGrid(props.run.study)
const point = computed(() => grid.pointAt(shown.value?.point.index ?? 0))
const recipe = computed(() => point.value.lattice)
const lattice = computed(() => buildLattice(recipe.value, props.run.seed))

const integrals = computed(() => Object.keys(details.value.kubo?.integrals ?? {}))
const wanted = ref('nernst')
const integral = computed({
  get: () => (integrals.value.includes(wanted.value) ? wanted.value : integrals.value[0]),
  set: (key) => (wanted.value = key),
})

const figure = computed(() => {
  const { kubo } = details.value
  if (props.view === 'kubo')
    return kubo && integral.value ? kuboFigure(kubo, integral.value) : undefined
  if (props.view === 'lattice' || !shown.value) return undefined
  const result = { ...shown.value.point, details: details.value }
  return pointFigure(props.view, result, point.value, props.laboratory)
})
const onLattice = computed(() =>
  props.view === 'lattice' ? (details.value.state ?? details.value.maps) : undefined,
)

const isGiven = EXPERIMENTS[props.run.study.experiment.kind].options.includes('vortices')
const explanation = computed(() => {
  if (props.view === 'trace') return 'One trajectory. Each value is the mean over a short interval.'
  if (props.view === 'spectrum') {
    const level = shown.value?.point.results.voltageNoise
    const reported = level
      ? ` Its level at low frequency is ${formatResult(level, props.laboratory)}.`
      : ''
    return `The one-sided spectral density of the voltage.${reported}`
  }
  if (props.view === 'lattice') {
    const state = isGiven ? 'The stable state with the given vortices' : 'The lowest state found'
    const averaged = details.value.maps?.flux
      ? 'Current, vorticity and flux'
      : 'Current and vorticity'
    const what = details.value.state ? state : `${averaged}, averaged over time`
    return recipe.value.realizations > 1 ? `${what}, on the first realization.` : `${what}.`
  }
  const reported = formatResult(shown.value?.point.results[integral.value], false)
  return `Reported: ${reported}, in reduced units. Trust it where the curve is level at the chosen window.`
})
</script>

<template>
  <div class="details">
    <div v-if="run.points.length > 1 || view === 'kubo'" class="picker ui-row">
      <UiSelect
        v-if="view === 'kubo' && integrals.length"
        v-model="integral"
        class="integral"
        label="Integral of"
        hide-label
        :options="integrals.map((key) => ({ value: key, label: quantity(key).label }))"
      />
      <template v-if="run.points.length > 1">
        <UiIconButton
          :icon="ChevronLeft"
          label="Previous point"
          :disabled="position === 0"
          @click="position--"
        />
        <input
          v-model.number="position"
          type="range"
          min="0"
          :max="run.points.length - 1"
          aria-label="Point"
          :aria-valuetext="caption"
        />
        <UiIconButton
          :icon="ChevronRight"
          label="Next point"
          :disabled="position === run.points.length - 1"
          @click="position++"
        />
      </template>
      <UiSymbol class="caption ui-truncate" :text="caption" />
    </div>
    <div class="picture" :class="{ padded: figure }">
      <UiState v-if="error" kind="failed" :message="error" />
      <UiState v-else-if="!shown" kind="busy" />
      <FigureView v-else-if="figure" :figure="figure" :export-name="`${run.name} ${view}`" />
      <LatticeView
        v-else-if="onLattice"
        :lattice="lattice"
        v-bind="onLattice"
        :label="explanation"
      />
      <UiState
        v-else-if="isGiven"
        title="No state to show"
        :message="shown.point.warnings.join(' ')"
      />
      <UiState v-else title="This point has kept none" message="Run the study again to get it." />
    </div>
    <p v-if="figure || onLattice" class="explanation ui-muted ui-small">{{ explanation }}</p>
  </div>
</template>

<style scoped>
.details {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.picker {
  flex: none;
  gap: 4px;
  padding: 8px 16px;
  border-bottom: 1px solid var(--border);
}
.integral {
  width: 230px;
  margin-right: 12px;
}
input {
  flex: none;
  width: 180px;
}
.caption {
  padding-left: 8px;
  font-weight: 550;
  font-variant-numeric: tabular-nums;
}
.picture {
  flex: 1;
  min-height: 0;
}
.padded {
  padding: 8px 12px;
}
.explanation {
  padding: 8px 16px;
  border-top: 1px solid var(--border);
}
</style>
