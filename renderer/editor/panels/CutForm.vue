<script setup lang="ts">
import { computed, onBeforeUnmount, reactive, ref, watchEffect } from 'vue'
import { cutTo, type Shape } from '../../../core/lattice/edit/shapes.ts'
import { boundsOf } from '../../../core/lattice/geometry.ts'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'
import OperationForm from './OperationForm.vue'

const KINDS = [
  { value: 'disc', label: 'Disc' },
  { value: 'ring', label: 'Ring' },
  { value: 'polygon', label: 'Polygon' },
]

const workspace = useWorkspace()
const { left, right, bottom, top } = boundsOf(useEditor().lattice)
const rounded = (value: number): number => Number(value.toPrecision(4))
/** The shape starts slightly larger than the network, so that its rim keeps whole rows. */
const largest = Math.min(right - left, top - bottom) / 2 + 0.4

const kind = ref('disc')
const centre = reactive({ x: rounded((left + right) / 2), y: rounded((bottom + top) / 2) })
const radius = reactive({ outer: rounded(largest), inner: rounded(largest / 2) })
const shape = computed((): Shape => ({
  kind: 'ring',
  centre: { ...centre },
  outer: radius.outer,
  inner: kind.value === 'ring' ? radius.inner : 0,
}))

watchEffect(() => {
  // A polygon is drawn on the canvas, and needs no form.
  if (kind.value === 'polygon') workspace.pickTool('polygon')
  else workspace.outline = shape.value
})
onBeforeUnmount(() => (workspace.outline = undefined))
</script>

<template>
  <OperationForm
    title="Cut to shape"
    help="Keeps what lies within the outline. The sample gets open edges."
    :change="(network) => cutTo(network, shape)"
  >
    <UiSegmented v-model="kind" label="Shape" :options="KINDS" />
    <div class="ui-columns">
      <UiNumberField v-model="centre.x" label="Centre x" :step="0.5" />
      <UiNumberField v-model="centre.y" label="Centre y" :step="0.5" />
      <UiNumberField v-model="radius.outer" label="Radius" :min="0" :step="0.5" />
      <UiNumberField
        v-if="kind === 'ring'"
        v-model="radius.inner"
        label="Inner radius"
        :min="0"
        :step="0.5"
      />
    </div>
  </OperationForm>
</template>
