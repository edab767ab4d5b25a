<script setup lang="ts">
import { markerPath } from '../../../core/plots/draw/marks.ts'
import type { Look } from '../../../core/plots/draw/palette.ts'
import type { Series } from '../../../core/plots/figure.ts'

defineProps<{ series: Series; look: Look }>()
</script>

<template>
  <svg width="24" height="12" :stroke="look.colour" aria-hidden="true">
    <path
      v-if="series.draw !== 'markers'"
      d="M0 6H24"
      :stroke-width="1.6 * (series.width ?? 1)"
      :stroke-dasharray="look.dash.map((length) => length * 1.6).join(' ')"
    />
    <path
      v-if="series.draw !== 'lines'"
      :d="markerPath(look.marker, 12, 6, 3)"
      stroke-width="1.2"
      :fill="series.hollow ? 'var(--surface)' : look.colour"
    />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
</style>
