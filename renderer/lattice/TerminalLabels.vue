<script setup lang="ts">
import { computed } from 'vue'
import { clamp } from '../../core/analysis/fits/numbers.ts'
import type { Role } from '../../core/lattice/edit/roles.ts'
import { boundsOf } from '../../core/lattice/geometry.ts'
import { cssOf } from './colours.ts'
import { islandRadius, type Drawing } from './layers.ts'
import { ROLE_NAMES } from './role-names.ts'
import { toScreen, type Viewport } from './viewport.ts'

/** In pixels, for the longest name. */
const [WIDTH, HEIGHT] = [48, 18]

const props = defineProps<{ drawing: Drawing; view: Viewport }>()

/** Each label stands at its group's middle, on the side that faces away from the sample. */
const anchors = computed(() => {
  const { lattice, palette } = props.drawing
  if (!lattice.terminals) return []
  const { source, drain, probes } = lattice.terminals
  const all = boundsOf(lattice)
  return Object.entries({ source, drain, ...probes }).flatMap(([key, islands]) => {
    if (islands.length === 0) return []
    const role = key as Role
    const group = boundsOf({
      x: islands.map((i) => lattice.x[i]),
      y: islands.map((i) => lattice.y[i]),
    })
    const isColumn = group.top - group.bottom > group.right - group.left
    // A probe's row runs through the sample, so its label stands at the row's end.
    const beside = islands.length > 1 && isColumn === (role === 'source' || role === 'drain')
    const outX = beside ? Math.sign(group.left + group.right - all.left - all.right) || 1 : 0
    const outY = beside ? 0 : Math.sign(group.bottom + group.top - all.bottom - all.top) || 1
    const place = {
      x: (group.left + group.right + outX * (group.right - group.left)) / 2,
      y: (group.bottom + group.top + outY * (group.top - group.bottom)) / 2,
    }
    return [{ name: ROLE_NAMES[role], color: cssOf(palette[role]), place, outX, outY }]
  })
})

const labels = computed(() => {
  const gap = 2 * islandRadius(props.drawing.spacing * props.view.scale) + 5
  return anchors.value.map(({ name, color, place, outX, outY }) => {
    const { left, top } = toScreen(props.view, place)
    /** A label stays whole for as long as its place is in view. */
    const centre = (at: number, outward: number, size: number, room: number): string => {
      const wanted = at + outward * (gap + size / 2)
      return `${at >= 0 && at <= room ? clamp(wanted, size / 2, room - size / 2) : wanted}px`
    }
    const { width, height } = props.view
    const style = {
      color,
      left: centre(left, outX, WIDTH, width),
      top: centre(top, -outY, HEIGHT, height),
    }
    return { name, style }
  })
})
</script>

<template>
  <span v-for="{ name, style } in labels" :key="name" class="terminal-label" :style="style">
    {{ name }}
  </span>
</template>

<style scoped>
.terminal-label {
  position: absolute;
  padding: 0 4px;
  border-radius: 4px;
  background: var(--canvas);
  font-size: 11px;
  font-weight: 650;
  translate: -50% -50%;
  pointer-events: none;
}
</style>
