<script setup lang="ts">
import type { LegendEntry } from '../../../core/plots/draw/legend.ts'
import CurveSample from './CurveSample.vue'
import RichText from './RichText.vue'

defineProps<{ entries: LegendEntry[] }>()
</script>

<template>
  <ul class="legend" aria-label="Legend">
    <li v-for="({ label, series, look }, index) in entries" :key="index">
      <CurveSample :series="series" :look="look" />
      <RichText :label="label" />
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
  padding: 0;
  font-size: calc(12px * var(--text-scale));
  list-style: none;
}
li {
  display: flex;
  align-items: center;
  gap: 5px;
  overflow-wrap: anywhere;
}
</style>
