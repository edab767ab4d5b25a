<script setup lang="ts">
import { ArrowUp, Plus, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Catalogue } from '../../../core/plots/catalogue.ts'
import { withSources, withUnits } from '../../../core/plots/edit.ts'
import type { Figure } from '../../../core/plots/figure.ts'
import {
  MAX_PANELS,
  type PanelSpec,
  type PlotSpec,
  shownExpressions,
  type Units,
} from '../../../core/plots/spec.ts'
import { useToasts } from '../../services/toasts.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiSelect from '../../ui/UiSelect.vue'
import SourceDialog from '../SourceDialog.vue'
import AppearanceFields from './AppearanceFields.vue'
import CurveStyles from './CurveStyles.vue'
import FilterFields from './FilterFields.vue'
import PanelFields from './PanelFields.vue'
import QuantityField from './QuantityField.vue'
import ScaleFields from './ScaleFields.vue'
import SourceFields from './SourceFields.vue'

const props = defineProps<{ resolved?: { figure: Figure; catalogue: Catalogue } }>()
const spec = defineModel<PlotSpec>({ required: true })

const toasts = useToasts()
const choosing = ref(false)
const catalogue = computed(
  () => props.resolved?.catalogue ?? { sources: [], quantities: [], filters: [], spinWave: false },
)
const used = computed(() => [spec.value.x.quantity, ...spec.value.panels.flatMap(shownExpressions)])
const shown = computed(() =>
  catalogue.value.quantities.filter(({ key }) => used.value.includes(key)),
)
const nextQuantity = computed(
  () =>
    catalogue.value.quantities.find(
      ({ key, role }) => role === 'result' && !used.value.includes(key),
    )?.key ?? used.value[1],
)

const KINDS = { curves: 'Curves', map: 'Colour map', residuals: 'Residuals' }
const unitOptions = [
  { value: 'reduced', label: 'Reduced' },
  { value: 'laboratory', label: 'Laboratory' },
] as const
const drawOptions = [
  { value: undefined, label: 'Automatic' },
  { value: 'both', label: 'Markers and lines' },
  { value: 'markers', label: 'Markers' },
  { value: 'lines', label: 'Lines' },
] as const

function change(changes: Partial<PlotSpec>): void {
  spec.value = { ...spec.value, ...changes }
}

function changeUnits(units: Units): void {
  const before = spec.value
  spec.value = withUnits(before, units)
  if (/"(where":\{"|(formulas|cuts)":\[\{|min"|max")/.test(JSON.stringify(before))) {
    toasts.undoable(
      'Cleared the ranges, filters and curves that were in the old units',
      () => (spec.value = before),
    )
  }
}

const additions = computed(() => {
  const { x, panels, sources } = spec.value
  const first = shownExpressions(panels[0])[0]
  const second = catalogue.value.quantities.find(({ key, swept }) => swept && key !== x.quantity)
  const add = (
    panel: PanelSpec,
    possible = true,
  ): { label: string; disabled: boolean; perform(): void } => ({
    label: KINDS[panel.kind],
    disabled: !possible,
    perform: () => change({ panels: [...panels, panel] }),
  })
  return [
    add({ kind: 'curves', quantities: [{ quantity: nextQuantity.value }] }),
    add({ kind: 'map', y: { quantity: second?.key ?? '' }, z: { quantity: first } }, !!second),
    add({ kind: 'residuals', quantity: first }, sources.length > 1),
  ]
})

function moveUp(index: number): void {
  const { panels } = spec.value
  change({ panels: panels.toSpliced(index - 1, 2, panels[index], panels[index - 1]) })
}
</script>

<template>
  <div>
    <UiSection title="Data">
      <template #actions><UiButton small @click="choosing = true">Choose…</UiButton></template>
      <SourceFields
        v-for="(source, index) in spec.sources"
        :key="source.id"
        :model-value="source"
        :about="catalogue.sources[index] ?? null"
        :shown="shown"
        @update:model-value="change({ sources: spec.sources.with(index, $event) })"
      />
      <UiCheckbox
        v-if="spec.sources.filter(({ kind }) => kind === 'run').length > 1"
        :model-value="!!spec.join"
        label="Join the runs into one sweep"
        @update:model-value="change({ join: $event || undefined })"
      />
      <UiSegmented
        :model-value="spec.units"
        label="Units"
        hide-label
        :options="unitOptions"
        @update:model-value="changeUnits($event!)"
      />
    </UiSection>

    <UiSection title="X axis">
      <QuantityField
        :model-value="spec.x.quantity"
        label="X axis"
        hide-label
        :choices="catalogue.quantities"
        @update:model-value="change({ x: { quantity: $event } })"
      />
      <ScaleFields
        name="x"
        :scale="spec.x"
        :unit="resolved?.figure.panels[spec.panels.findIndex(({ x }) => !x)]?.x.unit"
        @change="change({ x: { ...spec.x, ...$event } })"
      />
    </UiSection>

    <UiSection
      v-for="(panel, index) in spec.panels"
      :key="index"
      :title="`Panel ${index + 1}: ${KINDS[panel.kind]}`"
    >
      <template #actions>
        <UiIconButton
          v-if="index > 0"
          small
          :icon="ArrowUp"
          label="Move this panel up"
          @click="moveUp(index)"
        />
        <UiIconButton
          v-if="spec.panels.length > 1"
          small
          :icon="X"
          label="Remove this panel"
          @click="change({ panels: spec.panels.toSpliced(index, 1) })"
        />
      </template>
      <PanelFields
        :model-value="panel"
        :catalogue="catalogue"
        :drawn="resolved?.figure.panels[index]"
        :shared-x="spec.x"
        :next-quantity="nextQuantity"
        @update:model-value="change({ panels: spec.panels.with(index, $event) })"
      />
      <UiMenu
        v-if="index === spec.panels.length - 1 && index + 1 < MAX_PANELS"
        :items="additions"
        align="start"
      >
        <UiButton small :icon="Plus">Add a panel</UiButton>
      </UiMenu>
    </UiSection>

    <UiSection v-if="catalogue.filters.length" title="Show only">
      <FilterFields
        :model-value="spec.where"
        :choices="catalogue.filters"
        @update:model-value="change({ where: $event })"
      />
    </UiSection>

    <CurveStyles
      v-if="resolved"
      :model-value="spec.curves"
      :figure="resolved.figure"
      @update:model-value="change({ curves: $event })"
    />

    <AppearanceFields :own="spec" @change="change">
      <UiSelect
        :model-value="spec.draw"
        label="Draw"
        :options="drawOptions"
        @update:model-value="change({ draw: $event })"
      />
      <UiCheckbox
        :model-value="spec.errorBars ?? true"
        label="Error bars"
        @update:model-value="change({ errorBars: $event && undefined })"
      />
    </AppearanceFields>

    <SourceDialog
      v-if="choosing"
      :chosen="spec.sources"
      @choose="spec = withSources(spec, $event)"
      @close="choosing = false"
    />
  </div>
</template>
