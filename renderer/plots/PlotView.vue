<script setup lang="ts">
import { ChartSpline, Save } from '@lucide/vue'
import { computed, ref } from 'vue'
import { isZoomed, withoutZoom, withZoom } from '../../core/plots/edit.ts'
import type { PlotSpec, SourceSpec } from '../../core/plots/spec.ts'
import type { PanelStyle } from '../../core/plots/style/schema.ts'
import { useAction } from '../services/actions.ts'
import { lab } from '../services/lab.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiState from '../ui/UiState.vue'
import PlotEditor from './editor/PlotEditor.vue'
import FigureStage from './FigureStage.vue'
import { useResolvedPlot } from './resolved.ts'
import SavePlotDialog from './SavePlotDialog.vue'

const { sources, name = 'Plot' } = defineProps<{
  /**
   * Given these, the plot starts from a suggestion, keeps its own edits in the project, and offers
   * to be saved by name. Without them, the parent holds `spec` and saves it.
   */
  sources?: SourceSpec[]
  /** The name that exported files and a saved plot get. */
  name?: string
}>()
const spec = defineModel<PlotSpec>('spec')
const editing = defineModel<boolean>('editing', { default: false })

const { resolved, error, isEdited } = useResolvedPlot(spec, () => sources)
const saving = ref(false)
const save = useAction(
  'savePlot',
  () => (saving.value = true),
  () => !!sources && !!spec.value,
)

const figure = computed(() => {
  const drawn = resolved.value?.figure
  const hasData = drawn?.panels.some(
    (panel) => (panel.kind === 'map' ? panel.maps : panel.series).length,
  )
  return hasData ? drawn : undefined
})
const problems = computed(() => resolved.value?.problems.join(' '))

const csv = (): Promise<string> => lab.call('plots.export', { spec: spec.value!, format: 'csv' })

function showAll(): void {
  if (spec.value && isZoomed(spec.value)) spec.value = withoutZoom(spec.value)
}

function restyle(index: number, changes: PanelStyle): void {
  const { panels } = spec.value!
  spec.value = { ...spec.value!, panels: panels.with(index, { ...panels[index], ...changes }) }
}

function reset(): void {
  const before = spec.value
  spec.value = undefined
  useToasts().undoable('The plot is as it first was.', () => (spec.value = before))
}
</script>

<template>
  <FigureStage
    v-model:editing="editing"
    v-bind="{ figure, name, csv }"
    :editable="!!spec"
    :zoomed="!!spec && isZoomed(spec)"
    :resettable="isEdited"
    @zoom="spec = withZoom(spec!, figure!, $event)"
    @show-all="showAll"
    @restyle="restyle"
    @reset="reset"
  >
    <template v-if="sources" #actions>
      <UiButton small :icon="Save" :keys="save.keys" :disabled="!spec" @click="save.perform">{{
        save.label
      }}</UiButton>
      <SavePlotDialog v-if="saving && spec" :spec="spec" :name="name" @close="saving = false" />
    </template>
    <template #notice>
      <UiNotice v-if="figure && problems" tone="warning" class="problems">{{ problems }}</UiNotice>
    </template>
    <template #empty>
      <UiState v-if="error" kind="failed" title="The plot cannot be drawn" :message="error" />
      <UiState v-else-if="!resolved" kind="busy" />
      <UiState v-else-if="problems" :icon="ChartSpline" title="Nothing to draw" :message="problems"
        ><UiButton v-if="isEdited" @click="reset">Reset the plot</UiButton></UiState
      >
      <UiState
        v-else
        :icon="ChartSpline"
        title="No points yet"
        :message="
          resolved.figure.notes?.join(' ') ||
          (spec?.sources.length === 0
            ? 'Add a run or a measurement.'
            : 'They appear here as they finish.')
        "
      />
    </template>
    <template #settings><PlotEditor v-if="spec" v-model="spec" :resolved="resolved" /></template>
  </FigureStage>
</template>

<style scoped>
.problems {
  margin: 4px 12px;
}
</style>
