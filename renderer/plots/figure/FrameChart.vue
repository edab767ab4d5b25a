<script setup lang="ts">
import { Chart } from 'chart.js'
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import type { Box } from '../../../core/plots/draw/shapes.ts'
import type { Zoom } from '../../../core/plots/figure.ts'
import { plainText } from '../../../core/plots/rich-text.ts'
import { cellOf } from '../../../core/plots/style/cuts.ts'
import { MAX_CUTS, type PanelStyle } from '../../../core/plots/style/schema.ts'
import { useTheme } from '../../services/theme.ts'
import { datasetsOf, type Frame, optionsOf } from './chart.ts'
import { decorations, TITLE_SIZE } from './decorations.ts'
import FigureLegend from './FigureLegend.vue'
import FrameTexts from './FrameTexts.vue'
import { type Readout, readoutAt, valuesAt } from './readout.ts'
import RichText from './RichText.vue'

/** A press that moves more pixels than this is a drag. */
const CLICK_REACH = 4
/** The milliseconds that a click waits, in case it is the start of a double click. */
const DOUBLE_CLICK = 250

const props = defineProps<{ frame: Frame }>()
const emit = defineEmits<{ zoom: [ranges: Omit<Zoom, 'panel'>]; restyle: [changes: PanelStyle] }>()

const canvas = useTemplateRef('canvas')
const theme = useTheme()
const readout = shallowRef<Readout>()
const area = shallowRef<Box>()
const pressed = shallowRef<PointerEvent>()
let cutting: ReturnType<typeof setTimeout> | undefined
let chart: Chart<'scatter'> | undefined

const description = computed(() => {
  const { panel } = props.frame
  const axes = `${plainText(panel.y.label)} against ${plainText(panel.x.label)}`
  if (panel.kind === 'map') return `Colour map of ${plainText(panel.z.label)}, ${axes}`
  const points = panel.series.reduce((sum, series) => sum + series.x.length, 0)
  return `Plot of ${axes}: ${panel.series.length} series, ${points} points`
})

/** An axis' range, rounded to the digits that a pixel can show. */
function rangeOf(name: 'x' | 'y'): { min: number; max: number } {
  const { min, max } = chart!.scales[name]
  const digits = 4 + Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min)))
  const rounded = (end: number): number => Number(end.toPrecision(Math.min(17, digits) || 17))
  return { min: rounded(min), max: rounded(max) }
}

function draw(): void {
  const data = { datasets: datasetsOf(props.frame) }
  const options = optionsOf(
    props.frame,
    () => chart && emit('zoom', { x: rangeOf('x'), y: rangeOf('y') }),
  )
  readout.value = undefined
  if (chart) Object.assign(chart, { data, options }).update()
  else {
    const plugins = [
      decorations(
        () => props.frame,
        (box) => (area.value = box),
      ),
    ]
    chart = new Chart(canvas.value!, { type: 'scatter', data, options, plugins })
  }
}

function point({ offsetX, offsetY, buttons }: PointerEvent): void {
  readout.value = buttons ? undefined : readoutAt(props.frame, chart as Chart, offsetX, offsetY)
}

/** A click on a map moves its last cut there, and with Shift adds one. */
function cutAt({ offsetX: x, offsetY: y, clientX, clientY, shiftKey, detail }: MouseEvent): void {
  clearTimeout(cutting)
  const { panel, map } = props.frame
  if (
    panel.kind !== 'map' ||
    !map ||
    !pressed.value ||
    detail > 1 ||
    !chart?.isPointInArea({ x, y })
  )
    return
  if (Math.hypot(clientX - pressed.value.clientX, clientY - pressed.value.clientY) > CLICK_REACH)
    return
  const cell = cellOf(panel, map, valuesAt(chart as Chart, x, y))
  if (!cell) return
  const kept = (map.cuts ?? []).slice(0, shiftKey ? MAX_CUTS - 1 : -1).map(({ x, y }) => ({ x, y }))
  const cuts = [...kept, { x: cell.row.x[cell.column], y: cell.row.y }]
  cutting = setTimeout(() => emit('restyle', { cuts }), DOUBLE_CLICK)
}

/** The readout opens towards the middle, so that it stays inside the figure. */
function placement({ x, y }: Readout): Record<string, string> {
  const across = x > chart!.width / 2 ? 'calc(-100% - 12px)' : '12px'
  const down = y > chart!.height / 2 ? 'calc(-100% - 8px)' : '8px'
  return { left: `${x}px`, top: `${y}px`, translate: `${across} ${down}` }
}

// The font's Greek letters load on first use, and a canvas does not repaint by itself.
const repaint = (): void => chart?.draw()
document.fonts.addEventListener('loadingdone', repaint)

onMounted(draw)
watch(() => [props.frame, theme.dark], draw, { flush: 'post' })
onBeforeUnmount(() => {
  document.fonts.removeEventListener('loadingdone', repaint)
  clearTimeout(cutting)
  chart?.destroy()
  chart = undefined
})
</script>

<template>
  <div class="frame">
    <div class="fill">
      <canvas
        ref="canvas"
        role="img"
        :aria-label="description"
        @pointerdown="pressed = $event"
        @click="cutAt"
        @pointermove="point"
        @pointerleave="readout = undefined"
      />
    </div>
    <div
      v-if="area"
      class="area"
      :style="{
        left: `${area.x}px`,
        top: `${area.y}px`,
        width: `${area.width}px`,
        height: `${area.height}px`,
      }"
    >
      <FigureLegend
        v-if="frame.legend && frame.legend.place !== 'above'"
        class="inside"
        :class="frame.legend.place.split('-')"
        :entries="frame.legend.entries"
      />
      <FrameTexts
        v-if="frame.texts"
        :panel="frame.panel"
        :area="area"
        :size="TITLE_SIZE * frame.textScale"
        @move="emit('restyle', { texts: $event })"
      />
    </div>
    <div v-if="readout" class="ui-tooltip readout" :style="placement(readout)">
      <RichText v-for="(line, index) in readout.lines" :key="index" :label="line" />
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  min-width: 0;
}
.fill {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
canvas {
  cursor: crosshair;
}
.area {
  position: absolute;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  place-items: end;
  padding: 8px;
  overflow: hidden;
  pointer-events: none;
}
.area > .inside {
  flex-direction: column;
  max-height: 100%;
}
.top {
  align-self: start;
}
.left {
  justify-self: start;
}
.readout {
  position: absolute;
  z-index: 2;
  display: grid;
  width: max-content;
  pointer-events: none;
}
</style>
