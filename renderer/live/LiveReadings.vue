<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { LiveFrame } from '../../core/simulation/live.ts'
import { formatNumber } from '../ui/format.ts'

const props = defineProps<{
  frame: LiveFrame
  /** What the frame's voltage is, if a current can flow. */
  voltageLabel?: string
}>()

/** Numbers that changed with every frame could not be read. */
const READING_MILLISECONDS = 300
const TRACE_LENGTH = 60

const reading = shallowRef({ frame: props.frame, voltage: 0 })
const trace = shallowRef<number[]>([])
let lastRead = performance.now()
let phase = 0

watch(
  () => props.frame,
  (frame, before) => {
    phase += frame.voltage * (frame.time - before.time)
    if (performance.now() - lastRead < READING_MILLISECONDS) return
    const voltage = phase / (frame.time - reading.value.frame.time)
    reading.value = { frame, voltage }
    trace.value = [...trace.value.slice(1 - TRACE_LENGTH), voltage]
    lastRead = performance.now()
    phase = 0
  },
  { flush: 'sync' },
)

const charges = computed(() => {
  const { vorticity } = reading.value.frame
  const total = (sign: number): number =>
    vorticity.reduce((sum, n) => sum + Math.max(0, sign * n), 0)
  return vorticity.length > 0 ? { Vortices: total(1), Antivortices: total(-1) } : {}
})
const line = computed(() => {
  const [low, high] = [Math.min(0, ...trace.value), Math.max(0.01, ...trace.value)]
  const height = (value: number): number => (high - value) / (high - low)
  return {
    zero: height(0),
    points: trace.value.map((value, k) => `${k},${height(value)}`).join(' '),
  }
})
const fixed = (value: number): string =>
  value
    .toFixed(3)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−')
</script>

<template>
  <dl class="ui-facts readings">
    <dt>Time</dt>
    <dd>{{ formatNumber(Math.round(reading.frame.time)) }}</dd>
    <dt>Energy per island</dt>
    <dd>{{ fixed(reading.frame.energy) }}</dd>
    <template v-for="(count, name) in charges" :key="name">
      <dt>{{ name }}</dt>
      <dd>{{ count }}</dd>
    </template>
    <template v-if="voltageLabel">
      <dt>{{ voltageLabel }}</dt>
      <dd>{{ fixed(reading.voltage) }}</dd>
    </template>
  </dl>
  <svg
    v-if="voltageLabel"
    :viewBox="`0 -0.08 ${TRACE_LENGTH - 1} 1.16`"
    preserveAspectRatio="none"
    role="img"
    :aria-label="`${voltageLabel} over the last seconds`"
  >
    <line :x2="TRACE_LENGTH" :y1="line.zero" :y2="line.zero" />
    <polyline :points="line.points" />
  </svg>
</template>

<style scoped>
.readings {
  font-variant-numeric: tabular-nums;
}
svg {
  width: 100%;
  height: 44px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
  fill: none;
}
svg * {
  vector-effect: non-scaling-stroke;
}
line {
  stroke: var(--border-strong);
}
polyline {
  stroke: var(--accent-text);
  stroke-width: 1.5;
}
</style>
