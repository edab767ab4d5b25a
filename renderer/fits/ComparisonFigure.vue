<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ComparedSet } from '../../core/fitting/report/comparison.ts'
import {
  canShowMaps,
  comparisonFigure,
  defaultView,
  type ComparisonView,
} from '../../core/fitting/report/figure.ts'
import FigureView from '../plots/FigureView.vue'
import UiSegmented from '../ui/UiSegmented.vue'

const { sets } = defineProps<{ sets: ComparedSet[]; name: string }>()

const VIEWS = [
  { value: 'curves', label: 'Curves' },
  { value: 'maps', label: 'Maps' },
] as const
const chosen = ref<ComparisonView>()
const view = computed(() => chosen.value ?? defaultView(sets))
const figure = computed(() => comparisonFigure(sets, view.value))
</script>

<template>
  <div class="comparison">
    <UiSegmented
      v-if="canShowMaps(sets)"
      class="views"
      label="View"
      hide-label
      :options="VIEWS"
      :model-value="view"
      @update:model-value="chosen = $event"
    />
    <FigureView :figure="figure" :export-name="name" />
  </div>
</template>

<style scoped>
.comparison {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: 8px 12px;
}
.views {
  position: absolute;
  z-index: 1;
  width: 150px;
}
</style>
