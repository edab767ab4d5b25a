<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import type { MeasurementListing } from '../../../core/lab/archive/measurements.ts'
import { amountOn } from '../../../core/measurements/amounts.ts'
import type { ImportChoices } from '../../../core/measurements/choices.ts'
import type { MeasuredAxis } from '../../../core/measurements/measurement.ts'
import { digitsFor } from '../../../core/measurements/steps/proposals.ts'
import { STEP_LABELS } from '../../../core/measurements/steps/step.ts'
import FigureView from '../../plots/FigureView.vue'
import { lab } from '../../services/lab.ts'
import { plural } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiDialog from '../../ui/UiDialog.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import NoticeList from '../NoticeList.vue'
import PreviewFailure from '../PreviewFailure.vue'
import { usePreview } from '../use-preview.ts'
import DragLayer, { type Dragged } from './DragLayer.vue'
import RowConditions from './RowConditions.vue'
import StepCard from './StepCard.vue'

const { measurement } = defineProps<{ measurement: MeasurementListing }>()
const emit = defineEmits<{ close: []; stored: [id: string] }>()

const TOOLS = [
  { value: 'zoom', label: 'Zoom', hint: 'Drag to zoom, double-click to see all' },
  { value: 'keep', label: STEP_LABELS.keep, hint: 'Drag across the range of x to keep' },
  { value: 'mask', label: STEP_LABELS.mask, hint: 'Drag a box around the points to leave out' },
] as const

const { id } = measurement
const edited = shallowRef<ImportChoices>(measurement.choices)
const choices = computed(() => ({
  ...edited.value,
  where: edited.value.where?.filter(({ value }) => value),
}))
const tool = ref<(typeof TOOLS)[number]['value']>('zoom')
const asCurves = ref(false)
const { preview, result, refused, problem, busy, storing, store } = usePreview(
  { id },
  choices,
  asCurves,
)

const steps = computed({
  get: () => edited.value.steps ?? [],
  set: (steps) => (edited.value = { ...edited.value, steps }),
})
const failedStep = computed(() => Number(/^Step (\d+)/.exec(problem.value?.message ?? '')?.[1]))
/** Critical currents are a measurement of their own, and the map that they came from should stay. */
const makesAnother = computed(() => {
  const extracts = ({ steps }: ImportChoices): boolean =>
    !!steps?.some(({ kind }) => kind === 'criticalCurrent')
  return extracts(edited.value) && !extracts(measurement.choices)
})
const description = computed(() => {
  const { curveCount = 0, pointCount = 0 } = result.value ?? {}
  const counts = result.value ? [plural(curveCount, 'curve'), plural(pointCount, 'point')] : []
  return [measurement.name, ...counts].join(' · ')
})

function addDragged({ x, y, spans }: Dragged): void {
  const { axes, figure } = result.value!
  const ends = (axis: MeasuredAxis, range: number[], span: number): string[] =>
    range.map((end) => amountOn(axis, end, digitsFor(end, span)))
  const [from, to] = ends(axes.x, x, spans.x)
  if (tool.value === 'keep') {
    // A second drag corrects the first.
    const before = steps.value.at(-1)?.kind === 'keep' ? steps.value.slice(0, -1) : steps.value
    steps.value = [...before, { kind: 'keep', from, to }]
    return
  }
  const onMap = figure.panels[0].kind === 'map'
  const [low, high] = ends(onMap ? axes.family! : axes.y, y, spans.y)
  const box = onMap ? { familyFrom: low, familyTo: high } : { yFrom: low, yTo: high }
  steps.value = [...steps.value, { kind: 'mask', from, to, ...box }]
}

function moveUp(index: number): void {
  steps.value = steps.value.toSpliced(index - 1, 2, steps.value[index], steps.value[index - 1])
}

async function save(asNew: boolean): Promise<void> {
  const { x } = result.value!.axes
  const what = makesAnother.value ? `Ic against ${x.label}` : 'Processed'
  const stored = await store(() =>
    asNew
      ? lab.call('measurements.derive', {
          id,
          choices: choices.value,
          name: `${what}, ${measurement.name}`,
        })
      : lab.call('measurements.revise', { id, choices: choices.value }),
  )
  if (stored) emit('stored', stored)
}
</script>

<template>
  <UiDialog
    open
    title="Process"
    :description="description"
    :width="1180"
    @update:open="emit('close')"
  >
    <div class="workbench" :aria-busy="busy">
      <div class="choices">
        <RowConditions
          v-if="preview"
          :columns="preview.columns"
          :model-value="edited.where ?? []"
          @update:model-value="edited = { ...edited, where: $event }"
        />
        <UiSection title="Steps">
          <ol v-if="steps.length > 0" class="steps">
            <StepCard
              v-for="(step, index) in steps"
              :key="index"
              :number="index + 1"
              :failed="failedStep === index + 1"
              :model-value="step"
              @update:model-value="steps = steps.with(index, $event)"
              @earlier="moveUp(index)"
              @remove="steps = steps.toSpliced(index, 1)"
            />
          </ol>
          <p v-else class="ui-muted ui-small">
            Add a step, or drag in the plot. The file itself stays as it is, and each step can be
            changed later.
          </p>
          <div class="offers">
            <UiButton
              v-for="step in result?.proposals"
              :key="step.kind"
              small
              :icon="Plus"
              @click="steps = [...steps, step]"
              >{{ STEP_LABELS[step.kind] }}</UiButton
            >
          </div>
        </UiSection>
      </div>
      <div class="preview">
        <div class="ui-row tools">
          <UiSegmented v-model="tool" label="What dragging does" hide-label :options="TOOLS" />
          <span class="ui-spacer ui-muted ui-small ui-truncate">{{
            TOOLS.find(({ value }) => value === tool)!.hint
          }}</span>
          <UiCheckbox v-if="result?.isMap" v-model="asCurves" label="Show as curves" />
        </div>
        <div class="figure">
          <template v-if="result">
            <FigureView :figure="result.figure" />
            <DragLayer v-if="tool !== 'zoom'" :only-x="tool === 'keep'" @dragged="addDragged" />
          </template>
          <PreviewFailure v-else v-model="edited" v-bind="{ refused, problem }">
            <template v-if="failedStep" #default>
              <UiButton @click="steps = steps.toSpliced(failedStep - 1, 1)"
                >Remove step {{ failedStep }}</UiButton
              >
            </template>
          </PreviewFailure>
        </div>
        <div v-if="preview?.notices.length" class="notices">
          <NoticeList :notices="preview.notices" @mend="edited = $event" />
        </div>
      </div>
    </div>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton :disabled="!result || storing" @click="save(!makesAnother)">{{
        makesAnother ? 'Replace this measurement' : 'Save as a new measurement'
      }}</UiButton>
      <UiButton variant="primary" :disabled="!result" :busy="storing" @click="save(makesAnother)">{{
        makesAnother ? 'Save as a new measurement' : 'Apply'
      }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped src="../workbench.css"></style>
<style scoped>
.workbench {
  --choices: 360px;
}
.steps {
  display: grid;
  gap: 8px;
  margin: 0;
  padding: 0;
  list-style: none;
}
.offers {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
.tools {
  flex: none;
  padding: 10px 14px 0 12px;
}
</style>
