<script setup lang="ts">
/** Lies over the canvas, and turns the pointer into the active tool's gestures. */
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue'
import { islandsOf } from '../../../core/lattice/edit/clipboard.ts'
import { moveIslands } from '../../../core/lattice/edit/draw.ts'
import type { Drawing } from '../../lattice/layers.ts'
import { toScene, type Viewport } from '../../lattice/viewport.ts'
import { isTyping, useKeys } from '../../services/keys.ts'
import { NOTHING, useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'
import { closePolygon } from './drawing.ts'
import type { Gesture, Pointer, Sketch } from './gesture.ts'
import { snapped } from './grid.ts'
import { partAt } from './hit.ts'
import SketchMarks from './SketchMarks.vue'
import { TOOLS } from './tools.ts'

const props = defineProps<{ drawing: Drawing; view: Viewport }>()

/** A press that moves fewer pixels is a click. */
const DRAG_START = 4
/** Junctions drawn shorter than this many pixels are too small to aim at. */
const CROWDED = 24
const FREE_NUDGE = { x: 0.1, y: 0.1 }
const NUDGES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

const editor = useEditor()
const workspace = useWorkspace()
const sketch = shallowReactive<Sketch>({})
const context = { editor, workspace, sketch }
const pointer = shallowRef<Pointer>()
const spaceHeld = ref(false)
const tool = computed(() => TOOLS[spaceHeld.value ? 'pan' : workspace.activeTool])
let press: { gesture: Gesture; start: PointerEvent; dragged: boolean } | undefined

function pointerOf(event: PointerEvent): Pointer {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect()
  const at = toScene(props.view, { left: event.clientX - left, top: event.clientY - top })
  const { scale } = props.view
  const part = tool.value.aims && partAt(props.drawing, at, scale)
  const crowded = props.drawing.spacing * scale < CROWDED
  return {
    at,
    snapped: snapped(at, workspace.grid, scale),
    part,
    crowded,
    shift: event.shiftKey,
    scale,
  }
}

function endPress(): void {
  if (press) editor.preview = undefined
  press = undefined
  sketch.marquee = undefined
}

function dropSketch(): void {
  endPress()
  sketch.anchor = sketch.corners = undefined
}

function onDown(event: PointerEvent): void {
  if (event.button === 2) dropSketch()
  // Any other press reaches the canvas below, which pans.
  if (event.button !== 0 || !tool.value.press) return
  event.stopPropagation()
  const surface = event.currentTarget as Element
  surface.setPointerCapture(event.pointerId)
  // A half-typed value is applied now, before this press changes the selection that it is for.
  surface.parentElement?.focus({ focusVisible: false })
  press = { gesture: tool.value.press(context, pointerOf(event)), start: event, dragged: false }
}

function onMove(event: PointerEvent): void {
  pointer.value = pointerOf(event)
  if (!press) return
  const { clientX, clientY } = press.start
  press.dragged ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) >= DRAG_START
  if (press.dragged) press.gesture.drag?.(pointer.value)
}

function onUp(event: PointerEvent): void {
  if (press?.dragged) press.gesture.drop?.(pointerOf(event))
  else press?.gesture.click?.()
  endPress()
}

function nudge([x, y]: [number, number]): void {
  const step = workspace.grid?.step ?? FREE_NUDGE
  editor.edit('Move', (network) =>
    moveIslands(network, islandsOf(network, editor.selection), { x: x * step.x, y: y * step.y }),
  )
}

function escape(): void {
  if (press || sketch.anchor !== undefined || sketch.corners) dropSketch()
  else if (workspace.operation) workspace.operation = undefined
  else if (editor.hasSelection) editor.selection = NOTHING
  else workspace.tool = 'select'
}

useKeys((key, event) => {
  if (isTyping(event)) return false
  const onCanvas = (event.target as Element).matches('body, .lattice-canvas')
  if (key === 'Escape') escape()
  else if (key === 'Enter' && sketch.corners) closePolygon(context)
  else if (key === ' ' && (onCanvas || pointer.value)) holdSpace()
  else if (key in NUDGES && onCanvas && editor.hasSelection && tool.value.press) nudge(NUDGES[key])
  else return false
  return true
})

function holdSpace(): void {
  if (spaceHeld.value) return
  spaceHeld.value = true
  for (const end of ['keyup', 'blur']) {
    addEventListener(end, () => (spaceHeld.value = false), { once: true })
  }
}

watch(() => workspace.activeTool, dropSketch)
// After an edit, indices from before it may name other parts.
watch(
  () => editor.spec,
  () => {
    pointer.value &&= { ...pointer.value, part: undefined }
    sketch.anchor = undefined
    endPress()
  },
  { flush: 'sync' },
)
</script>

<template>
  <div
    class="tool-surface"
    :class="{ aiming: tool.press, selecting: tool === TOOLS.select }"
    @pointerdown="onDown"
    @pointermove="onMove"
    @pointerup="onUp"
    @pointercancel="dropSketch"
    @pointerleave="pointer = undefined"
  >
    <SketchMarks
      :drawing="drawing"
      :view="view"
      :sketch="sketch"
      :pointer="pointer"
      :aims="tool.aims"
    />
  </div>
</template>

<style scoped>
.tool-surface {
  position: absolute;
  inset: 0;
}
.aiming {
  cursor: crosshair;
}
.selecting {
  cursor: default;
}
</style>
