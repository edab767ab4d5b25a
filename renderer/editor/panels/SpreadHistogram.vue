<script setup lang="ts">
import { computed } from 'vue'
import { meanAndDeviation } from '../../../core/lattice/voronoi.ts'
import { rangeOf, varies } from '../../lattice/junction-values.ts'
import { formatNumber } from '../../ui/format.ts'

const props = defineProps<{ values: ArrayLike<number>; name: string }>()

const histogram = computed(() => {
  const { values } = props
  const range = rangeOf(values)
  if (!varies(range)) return undefined
  const counts: number[] = Array(Math.min(32, Math.ceil(Math.sqrt(values.length)) + 2)).fill(0)
  for (let i = 0; i < values.length; i++) {
    const bin = Math.floor((counts.length * (values[i] - range.low)) / (range.high - range.low))
    counts[Math.min(bin, counts.length - 1)]++
  }
  return { ...range, ...meanAndDeviation(values), counts, tallest: Math.max(...counts) }
})
</script>

<template>
  <figure v-if="histogram">
    <div class="bars" role="img" :aria-label="`Histogram of ${name}`">
      <i
        v-for="(count, bin) in histogram.counts"
        :key="bin"
        :title="String(count)"
        :style="{ height: `${(100 * count) / histogram.tallest}%` }"
      />
    </div>
    <figcaption class="ui-small ui-muted">
      <span>{{ formatNumber(histogram.low, 2) }}</span>
      <span
        >mean {{ formatNumber(histogram.mean, 3) }}, deviation
        {{ formatNumber(histogram.deviation, 2) }}</span
      >
      <span>{{ formatNumber(histogram.high, 3) }}</span>
    </figcaption>
  </figure>
  <p v-else class="flat ui-muted ui-small">
    {{ values.length ? `No spread: all are ${formatNumber(values[0])}.` : 'Nothing to count yet.' }}
  </p>
</template>

<style scoped>
.bars {
  display: flex;
  align-items: end;
  gap: 1px;
  height: 64px;
  margin-bottom: 3px;
  border-bottom: 1px solid var(--border-strong);
}
.bars i {
  flex: 1;
  border-radius: 2px 2px 0 0;
  background: var(--accent);
}
figcaption {
  display: flex;
  justify-content: space-between;
}
.flat {
  display: grid;
  place-items: center;
  height: 84px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
</style>
