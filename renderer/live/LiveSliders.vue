<script setup lang="ts">
import { computed } from 'vue'
import { formatAmount, formatNumber } from '../ui/format.ts'
import UiSlider from '../ui/UiSlider.vue'
import type { LiveState } from './messages.ts'
import { takesField } from './settings.ts'
import { reachesOf, type Slid } from './sliders.ts'
import { useLiveControls } from './store.ts'
import type { Subject } from './subject.ts'

const props = defineProps<{ subject: Subject; state: LiveState }>()
const { settings } = useLiveControls()

// They are set once, so that a slider's ends stay put while it moves.
const reaches = reachesOf(settings, props.subject)
const hasField = takesField(settings, props.subject)

function shown(key: Slid): string {
  const { value, unit } = settings.conditions[key]
  const { min, max } = reaches[key]
  const rounded = Math.abs(value) < 1e-9 * (max - min) ? 0 : value
  return unit ? formatAmount(rounded, unit, 3) : formatNumber(rounded, 3)
}
const field = computed(() => {
  const { filling } = props.state.conditions
  const parts = [
    settings.conditions.filling.unit && shown('filling'),
    props.subject.lattice.faceArea !== undefined && `f = ${formatNumber(filling, 3)}`,
  ]
  return parts.filter(Boolean).join(', ')
})

function fieldHelp(): string | undefined {
  if (!hasField) return 'This network has no face. Give it a cell area in Design.'
  const { periodic, faceArea } = props.subject.lattice
  const steps = periodic.x && periodic.y ? ', in the steps that a torus holds' : ''
  return faceArea ? `f is the flux quanta per face${steps}.` : undefined
}
const isTotal = props.subject.lattice.terminals || settings.conditions.current.unit === 'A'
const drive = settings.conditions.acAmplitude.value ? 'The study’s AC drive is added.' : undefined
</script>

<template>
  <UiSlider
    v-model="settings.conditions.temperature.value"
    v-bind="reaches.temperature"
    label="Temperature"
    :display="shown('temperature')"
    :help="settings.conditions.temperature.unit ? undefined : 'In units of the Josephson energy.'"
  />
  <UiSlider
    v-model="settings.conditions.filling.value"
    v-bind="reaches.filling"
    label="Field"
    :step="(reaches.filling.max - reaches.filling.min) / 400"
    :display="field"
    :disabled="!hasField"
    :help="fieldHelp()"
  />
  <UiSlider
    v-model="settings.conditions.current.value"
    v-bind="reaches.current"
    :label="isTotal || !subject.currentScale ? 'Current' : 'Current density along y'"
    :step="(reaches.current.max - reaches.current.min) / 200"
    :display="shown('current')"
    :disabled="!subject.currentScale"
    :help="subject.currentScale ? drive : 'A current needs terminals, or periodic y.'"
  />
</template>
