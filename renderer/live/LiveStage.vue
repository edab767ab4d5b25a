<script setup lang="ts">
import { computed } from 'vue'
import { nearestFilling } from '../../core/lattice/gauge.ts'
import type { Dynamics } from '../../core/study/point.ts'
import { MODELS } from '../experiments/names.ts'
import LatticeView from '../lattice/LatticeView.vue'
import { largestMagnitude } from '../lattice/state-layers.ts'
import { formatNumber } from '../ui/format.ts'
import UiNotice from '../ui/UiNotice.vue'
import UiNumberField from '../ui/UiNumberField.vue'
import UiSection from '../ui/UiSection.vue'
import UiSegmented from '../ui/UiSegmented.vue'
import UiSlider from '../ui/UiSlider.vue'
import UiState from '../ui/UiState.vue'
import { circuitInUse } from './circuit.ts'
import LiveCircuit from './LiveCircuit.vue'
import LiveReadings from './LiveReadings.vue'
import { useLiveControls } from './store.ts'
import type { Subject } from './subject.ts'
import { useSimulation } from './use-simulation.ts'

const props = defineProps<{ subject: Subject; seed: number; paused: boolean }>()
const controls = useLiveControls()

const models = Object.entries(MODELS).map(([value, label]) => ({
  value: value as Dynamics['model'],
  label,
}))
const lattice = computed(() => props.subject.lattice)
const fullCurrent = computed(() => largestMagnitude(lattice.value.ic))
const takesField = computed(() => lattice.value.faceArea !== undefined)
const filling = computed(() =>
  takesField.value ? nearestFilling(props.subject.spec, controls.filling) : 0,
)
const current = computed(() => controls.drive * props.subject.currentScale)
const names = computed(() =>
  lattice.value.terminals
    ? { current: 'Current', voltage: 'Voltage' }
    : { current: 'Current density along y', voltage: 'Electric field' },
)
const fieldHelp = computed(() => {
  if (!takesField.value) return 'This network has no face. Give it a cell area in Design.'
  const { periodic } = lattice.value
  return `Flux quanta per face${periodic.x && periodic.y ? ', in the steps that a torus holds' : ''}.`
})

/** Each step of screening costs the square of the number of faces. */
const MOST_SCREENED_JUNCTIONS = 2000
const screens = computed(() => {
  const { periodic, from } = lattice.value
  return !periodic.x && !periodic.y && from.length <= MOST_SCREENED_JUNCTIONS
})
const circuit = computed(() => circuitInUse(controls.circuit, controls.model, screens.value))
const setup = computed(() => {
  const { model, Q } = controls
  const { junctionArea = 0, ...values } = circuit.value
  const dynamics = model === 'rcsj' ? { model, Q, C0: 0, ...values } : { model, ...values }
  return { lattice: lattice.value, dynamics, seed: props.seed, junctionArea }
})
const { frame, error } = useSimulation(() => setup.value, {
  conditions: () => ({
    temperature: controls.temperature,
    filling: filling.value,
    current: current.value,
  }),
  speed: () => (props.paused ? 0 : 10 ** controls.pace),
})
</script>

<template>
  <div class="stage">
    <UiState v-if="error" kind="failed" title="The simulation stopped" :message="error" />
    <LatticeView
      v-else
      :lattice="lattice"
      :phases="frame?.phases"
      :current="frame?.current"
      :vorticity="frame?.vorticity"
      :flux="frame?.flux"
      :full-current="fullCurrent"
      label="Live lattice"
    />
    <aside aria-label="Controls">
      <UiSection title="Conditions">
        <UiNotice v-for="note in subject.notes" :key="note">{{ note }}</UiNotice>
        <UiSlider
          v-model="controls.temperature"
          label="Temperature"
          :min="0"
          :max="2.5"
          :step="0.01"
          help="In units of the Josephson energy."
        />
        <UiSlider
          v-model="controls.filling"
          label="Field"
          :min="-1"
          :max="1"
          :step="0.005"
          :display="`f = ${formatNumber(filling, 3)}`"
          :disabled="!takesField"
          :help="fieldHelp"
        />
        <UiSlider
          v-model="controls.drive"
          :label="subject.currentScale ? names.current : 'Current'"
          :min="-2"
          :max="2"
          :step="0.02"
          :display="formatNumber(current, 3)"
          :disabled="!subject.currentScale"
          :help="subject.currentScale ? undefined : 'A current needs terminals, or periodic y.'"
        />
      </UiSection>
      <UiSection title="Dynamics">
        <UiSegmented v-model="controls.model" label="Model" hide-label :options="models" />
        <UiNumberField
          v-if="controls.model === 'rcsj'"
          v-model="controls.Q"
          label="Quality factor Q"
          :min="0.01"
          :max="100"
          :step="0.5"
        />
        <UiSlider
          v-model="controls.pace"
          label="Speed"
          :min="0.5"
          :max="3"
          :step="0.1"
          :display="`up to ${formatNumber(10 ** controls.pace, 2)} time units/s`"
        />
      </UiSection>
      <UiSection title="Readings">
        <LiveReadings
          v-if="frame"
          :frame="frame"
          :voltage-label="subject.currentScale ? names.voltage : undefined"
        />
        <p v-else-if="!error" class="ui-muted" role="status">Starting…</p>
      </UiSection>
      <UiSection title="Real circuit">
        <LiveCircuit :screens="screens" :most-screened="MOST_SCREENED_JUNCTIONS" />
      </UiSection>
    </aside>
  </div>
</template>

<style scoped>
.stage {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 296px;
  height: 100%;
}
aside {
  overflow: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
