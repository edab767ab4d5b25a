<script setup lang="ts">
import { ChartSpline, Copy } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import {
  ANALYSES,
  ANALYSIS_NAMES,
  type Analysis,
  type AnalysisName,
} from '../../core/analysis/fits/analyses.ts'
import { analysisFigure } from '../../core/fitting/analysis.ts'
import type { Range } from '../../core/fitting/data/selection.ts'
import { formatFitted } from '../../core/fitting/report/report.ts'
import type { MeasurementListing } from '../../core/lab/archive/measurements.ts'
import { analysisTable } from '../../core/notebook/fitted-tables.ts'
import { quantity } from '../../core/study/quantities.ts'
import { formatNumber } from '../../core/study/units.ts'
import { laboratoryKey } from '../../core/study/tables/conditions.ts'
import { copyTable } from '../services/clipboard.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import EditableFigure from '../plots/EditableFigure.vue'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'
import UiState from '../ui/UiState.vue'
import RangeFields from './RangeFields.vue'
import { loadOwnRuns } from './runs.ts'
import { useFitSetup } from './setup.ts'
import SplitPane from './SplitPane.vue'

const { measurements } = defineProps<{ measurements: MeasurementListing[] }>()
const emit = defineEmits<{ revise: [measurement: string] }>()
const navigation = useNavigation()
const setup = useFitSetup()
const { value: runs } = useLoaded(loadOwnRuns)

const NEEDS =
  'Halperin-Nelson and Arrhenius fits need R(T), the exponent an I–V or dV/dI curve, and the period a curve against field.'

const sources = computed(() =>
  [
    ...measurements.map(({ id, name, x, y }) => ({
      kind: 'measurement',
      id,
      label: name,
      suits: ({ along, of }: Analysis) =>
        x.quantity === laboratoryKey(along) && of.includes(y.quantity ?? ''),
    })),
    ...(runs.value ?? [])
      .filter(({ pointsDone }) => pointsDone > 2)
      .map(({ id, label, summary }) => ({
        kind: 'run',
        id,
        label,
        suits: ({ along }: Analysis) => summary.swept.includes(along),
      })),
  ].filter(({ kind, suits }) => kind === 'measurement' || Object.values(ANALYSES).some(suits)),
)
const source = computed(() => {
  const wanted =
    navigation.params.run ?? navigation.params.measurement ?? setup.selections.at(0)?.measurement
  return sources.value.find(({ id }) => id === wanted) ?? sources.value.at(0)
})
function choose(id: string): void {
  navigation.go('fits', {
    tab: 'analyse',
    [sources.value.find((each) => each.id === id)!.kind]: id,
  })
}

const chosen = ref<AnalysisName>()
const result = ref<string>()
const range = ref<Range>()
const suited = computed(() => ANALYSIS_NAMES.filter((name) => source.value?.suits(ANALYSES[name])))
const analysis = computed(
  () => suited.value.find((name) => name === chosen.value) ?? suited.value[0],
)
watch(
  () => [source.value?.id, ANALYSES[analysis.value]?.along].join(),
  () => (range.value = result.value = undefined),
)

const request = computed(() => {
  if (!source.value || !analysis.value) return undefined
  const { kind, id } = source.value
  return {
    analysis: analysis.value,
    source: kind === 'run' ? { run: id, y: result.value } : { measurement: id },
    range: range.value,
  }
})
const { value: report, error } = useLoaded(
  async () => request.value && lab.call('fits.analyse', request.value),
  () => JSON.stringify([request.value, measurements.find(({ id }) => id === source.value?.id)]),
)
// These outlast a refusal, so that the fields are still there to mend it.
const form = ref({ unit: '', results: [] as string[] })
watch(report, (now) => now && (form.value = { unit: now.units.x, results: now.results ?? [] }))

const columns = computed(() => {
  const values = report.value?.curves.flatMap((curve) => Object.entries(curve.values)) ?? []
  return Object.fromEntries(values.map(([key, { label }]) => [key, label]))
})
const warnings = computed(() =>
  report.value?.curves.flatMap(({ label, warnings }) =>
    warnings.map((text) => (label ? `${label}: ${text}` : text)),
  ),
)
</script>

<template>
  <UiState
    v-if="!source"
    :icon="ChartSpline"
    title="Nothing to analyse yet"
    :message="`${NEEDS} Drop a file here, or run such a sweep.`"
  />
  <SplitPane v-else>
    <template #side>
      <UiSection title="Data">
        <UiSelect
          label="Measurement or run"
          :options="sources.map(({ id, label }) => ({ value: id, label }))"
          :model-value="source.id"
          @update:model-value="choose($event!)"
        />
        <UiSelect
          v-if="form.results.length > 1"
          label="Result"
          :options="form.results.map((value) => ({ value, label: quantity(value).label }))"
          :model-value="result ?? form.results[0]"
          @update:model-value="result = $event"
        />
      </UiSection>
      <UiSection v-if="analysis" title="Analysis">
        <UiSelect
          label="Law"
          :help="ANALYSES[analysis].formula"
          :options="
            ANALYSIS_NAMES.map((value) => ({
              value,
              label: ANALYSES[value].label,
              disabled: !suited.includes(value),
            }))
          "
          :model-value="analysis"
          @update:model-value="chosen = $event"
        />
        <RangeFields :key="source.id" v-model="range" :unit="form.unit" />
      </UiSection>
    </template>
    <UiState
      v-if="!analysis"
      :icon="ChartSpline"
      title="No analysis suits these columns"
      :message="NEEDS"
    >
      <UiButton @click="emit('revise', source.id)">Choose columns and units</UiButton>
    </UiState>
    <UiState v-else-if="error" kind="failed" :message="error" />
    <UiState v-else-if="!report" kind="busy" />
    <template v-else>
      <div class="figure">
        <EditableFigure
          :figure="analysisFigure(report)"
          :name="report.analysis"
          :kept-as="`analysis ${report.analysis} ${source.id}`"
        />
      </div>
      <section class="results" aria-label="Result of the analysis">
        <table v-if="report.curves.some(({ fit }) => fit)" class="ui-table">
          <thead>
            <tr>
              <th v-if="report.curves.length > 1">Curve</th>
              <th v-for="(label, key) in columns" :key="key">{{ label }}</th>
              <th>Reduced χ²</th>
              <th class="number">
                <UiButton
                  small
                  :icon="Copy"
                  @click="copyTable('the fitted values', analysisTable(report))"
                  >Copy table</UiButton
                >
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ label, values, fit }, row) in report.curves" :key="row">
              <th v-if="report.curves.length > 1" scope="row">{{ label }}</th>
              <td v-for="(_, key) in columns" :key="key">
                {{ values[key] && formatFitted(values[key]) }}
              </td>
              <td colspan="2">{{ fit && formatNumber(fit.reducedChiSquared, 3) }}</td>
            </tr>
          </tbody>
        </table>
        <UiNotice v-for="warning in warnings" :key="warning" tone="warning" class="warning">{{
          warning
        }}</UiNotice>
      </section>
    </template>
  </SplitPane>
</template>

<style scoped>
.figure {
  flex: 1;
  min-height: 0;
}
.results {
  flex: none;
  max-height: 40%;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.warning {
  margin: 8px 12px;
}
</style>
