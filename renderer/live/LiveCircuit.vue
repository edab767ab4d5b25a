<script setup lang="ts">
import { computed } from 'vue'
import { CIRCUIT_VALUES } from '../../core/study/tables/circuit-values.ts'
import UiNumberField from '../ui/UiNumberField.vue'
import { keysShown, USUAL } from './circuit.ts'
import { useLiveControls } from './store.ts'
import { MOST_SCREENED_JUNCTIONS } from './subject.ts'

const props = defineProps<{ screens: boolean }>()
const controls = useLiveControls()

const keys = computed(() =>
  keysShown(controls.settings.circuit, controls.settings.model, props.screens),
)
const note = computed(() => {
  if (controls.settings.model === 'langevin') return 'Inductance and screening need RSJ or RCSJ.'
  const most = MOST_SCREENED_JUNCTIONS.toLocaleString('en')
  return props.screens ? '' : `Screening needs open boundaries, and here at most ${most} junctions.`
})
</script>

<template>
  <div class="fields">
    <UiNumberField
      v-for="key in keys"
      :key="key"
      v-model="controls.settings.circuit[key]"
      v-bind="CIRCUIT_VALUES[key].bounds"
      :label="CIRCUIT_VALUES[key].label"
      :title="CIRCUIT_VALUES[key].help"
      :placeholder="String(USUAL[key] ?? 'Off')"
      :disabled="key === 'screening' && !screens"
      optional
    />
  </div>
  <p class="ui-muted ui-small">
    In reduced units. A change starts the simulation again. {{ note }}
  </p>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
  align-items: start;
}
</style>
