<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { LiveFrame } from '../../core/simulation/live.ts'
import { quantity } from '../../core/study/quantities.ts'
import type { Scales } from '../../core/study/sample/scales.ts'
import { formatAmount, formatNumber } from '../ui/format.ts'

const props = defineProps<{
  frame: LiveFrame
  /** What the sample makes of the reduced units. They are NaN without one. */
  scales: Scales
  /** What the frame's voltage is, if a current can flow. */
  voltageKey?: 'voltage' | 'electricField'
}>()

/** Numbers that changed with every frame could not be read. */
const READING_MILLISECONDS = 300
const TRACE_LENGTH = 60

const siScale = (key: string): { factor: number; unit: string } =>
  quantity(key).siScale!(props.scales)
// The reduced unit changes with Ic(T), which must not look like a change of the voltage.
const voltageScale = (): number => props.scales.voltage || 1
const voltageLabel = computed(() => props.voltageKey && quantity(props.voltageKey).label)

const reading = shallowRef({ frame: props.frame, voltage: 0, seconds: 0 })
const trace = shallowRef<number[]>([])
let lastRead = performance.now()
let phase = 0
let seconds = 0

watch(
  () => props.frame,
  (frame, before) => {
    phase += frame.voltage * (frame.time - before.time)
    seconds += (frame.time - before.time) * siScale('time').factor
    if (performance.now() - lastRead < READING_MILLISECONDS) return
    const voltage = phase / (frame.time - reading.value.frame.time)
    reading.value = { frame, voltage, seconds }
    trace.value = [...trace.value.slice(1 - TRACE_LENGTH), voltage * voltageScale()]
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
  const [low, high] = [Math.min(0, ...trace.value), Math.max(0.01 * voltageScale(), ...trace.value)]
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

function shown(key: string, reduced: number): string {
  const { factor, unit } = siScale(key)
  return factor ? formatAmount(Number(reduced.toFixed(3)) * factor, unit, 3) : fixed(reduced)
}
</script>

<template>
  <dl class="ui-facts readings">
    <dt>Time</dt>
    <dd>
      {{
        reading.seconds
          ? formatAmount(reading.seconds, 's', 3)
          : formatNumber(Math.round(reading.frame.time))
      }}
    </dd>
    <dt>Energy per island</dt>
    <dd>{{ shown('energy', reading.frame.energy) }}</dd>
    <template v-for="(count, name) in charges" :key="name">
      <dt>{{ name }}</dt>
      <dd>{{ count }}</dd>
    </template>
    <template v-if="voltageLabel">
      <dt>{{ voltageLabel }}</dt>
      <dd>{{ shown(voltageKey!, reading.voltage) }}</dd>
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
