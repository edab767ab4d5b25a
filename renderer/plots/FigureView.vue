<script setup lang="ts">
import { Info, ZoomOut } from '@lucide/vue'
import { computed, shallowRef, toRaw, watch } from 'vue'
import { panelsOnSameX } from '../../core/plots/draw/scale.ts'
import type { Figure, Zoom } from '../../core/plots/figure.ts'
import type { PanelStyle } from '../../core/plots/style/schema.ts'
import UiButton from '../ui/UiButton.vue'
import UiMessage from '../ui/UiMessage.ts'
import ExportMenu from './figure/ExportMenu.vue'
import FigureLegend from './figure/FigureLegend.vue'
import FrameChart from './figure/FrameChart.vue'
import { frameRows } from './figure/frames.ts'
import RichText from './figure/RichText.vue'

const props = defineProps<{
  figure: Figure
  /** Adds an Export menu, whose files take this name. */
  exportName?: string
  /** The parent keeps the zoom, and answers it with a new figure. */
  controlled?: boolean
}>()
const emit = defineEmits<{
  zoom: [zoom: Zoom]
  reset: []
  restyle: [panel: number, changes: PanelStyle]
}>()

const zooms = shallowRef<Zoom[]>([])

const shown = computed((): Figure => {
  // A reactive proxy would slow every loop over the points.
  const figure = toRaw(props.figure)
  const panels = figure.panels.map((panel) => ({ ...panel }))
  for (const { panel, x, y } of zooms.value.filter((zoom) => zoom.panel < panels.length)) {
    panels[panel].y = { ...panels[panel].y, ...y }
    for (const other of panelsOnSameX(figure.panels, panel))
      panels[other].x = { ...panels[other].x, ...x }
  }
  return { ...figure, panels }
})
const rows = computed(() => frameRows(shown.value))

function zoomTo(zoom: Zoom): void {
  zooms.value = [...zooms.value.filter(({ panel }) => panel !== zoom.panel), zoom]
  emit('zoom', zoom)
}

function reset(): void {
  zooms.value = []
  emit('reset')
}

// A zoom outlasts new numbers, such as a slider brings, but not new axes.
const axesOf = ({ panels }: Figure): string => JSON.stringify(panels.map(({ x, y }) => [x, y]))
watch(
  () => props.figure,
  (now, before) => {
    if (props.controlled || axesOf(now) !== axesOf(before)) zooms.value = []
  },
)
</script>

<template>
  <figure
    class="figure"
    :style="{ '--text-scale': rows[0]?.frames[0].frame.textScale }"
    @dblclick="reset"
  >
    <div v-if="exportName || figure.title" class="ui-row heading">
      <RichText class="title ui-spacer ui-truncate" :label="figure.title ?? ''" />
      <ExportMenu v-if="exportName" small :figure="shown" :name="exportName" />
    </div>
    <template v-for="(row, index) in rows" :key="index">
      <div v-if="row.legends.length" class="legends">
        <FigureLegend
          v-for="(entries, column) in row.legends"
          :key="column"
          class="above"
          :entries="entries"
        />
      </div>
      <div class="frames" :style="{ flex: row.flex }">
        <FrameChart
          v-for="({ frame, flex }, column) in row.frames"
          :key="column"
          :frame="frame"
          :style="{ flex }"
          @zoom="zoomTo({ panel: frame.index, ...$event })"
          @restyle="emit('restyle', frame.index, $event)"
        />
        <UiButton
          v-if="index === 0 && zooms.length && !controlled"
          class="reset"
          small
          :icon="ZoomOut"
          @click="reset"
        >
          Show all
        </UiButton>
      </div>
    </template>
    <figcaption v-if="figure.notes?.length" class="ui-muted ui-small">
      <Info :size="13" aria-hidden="true" /><span
        ><UiMessage plain>{{ figure.notes.join(' ') }}</UiMessage></span
      >
    </figcaption>
  </figure>
</template>

<style scoped>
.figure {
  display: flex;
  flex-direction: column;
  width: 100%;
  height: 100%;
  min-width: 0;
  overflow: hidden auto;
}
.heading {
  flex: none;
  padding: 0 14px 2px calc(68px * var(--text-scale));
}
.legends {
  display: flex;
  flex: none;
  align-items: end;
}
.legends > .above {
  flex: 1;
  padding: 4px 14px 2px calc(68px * var(--text-scale));
}
.title {
  font-weight: 600;
}
.frames {
  position: relative;
  display: flex;
}
.reset {
  position: absolute;
  top: 12px;
  left: 76px;
}
figcaption {
  display: flex;
  flex: none;
  gap: 6px;
  padding: 4px 14px 0 8px;
}
figcaption svg {
  margin-top: 2px;
}
</style>
