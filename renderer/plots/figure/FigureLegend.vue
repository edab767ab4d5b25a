<script setup lang="ts">
import { legendEntries } from '../../../core/plots/draw/legend.ts'
import { markerPath } from '../../../core/plots/draw/marks.ts'
import type { Series } from '../../../core/plots/figure.ts'
import { screenLooks } from './looks.ts'
import RichText from './RichText.vue'

defineProps<{ series: Series[] }>()
</script>

<template>
  <ul class="legend ui-small" aria-label="Legend">
    <li v-for="entry in legendEntries(series, screenLooks(series))" :key="entry.label">
      <svg width="24" height="12" :stroke="entry.look.colour" aria-hidden="true">
        <path
          v-if="entry.series.draw !== 'markers'"
          d="M0 6H24"
          stroke-width="1.6"
          :stroke-dasharray="entry.look.dash.map((length) => length * 1.6).join(' ')"
        />
        <path
          v-if="entry.series.draw !== 'lines'"
          :d="markerPath(entry.look.marker, 12, 6, 3)"
          stroke-width="1.2"
          :fill="entry.series.hollow ? 'var(--surface)' : entry.look.colour"
        />
      </svg>
      <RichText :label="entry.label" />
    </li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 2px 14px;
  margin: 0;
  padding: 4px 14px 2px 68px;
  list-style: none;
}
li {
  display: flex;
  align-items: center;
  gap: 5px;
  overflow-wrap: anywhere;
}
svg {
  flex: none;
}
</style>
