<script setup lang="ts">
import { computed } from 'vue'
import type { Figure } from '../../core/plots/figure.ts'
import type { LawCurve } from '../../core/samples/law-curve.ts'
import FigureView from '../plots/FigureView.vue'
import UiSection from '../ui/UiSection.vue'

const { law } = defineProps<{ law: LawCurve }>()

const figure = computed((): Figure => ({
  legend: 'none',
  panels: [
    {
      kind: 'curves',
      x: { label: '$T$', unit: 'K' },
      y: { label: '$I_c$', unit: 'A' },
      series: [
        { label: 'The law', x: law.kelvin, y: law.amperes, draw: 'lines' },
        {
          label: 'As described',
          x: [law.described.kelvin],
          y: [law.described.amperes],
          draw: 'markers',
        },
      ],
    },
  ],
}))
</script>

<template>
  <UiSection :title="`Ic(T) of ${law.of === 'device' ? 'the device' : 'one junction'}`">
    <div class="plot"><FigureView :figure="figure" /></div>
    <p class="ui-muted ui-small">{{ law.summary }}</p>
  </UiSection>
</template>

<style scoped>
.plot {
  height: 180px;
  margin: -4px -8px;
}
</style>
