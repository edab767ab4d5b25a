<script setup lang="ts">
/** A figure that comes ready made, such as a fit's, with all that a plot has for editing it. */
import { computed, shallowRef, toRaw, watch } from 'vue'
import type { Figure, Zoom } from '../../core/plots/figure.ts'
import { edited, panelKey, withPanelEdits } from '../../core/plots/style/edits.ts'
import {
  type FigureEdits,
  figureEditsSchema,
  type PanelEdits,
} from '../../core/plots/style/schema.ts'
import { useToasts } from '../services/toasts.ts'
import UiSection from '../ui/UiSection.vue'
import AppearanceFields from './editor/AppearanceFields.vue'
import CurveStyles from './editor/CurveStyles.vue'
import PanelStyleFields from './editor/PanelStyleFields.vue'
import ScaleFields from './editor/ScaleFields.vue'
import FigureStage from './FigureStage.vue'
import { keepEdits, recallEdits } from './kept-edits.ts'

const props = defineProps<{
  figure: Figure
  /** The name that exported files get. */
  name: string
  /** The subject under which the project keeps the edits, such as "fit" and an id. */
  keptAs?: string
}>()
const editing = defineModel<boolean>('editing', { default: false })

const edits = shallowRef<FigureEdits>({})
const shown = computed(() => edited(toRaw(props.figure), edits.value))
const isEdited = computed(() => JSON.stringify(edits.value) !== '{}')

// What was edited while the figure had no subject, as before a fit is made, passes to the new one.
watch(
  () => props.keptAs,
  async (subject, before) => {
    if (!subject) return
    const kept = figureEditsSchema.safeParse(await recallEdits(subject)).data
    if (subject !== props.keptAs) return
    if (kept || before) edits.value = kept ?? {}
    else if (isEdited.value) keepEdits(subject, edits.value)
  },
  { immediate: true },
)

function change(changed: FigureEdits): void {
  edits.value = changed
  if (props.keptAs) keepEdits(props.keptAs, changed)
}

const editsOf = (index: number): PanelEdits =>
  edits.value.panels?.[panelKey(props.figure.panels[index])] ?? {}

function changePanel(index: number, changes: PanelEdits): void {
  change(withPanelEdits(edits.value, props.figure, index, changes))
}

function zoomTo({ panel, x, y }: Zoom): void {
  const own = editsOf(panel)
  changePanel(panel, { x: { ...own.x, ...x }, y: { ...own.y, ...y } })
}

const zoomed = computed(() =>
  props.figure.panels
    .flatMap((_, index) => [editsOf(index).x, editsOf(index).y])
    .some((axis) => (axis?.min ?? axis?.max) !== undefined),
)

function showAll(): void {
  const whole = { min: undefined, max: undefined }
  if (zoomed.value) props.figure.panels.forEach((_, panel) => zoomTo({ panel, x: whole, y: whole }))
}

function reset(): void {
  const before = edits.value
  change({})
  useToasts().undoable('The plot is as it first was.', () => change(before))
}
</script>

<template>
  <FigureStage
    v-model:editing="editing"
    editable
    :figure="shown"
    :name="name"
    :zoomed="zoomed"
    :resettable="isEdited"
    @zoom="zoomTo"
    @show-all="showAll"
    @restyle="changePanel"
    @reset="reset"
  >
    <template #views><slot /></template>
    <template #settings>
      <CurveStyles
        :model-value="edits.curves"
        :figure="shown"
        @update:model-value="change({ ...edits, curves: $event })"
      />
      <UiSection v-for="(panel, index) in figure.panels" :key="index" :title="`Panel ${index + 1}`">
        <ScaleFields
          v-for="(axis, key) in {
            x: panel.x,
            y: panel.y,
            ...(panel.kind === 'map' && { z: panel.z }),
          }"
          :key="key"
          :name="key === 'z' ? 'colour' : key"
          :scale="{ log: axis?.log, ...editsOf(index)[key] }"
          :unit="axis?.unit"
          :linear="key === 'y' && panel.kind === 'curves' && panel.residuals"
          @change="changePanel(index, { [key]: { ...editsOf(index)[key], ...$event } })"
        />
        <PanelStyleFields
          :own="editsOf(index)"
          :drawn="shown.panels[index]"
          @change="changePanel(index, $event)"
        />
      </UiSection>
      <AppearanceFields :own="edits" @change="change({ ...edits, ...$event })" />
    </template>
  </FigureStage>
</template>
