<script setup lang="ts">
/** What changes with every move of the pointer, kept off the canvas so that it needs no repaint. */
import { computed } from 'vue'
import type { Position } from '../../../core/lattice/edit/network.ts'
import { islandRadius, type Drawing } from '../../lattice/layers.ts'
import { toScreen, type Viewport } from '../../lattice/viewport.ts'
import { formatNumber } from '../../ui/format.ts'
import { useWorkspace } from '../workspace.ts'
import type { Pointer, Sketch } from './gesture.ts'
import { strokesOf } from './hit.ts'
import type { Tool } from './tools.ts'

const props = defineProps<{
  drawing: Drawing
  view: Viewport
  sketch: Sketch
  pointer?: Pointer
  aims?: Tool['aims']
}>()

const workspace = useWorkspace()
const radius = computed(() => Math.max(2, islandRadius(props.drawing.spacing * props.view.scale)))

function islandPlace(island: number | undefined): Position | undefined {
  const { x, y } = props.drawing.lattice
  return island === undefined || island >= x.length ? undefined : { x: x[island], y: y[island] }
}

function circleAt(point: Position, r: number): { cx: number; cy: number; r: number } {
  const { left, top } = toScreen(props.view, point)
  return { cx: left, cy: top, r }
}

const pointsOf = (corners: Position[]): string =>
  corners.map((corner) => Object.values(toScreen(props.view, corner)).join()).join(' ')

const hovered = computed(() =>
  props.aims ? islandPlace(props.pointer?.part?.islands[0]) : undefined,
)
const hoveredStrokes = computed(() => {
  const junction = props.pointer?.part?.junctions[0]
  if (props.aims !== 'parts' || props.sketch.marquee || junction === undefined) return []
  return junction < props.drawing.lattice.from.length ? strokesOf(props.drawing, junction) : []
})
/** Where a click would land. */
const target = computed(() =>
  props.aims === 'places' ? (hovered.value ?? props.pointer?.snapped) : undefined,
)
const anchor = computed(() => islandPlace(props.sketch.anchor))

const reading = computed(() => {
  const place = hovered.value ?? target.value
  if (!place) return undefined
  const name = hovered.value ? `Island ${props.pointer?.part?.islands[0]} at ` : ''
  return `${name}${formatNumber(place.x)}, ${formatNumber(place.y)}`
})
</script>

<template>
  <svg aria-hidden="true">
    <polyline
      v-for="(stroke, k) in hoveredStrokes"
      :key="k"
      class="hover"
      :points="pointsOf(stroke)"
    />
    <polyline v-if="anchor && target" class="pending" :points="pointsOf([anchor, target])" />
    <circle v-if="anchor" class="ring" v-bind="circleAt(anchor, radius + 3)" />
    <circle v-if="hovered" class="ring" v-bind="circleAt(hovered, radius + 3)" />
    <circle v-else-if="target" class="ghost" v-bind="circleAt(target, radius)" />
    <polygon
      v-if="sketch.marquee?.kind === 'polygon'"
      class="area"
      :points="pointsOf(sketch.marquee.corners)"
    />
    <template v-if="sketch.corners">
      <polygon
        class="area"
        :points="pointsOf(target ? [...sketch.corners, target] : sketch.corners)"
      />
      <circle class="ring" v-bind="circleAt(sketch.corners[0], 6)" />
    </template>
    <template v-if="workspace.outline?.kind === 'ring'">
      <circle
        v-for="(size, k) in [workspace.outline.inner, workspace.outline.outer]"
        :key="k"
        class="pending"
        v-bind="circleAt(workspace.outline.centre, size * view.scale)"
      />
    </template>
  </svg>
  <span v-if="reading" class="reading ui-muted ui-small">{{ reading }}</span>
</template>

<style scoped>
svg {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: none;
  stroke: var(--accent-text);
  stroke-linecap: round;
  stroke-width: 1.5;
  pointer-events: none;
}
.hover {
  stroke-opacity: 0.4;
  stroke-width: 7;
}
.pending {
  stroke-dasharray: 5 5;
}
.ghost {
  fill: var(--accent-text);
  fill-opacity: 0.45;
  stroke: none;
}
.area {
  fill: var(--accent-text);
  fill-opacity: 0.1;
  stroke-width: 1;
}
.reading {
  position: absolute;
  bottom: 8px;
  left: 8px;
  padding: 2px 6px;
  border-radius: 4px;
  background: var(--canvas);
  font-variant-numeric: tabular-nums;
  pointer-events: none;
}
</style>
