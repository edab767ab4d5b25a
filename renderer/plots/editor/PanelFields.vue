<script setup lang="ts">
import type { Catalogue } from '../../../core/plots/catalogue.ts'
import type { Panel } from '../../../core/plots/figure.ts'
import type { AxisSpec, PanelSpec } from '../../../core/plots/spec.ts'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiSelect from '../../ui/UiSelect.vue'
import CurvesFields from './CurvesFields.vue'
import FilterFields from './FilterFields.vue'
import MoreFields from './MoreFields.vue'
import PanelStyleFields from './PanelStyleFields.vue'
import QuantityField from './QuantityField.vue'
import ScaleFields from './ScaleFields.vue'

const props = defineProps<{
  catalogue: Catalogue
  /** The panel as it is drawn now, which gives the units of its axes. */
  drawn?: Panel
  sharedX: AxisSpec
  nextQuantity: string
}>()
const panel = defineModel<PanelSpec>({ required: true })

const ridges = [
  { value: undefined, label: 'None' },
  { value: 'x', label: 'Maxima along x' },
  { value: 'y', label: 'Maxima along y' },
]

function change(changes: object): void {
  panel.value = { ...panel.value, ...changes }
}

const uses = (index: number): boolean => panel.value.sources?.includes(index) ?? true
function toggleSource(clicked: number): void {
  const all = [...props.catalogue.sources.keys()]
  const chosen = all.filter((index) => uses(index) !== (index === clicked))
  change({ sources: chosen.length < all.length ? chosen : undefined })
}
</script>

<template>
  <CurvesFields
    v-if="panel.kind === 'curves'"
    :panel="panel"
    :catalogue="catalogue"
    :next-quantity="nextQuantity"
    @change="change"
  />
  <QuantityField
    v-else-if="panel.kind === 'residuals'"
    :model-value="panel.quantity"
    label="The others minus the first run, in"
    :choices="catalogue.quantities"
    @update:model-value="change({ quantity: $event, y: undefined })"
  />
  <template v-else>
    <QuantityField
      :model-value="panel.z.quantity"
      label="Colour"
      :choices="catalogue.quantities"
      @update:model-value="change({ z: { quantity: $event } })"
    />
    <ScaleFields
      name="colour"
      :scale="panel.z"
      :unit="drawn?.kind === 'map' ? drawn.z.unit : ''"
      @change="change({ z: { ...panel.z, ...$event } })"
    />
    <UiSelect
      :model-value="panel.ridge"
      label="Ridge"
      :options="ridges"
      @update:model-value="change({ ridge: $event })"
    />
    <QuantityField
      :model-value="panel.y.quantity"
      label="Y axis"
      :choices="catalogue.quantities"
      @update:model-value="change({ y: { quantity: $event }, cuts: undefined })"
    />
  </template>
  <ScaleFields
    name="y"
    :scale="panel.y"
    :unit="drawn?.y.unit"
    :linear="panel.kind === 'residuals'"
    @change="change({ y: { ...panel.y, ...$event } })"
  />
  <PanelStyleFields :own="panel" :drawn="drawn" @change="change" />

  <MoreFields title="Data and x of this panel alone">
    <template v-if="catalogue.sources.length > 1">
      <UiCheckbox
        v-for="(source, index) in catalogue.sources"
        :key="index"
        :model-value="uses(index)"
        :label="source?.name ?? 'Missing'"
        @update:model-value="toggleSource(index)"
      />
    </template>
    <UiCheckbox
      :model-value="!!panel.x"
      label="An x axis of its own"
      @update:model-value="change({ x: $event ? { ...sharedX } : undefined })"
    />
    <template v-if="panel.x">
      <QuantityField
        :model-value="panel.x.quantity"
        label="Own x axis"
        :choices="catalogue.quantities"
        @update:model-value="change({ x: { quantity: $event } })"
      />
      <ScaleFields
        name="own x"
        :scale="panel.x"
        :unit="drawn?.x.unit"
        @change="change({ x: { ...panel.x, ...$event } })"
      />
    </template>
    <FilterFields
      :model-value="panel.where"
      :choices="catalogue.filters"
      @update:model-value="change({ where: $event })"
    />
  </MoreFields>
</template>
