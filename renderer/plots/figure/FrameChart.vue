<script setup lang="ts">
import { Chart } from 'chart.js'
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import type { Zoom } from '../../../core/plots/figure.ts'
import { plainText } from '../../../core/plots/rich-text.ts'
import { useTheme } from '../../services/theme.ts'
import { datasetsOf, type Frame, optionsOf } from './chart.ts'
import { decorations } from './decorations.ts'
import { type Readout, readoutAt } from './readout.ts'
import RichText from './RichText.vue'

const props = defineProps<{ frame: Frame }>()
const emit = defineEmits<{ zoom: [ranges: Omit<Zoom, 'panel'>] }>()

const canvas = useTemplateRef('canvas')
const theme = useTheme()
const readout = shallowRef<Readout>()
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
    const plugins = [decorations(() => props.frame)]
    chart = new Chart(canvas.value!, { type: 'scatter', data, options, plugins })
  }
}

function point({ offsetX, offsetY, buttons }: PointerEvent): void {
  readout.value = buttons ? undefined : readoutAt(props.frame, chart as Chart, offsetX, offsetY)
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
        @pointermove="point"
        @pointerleave="readout = undefined"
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
.readout {
  position: absolute;
  z-index: 2;
  display: grid;
  width: max-content;
  pointer-events: none;
}
</style>
