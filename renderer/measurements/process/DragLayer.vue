<script setup lang="ts">
import { Chart } from 'chart.js'
import { computed, shallowRef, useTemplateRef } from 'vue'

type Range = [from: number, to: number]

export interface Dragged {
  x: Range
  y: Range
  /** How much of each axis is in view. */
  spans: { x: number; y: number }
}

/** Lies over a figure, and reports the box that is dragged on it in the figure's own values. */
const { onlyX } = defineProps<{ onlyX?: boolean }>()
const emit = defineEmits<{ dragged: [box: Dragged] }>()

/** In pixels. Anything smaller is a click. */
const SMALLEST_DRAG = 4

const layer = useTemplateRef('layer')
/** In the window's coordinates. */
const drag = shallowRef<{ chart: Chart; x: Range; y: Range }>()

const outline = computed(() => {
  if (!drag.value) return undefined
  const { chart, x, y } = drag.value
  const [own, canvas] = [layer.value!, chart.canvas].map((element) =>
    element.getBoundingClientRect(),
  )
  const { top, bottom } = chart.chartArea
  const ys = onlyX ? [canvas.top + top, canvas.top + bottom] : y
  return {
    left: `${Math.min(...x) - own.left}px`,
    top: `${Math.min(...ys) - own.top}px`,
    width: `${Math.abs(x[1] - x[0])}px`,
    height: `${Math.abs(ys[1] - ys[0])}px`,
  }
})

function begin({ clientX, clientY, pointerId, button }: PointerEvent): void {
  const canvas = document
    .elementsFromPoint(clientX, clientY)
    .find((element) => element instanceof HTMLCanvasElement)
  const chart = canvas && Chart.getChart(canvas)
  if (!chart || button !== 0) return
  layer.value!.setPointerCapture(pointerId)
  drag.value = { chart, x: [clientX, clientX], y: [clientY, clientY] }
}

function move({ clientX, clientY }: PointerEvent): void {
  if (!drag.value) return
  const { chart, x, y } = drag.value
  drag.value = { chart, x: [x[0], clientX], y: [y[0], clientY] }
}

function end(): void {
  const dragged = drag.value
  drag.value = undefined
  if (!dragged || Math.abs(dragged.x[1] - dragged.x[0]) < SMALLEST_DRAG) return
  const { scales, canvas } = dragged.chart
  const { left, top } = canvas.getBoundingClientRect()
  const values = (axis: 'x' | 'y', origin: number): Range =>
    dragged[axis]
      .map((pixel) => scales[axis].getValueForPixel(pixel - origin)!)
      .sort((a, b) => a - b) as Range
  const spans = { x: scales.x.max - scales.x.min, y: scales.y.max - scales.y.min }
  emit('dragged', { x: values('x', left), y: values('y', top), spans })
}
</script>

<template>
  <div
    ref="layer"
    class="layer"
    @pointerdown="begin"
    @pointermove="move"
    @pointerup="end"
    @pointercancel="drag = undefined"
  >
    <div v-if="outline" class="outline" :style="outline" />
  </div>
</template>

<style scoped>
.layer {
  position: absolute;
  inset: 0;
  overflow: hidden;
  cursor: crosshair;
  touch-action: none;
}
.outline {
  position: absolute;
  border: 1px solid var(--accent-text);
  background: color-mix(in srgb, var(--accent) 18%, transparent);
}
</style>
