<script setup lang="ts">
import { computed, shallowRef, watch, watchSyncEffect } from 'vue'
import { InputError } from '../../core/errors.ts'
import type { Dynamics } from '../../core/study/point.ts'
import { quantity } from '../../core/study/quantities.ts'
import { MODELS } from '../experiments/names.ts'
import LatticeView from '../lattice/LatticeView.vue'
import { fullScaleOf } from '../lattice/state-layers.ts'
import { formatAmount, formatNumber } from '../ui/format.ts'
import UiNotice from '../ui/UiNotice.vue'
import UiNumberField from '../ui/UiNumberField.vue'
import UiSection from '../ui/UiSection.vue'
import UiSegmented from '../ui/UiSegmented.vue'
import UiSlider from '../ui/UiSlider.vue'
import UiState from '../ui/UiState.vue'
import LiveCircuit from './LiveCircuit.vue'
import LiveReadings from './LiveReadings.vue'
import LiveSliders from './LiveSliders.vue'
import type { LiveSetup } from './messages.ts'
import { stateOf } from './settings.ts'
import { useLiveControls } from './store.ts'
import type { Subject } from './subject.ts'
import { useSimulation } from './use-simulation.ts'

const { subject, seed, paused } = defineProps<{ subject: Subject; seed: number; paused: boolean }>()
const controls = useLiveControls()
const { settings } = controls
const { lattice } = subject

const models = Object.entries(MODELS).map(([value, label]) => ({
  value: value as Dynamics['model'],
  label,
}))
const fullCurrent = fullScaleOf(lattice.ic)

/** The last that a study would have taken. Beyond that, `refusal` says why it stays. */
const state = shallowRef(stateOf(settings, subject))
const refusal = shallowRef<string>()
watchSyncEffect(() => {
  try {
    state.value = stateOf(settings, subject)
    refusal.value = undefined
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    refusal.value = error.message
  }
})

// Another model or circuit has another state, so it starts again. The sliders carry the state on.
const setup = shallowRef<LiveSetup>()
watch(
  () => JSON.stringify([seed, settings.model, settings.circuit]),
  () => (setup.value = { lattice, dynamics: state.value.dynamics, seed }),
  { immediate: true },
)
const { frame, error } = useSimulation(() => setup.value, {
  state: () => ({ conditions: state.value.conditions, dynamics: state.value.dynamics }),
  speed: () => (paused ? 0 : 10 ** controls.pace),
})

const speed = computed(() => {
  const seconds = quantity('time').siScale!(state.value.scales).factor
  const units = 10 ** controls.pace
  return `up to ${seconds ? formatAmount(units * seconds, 's', 2) : `${formatNumber(units, 2)} time units`} a second`
})
const notes = computed(() => [
  ...(controls.isFaulty ? ['The study has a fault, so only its lattice is taken.'] : []),
  ...(settings.conditions.gradient.value ? ['The temperature gradient is left out.'] : []),
  ...(settings.sample?.wireWidth && !subject.screens
    ? ['The lattice is too large to watch with screening.']
    : []),
  ...subject.notes,
])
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
        <UiNotice v-for="note in notes" :key="note">{{ note }}</UiNotice>
        <UiNotice v-if="refusal" tone="danger">{{ refusal }}</UiNotice>
        <LiveSliders :subject="subject" :state="state" />
      </UiSection>
      <UiSection title="Dynamics">
        <UiSegmented v-model="settings.model" label="Model" hide-label :options="models" />
        <UiNumberField
          v-if="settings.model === 'rcsj' && !settings.sample?.capacitance"
          v-model="settings.Q"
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
          :display="speed"
        />
      </UiSection>
      <UiSection title="Readings">
        <LiveReadings
          v-if="frame"
          :frame="frame"
          :scales="state.scales"
          :voltage-key="
            subject.currentScale ? (lattice.terminals ? 'voltage' : 'electricField') : undefined
          "
        />
        <p v-else-if="!error" class="ui-muted" role="status">Starting…</p>
      </UiSection>
      <UiSection v-if="!settings.sample" title="Real circuit">
        <LiveCircuit :screens="subject.screens" />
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
