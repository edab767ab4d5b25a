<script setup lang="ts">
/** Paints layers, and lets the user pan and zoom. The slot lies on top, for marks and tools. */
import { Maximize, ZoomIn, ZoomOut } from '@lucide/vue'
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import { clamp } from '../../core/analysis/fits/numbers.ts'
import type { Position } from '../../core/lattice/edit/network.ts'
import type { Bounds } from '../../core/lattice/geometry.ts'
import UiIconButton from '../ui/UiIconButton.vue'
import { Pen, type Layer } from './pen.ts'
import { usePalette } from './use-palette.ts'
import { fitted, panned, toScene, zoomed, type ScreenPoint, type Viewport } from './viewport.ts'

const props = defineProps<{
  layers: Layer[]
  /** What "Fit" shows. */
  frame: Bounds
  /** The pixels that "Fit" leaves free round the frame, at the least. */
  margin?: number
  /** The view fits the frame again whenever this changes. */
  fitKey?: unknown
  label: string
  /** A picture only, as in a thumbnail. */
  still?: boolean
  /** Takes the place of a click, or on Enter the middle of the view. */
  onPick?: (position: Position) => void
}>()

const PAN_STEP = 48
/** A press that moves by more pixels is a drag. */
const CLICK_SLACK = 4
const ZOOM_STEP = 1.3
const ARROWS: Record<string, ScreenPoint> = {
  ArrowLeft: { left: PAN_STEP, top: 0 },
  ArrowRight: { left: -PAN_STEP, top: 0 },
  ArrowUp: { left: 0, top: PAN_STEP },
  ArrowDown: { left: 0, top: -PAN_STEP },
}

const root = useTemplateRef('root')
const canvas = useTemplateRef('canvas')
const palette = usePalette()
const view = shallowRef<Viewport>({ centre: { x: 0, y: 0 }, scale: 1, width: 0, height: 0 })
/** Until the user moves the view, it follows the canvas's size. */
let fittedTo: Bounds | undefined = props.frame
let image: ImageData | undefined
let request = 0
let grip: ScreenPoint | undefined
let dragging = false

function paint(): void {
  request = 0
  const width = Math.round(view.value.width * devicePixelRatio)
  const height = Math.round(view.value.height * devicePixelRatio)
  if (!canvas.value || width * height === 0) return
  if (image?.width !== width || image.height !== height) {
    image = new ImageData(width, height)
    Object.assign(canvas.value, { width, height })
  }
  const pen = new Pen(image, view.value, palette.value.paper)
  for (const layer of props.layers) layer(pen)
  canvas.value.getContext('2d')?.putImageData(image, 0, 0)
}

function fit(): void {
  fittedTo = props.frame
  view.value = fitted(view.value, fittedTo, props.margin)
}

function pan(by: ScreenPoint): void {
  fittedTo = undefined
  view.value = panned(view.value, by)
}

function zoom(factor: number, about?: ScreenPoint): void {
  const { scale, width, height } = view.value
  const whole = fitted(view.value, props.frame).scale
  const allowed = clamp(
    factor,
    Math.min(1, whole / 20 / scale),
    Math.max(1, (whole * 1000) / scale),
  )
  fittedTo = undefined
  view.value = zoomed(view.value, allowed, about ?? { left: width / 2, top: height / 2 })
}

function placeOf(event: MouseEvent): ScreenPoint {
  const { left, top } = root.value!.getBoundingClientRect()
  return { left: event.clientX - left, top: event.clientY - top }
}

function onWheel(event: WheelEvent): void {
  // A lattice that is part of a scrolling page zooms only once it has been clicked.
  const scrolls = root.value?.closest('.ui-page-body:not(.flush), .ui-tabs-panel')
  const chosen = event.ctrlKey || root.value?.contains(document.activeElement)
  if (props.still || (scrolls && !chosen)) return
  event.preventDefault()
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30)
  zoom(ZOOM_STEP ** (-pixels / (event.ctrlKey ? 30 : 120)), placeOf(event))
}

function onPointerDown(event: PointerEvent): void {
  if (props.still) return
  root.value?.setPointerCapture(event.pointerId)
  grip = placeOf(event)
  dragging = false
}

function onPointerMove(event: PointerEvent): void {
  if (!grip) return
  const at = placeOf(event)
  dragging ||= Math.hypot(at.left - grip.left, at.top - grip.top) > CLICK_SLACK
  if (!dragging) return
  pan({ left: at.left - grip.left, top: at.top - grip.top })
  grip = at
}

function onPointerUp(event: PointerEvent): void {
  if (grip && !dragging && event.button === 0) props.onPick?.(toScene(view.value, grip))
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return
  if (event.key in ARROWS) pan(ARROWS[event.key])
  else if (event.key === '+' || event.key === '=') zoom(ZOOM_STEP)
  else if (event.key === '-') zoom(1 / ZOOM_STEP)
  else if (event.key === 'f') fit()
  else if (event.key === 'Enter' && event.target === root.value && props.onPick)
    props.onPick(view.value.centre)
  else return
  event.preventDefault()
}

const observer = new ResizeObserver(([{ contentRect }]) => {
  const resized = { ...view.value, width: contentRect.width, height: contentRect.height }
  view.value = fittedTo ? fitted(resized, fittedTo, props.margin) : resized
})
onMounted(() => observer.observe(root.value!))
onBeforeUnmount(() => {
  observer.disconnect()
  cancelAnimationFrame(request)
})
watch(() => props.fitKey, fit)
watch([view, palette, () => props.layers], () => (request ||= requestAnimationFrame(paint)))

defineExpose({ fit })
</script>

<template>
  <div
    ref="root"
    class="lattice-canvas"
    :class="{ still, picking: onPick }"
    :role="still ? undefined : 'application'"
    :aria-label="still ? undefined : label"
    :tabindex="still ? undefined : 0"
    @wheel="onWheel"
    @pointerdown="onPointerDown"
    @pointermove="onPointerMove"
    @pointerup="onPointerUp"
    @lostpointercapture="grip = undefined"
    @keydown="onKey"
    @contextmenu.prevent
  >
    <canvas ref="canvas" aria-hidden="true" />
    <slot :view="view" />
    <div v-if="!still" class="zoom" @pointerdown.stop>
      <UiIconButton
        :icon="ZoomOut"
        label="Zoom out"
        shortcut="−"
        small
        @click="zoom(1 / ZOOM_STEP)"
      />
      <UiIconButton :icon="ZoomIn" label="Zoom in" shortcut="+" small @click="zoom(ZOOM_STEP)" />
      <UiIconButton :icon="Maximize" label="Fit to view" shortcut="F" small @click="fit" />
    </div>
  </div>
</template>

<style scoped>
.lattice-canvas {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  background: var(--canvas);
  outline: 0;
  user-select: none;
}
.lattice-canvas:not(.still) {
  cursor: grab;
  touch-action: none;
}
.lattice-canvas.picking {
  cursor: crosshair;
}
.picking:focus-visible::before {
  position: absolute;
  inset: calc(50% - 6px);
  z-index: 1;
  border: 2px solid var(--accent-text);
  border-radius: 50%;
  content: '';
}
.lattice-canvas:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 1px solid var(--accent-text);
  content: '';
  pointer-events: none;
}
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
.zoom {
  position: absolute;
  right: 8px;
  bottom: 8px;
  display: flex;
  padding: 2px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
}
</style>
