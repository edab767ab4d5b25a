<script setup lang="ts">
import { FileUp, Plus, Target } from '@lucide/vue'
import { computed } from 'vue'
import type { MeasurementListing } from '../../core/lab/archive/measurements.ts'
import UiButton from '../ui/UiButton.vue'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiMenu from '../ui/UiMenu.vue'
import UiNumberField from '../ui/UiNumberField.vue'
import UiSection from '../ui/UiSection.vue'
import UiState from '../ui/UiState.vue'
import ComparisonFigure from './ComparisonFigure.vue'
import DataChoice from './DataChoice.vue'
import FitStatus from './FitStatus.vue'
import FitSummary from './FitSummary.vue'
import ModelSection from './ModelSection.vue'
import { usePreview } from './preview.ts'
import { useFitSession } from './session.ts'
import { useFitSetup } from './setup.ts'
import SplitPane from './SplitPane.vue'
import UnfinishedFits from './UnfinishedFits.vue'
import ValuesSection from './ValuesSection.vue'

const { measurements } = defineProps<{ measurements: MeasurementListing[] }>()
const emit = defineEmits<{ pick: [] }>()
const setup = useFitSetup()
const session = useFitSession()
const preview = usePreview()

const fit = computed(() => (session.isFitted ? session.result : undefined))
const sets = computed(() => (fit.value?.body.report ?? preview.comparison).sets)
const stored = computed(() =>
  measurements.map(({ id, name }) => ({ label: name, perform: () => setup.add(id) })),
)
const addable = computed(() => [
  { label: 'A file…', icon: FileUp, perform: () => emit('pick') },
  'separator' as const,
  ...stored.value,
])
</script>

<template>
  <UiState
    v-if="setup.selections.length === 0"
    :icon="Target"
    :title="
      setup.run ? `Drop a measurement to lay over “${setup.run.name}”` : 'Drop a measurement here'
    "
    message="It is laid over a simulation that follows your sliders. Fit then finds Ic, R, the cell area and more, with uncertainties."
  >
    <UiButton variant="primary" :icon="FileUp" @click="emit('pick')">Choose a file</UiButton>
    <UiMenu v-if="stored.length > 0" :items="stored"
      ><UiButton>Use a stored measurement</UiButton></UiMenu
    >
    <UnfinishedFits :states="['stopped']" />
  </UiState>
  <SplitPane v-else>
    <template #side>
      <UiSection title="Measurements">
        <template #actions>
          <UiMenu :items="addable"
            ><UiButton small variant="ghost" :icon="Plus">Add</UiButton></UiMenu
          >
        </template>
        <DataChoice
          v-for="({ measurement }, index) in setup.selections"
          :key="`${index} ${measurement}`"
          :index="index"
          :measurement="measurements.find(({ id }) => id === measurement)"
        />
      </UiSection>
      <ModelSection />
      <ValuesSection />
      <UiSection title="Method">
        <UiCheckbox
          label="Tolerate outliers"
          help="Spikes, or a switch in the wrong place, then hardly pull."
          :model-value="setup.loss === 'robust'"
          @update:model-value="setup.loss = $event ? 'robust' : 'squares'"
        />
        <UiNumberField
          :model-value="session.effort"
          label="Simulation effort"
          help="A large grid may need more than this."
          unit="s of one core"
          :min="1"
          :max="1e6"
          @update:model-value="session.effort = $event!"
        />
      </UiSection>
    </template>
    <FitStatus />
    <ComparisonFigure
      v-if="sets.length > 0"
      :sets="sets"
      :name="fit?.name ?? 'overlay'"
      :fit="fit?.id"
    />
    <FitSummary v-if="fit" :id="fit.id" :report="fit.body.report" />
  </SplitPane>
</template>
