<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ComparedSet } from '../../core/fitting/report/comparison.ts'
import {
  canShowMaps,
  comparisonFigure,
  defaultView,
  type ComparisonView,
} from '../../core/fitting/report/figure.ts'
import EditableFigure from '../plots/EditableFigure.vue'
import UiSegmented from '../ui/UiSegmented.vue'

const { sets } = defineProps<{ sets: ComparedSet[]; name: string; fit?: string }>()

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
    <EditableFigure :figure="figure" :name="name" :kept-as="fit && `fit ${fit}`">
      <UiSegmented
        v-if="canShowMaps(sets)"
        class="views"
        label="View"
        hide-label
        :options="VIEWS"
        :model-value="view"
        @update:model-value="chosen = $event"
      />
    </EditableFigure>
  </div>
</template>

<style scoped>
.comparison {
  flex: 1;
  min-height: 0;
}
.views {
  width: 150px;
}
</style>
