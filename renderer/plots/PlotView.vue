<script setup lang="ts">
import { ChartSpline, Printer, Save, SlidersHorizontal, ZoomOut } from '@lucide/vue'
import { computed, ref } from 'vue'
import { isZoomed, withoutZoom, withZoom } from '../../core/plots/edit.ts'
import { figureToSvg } from '../../core/plots/export/svg.ts'
import type { PlotSpec, SourceSpec } from '../../core/plots/spec.ts'
import { lab } from '../services/lab.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiState from '../ui/UiState.vue'
import PlotEditor from './editor/PlotEditor.vue'
import ExportMenu from './figure/ExportMenu.vue'
import FigureView from './FigureView.vue'
import { useResolvedPlot } from './resolved.ts'
import SavePlotDialog from './SavePlotDialog.vue'

const { sources, name = 'Plot' } = defineProps<{
  /** What to show until `spec` says more. Without it, the plot chooses its own sources. */
  sources?: SourceSpec[]
  /** The name that exported files and a saved plot get. */
  name?: string
  compact?: boolean
  /** The parent saves the plot. */
  hideSave?: boolean
}>()
const spec = defineModel<PlotSpec>('spec')
const editing = defineModel<boolean>('editing', { default: false })

const { resolved, error } = useResolvedPlot(spec, () => sources)
const [saving, previewing] = [ref(false), ref(false)]

const figure = computed(() => {
  const drawn = resolved.value?.figure
  const hasData = drawn?.panels.some(
    (panel) => (panel.kind === 'map' ? panel.maps : panel.series).length,
  )
  return hasData ? drawn : undefined
})
const problems = computed(() => resolved.value?.problems.join(' '))
const preview = computed(
  () => `data:image/svg+xml,${encodeURIComponent(figureToSvg(figure.value!))}`,
)

const csv = (): Promise<string> => lab.call('plots.export', { spec: spec.value!, format: 'csv' })
function showAll(): void {
  if (spec.value && isZoomed(spec.value)) spec.value = withoutZoom(spec.value)
}
</script>

<template>
  <div class="plot-view">
    <div class="main">
      <div v-if="!compact" class="ui-row toolbar" role="toolbar" aria-label="Plot">
        <UiButton
          small
          :icon="SlidersHorizontal"
          :aria-expanded="editing"
          :disabled="!spec"
          @click="editing = !editing"
        >
          {{ editing ? 'Hide settings' : 'Edit plot' }}
        </UiButton>
        <UiButton v-if="spec && isZoomed(spec)" small :icon="ZoomOut" @click="showAll"
          >Show all</UiButton
        >
        <span class="ui-spacer ui-muted ui-small ui-truncate">
          {{ figure && !previewing ? 'Drag to zoom, Shift-drag to pan' : '' }}
        </span>
        <UiIconButton
          :icon="Printer"
          label="Print preview"
          :active="previewing"
          :disabled="!figure"
          @click="previewing = !previewing"
        />
        <UiButton v-if="!hideSave" small :icon="Save" :disabled="!spec" @click="saving = true"
          >Save plot</UiButton
        >
        <ExportMenu small :figure="figure" :name="name" :csv="csv" />
      </div>
      <UiNotice v-if="figure && problems" tone="warning" class="problems">{{ problems }}</UiNotice>
      <div class="stage">
        <UiState v-if="error" kind="failed" title="The plot cannot be drawn" :message="error" />
        <UiState v-else-if="!resolved" kind="busy" />
        <UiState
          v-else-if="problems && !figure"
          :icon="ChartSpline"
          title="Nothing to draw"
          :message="problems"
        />
        <UiState
          v-else-if="!figure"
          :icon="ChartSpline"
          title="No points yet"
          :message="
            resolved.figure.notes?.join(' ') ||
            (spec?.sources.length === 0
              ? 'Add a run or a measurement.'
              : 'They appear here as they finish.')
          "
        />
        <img
          v-else-if="previewing"
          class="preview"
          :src="preview"
          alt="The figure as it will be exported"
        />
        <FigureView
          v-else
          controlled
          :figure="figure"
          @zoom="spec = withZoom(spec!, figure, $event)"
          @reset="showAll"
        />
      </div>
    </div>
    <PlotEditor
      v-if="editing && spec && !compact"
      v-model="spec"
      class="editor"
      :resolved="resolved"
    />
    <SavePlotDialog v-if="saving && spec" :spec="spec" :name="name" @close="saving = false" />
  </div>
</template>

<style scoped>
.plot-view {
  display: flex;
  height: 100%;
  min-width: 0;
  background: var(--surface);
}
.main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.toolbar {
  flex: none;
  padding: 8px 12px 4px;
}
.problems {
  margin: 4px 12px;
}
.stage {
  flex: 1;
  min-height: 0;
  padding: 4px 4px 8px;
}
.preview {
  width: 100%;
  height: 100%;
  padding: 8px;
  object-fit: contain;
}
.editor {
  flex: none;
  width: 288px;
  overflow: auto;
  border-left: 1px solid var(--border);
}
</style>
