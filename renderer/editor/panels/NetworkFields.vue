<script setup lang="ts">
import { computed } from 'vue'
import { setBoundary, type Network } from '../../../core/lattice/edit/network.ts'
import { findFaces } from '../../../core/lattice/faces.ts'
import { meanAndDeviation } from '../../../core/lattice/voronoi.ts'
import { formatNumber } from '../../ui/format.ts'
import UiNumberField from '../../ui/UiNumberField.vue'
import { useEditor } from '../store.ts'
import BoundaryFields from './BoundaryFields.vue'
import type { Recipe } from './use-recipe.ts'

const props = defineProps<{ spec: Network; recipe: Recipe }>()
const editor = useEditor()

const faces = computed(() => findFaces(editor.lattice).area)
const meanFace = computed(() => formatNumber(meanAndDeviation(faces.value).mean))
const fluxHelp = computed(() => {
  const otherwise = faces.value.length
    ? 'If empty, it is the mean area of the faces.'
    : 'A network without faces needs it to be in a field.'
  return `The filling counts the flux quanta in this area. ${otherwise}`
})

function setSides(boundary: Network['boundary']): void {
  editor.edit('Change boundary', (network) => setBoundary(network, boundary), {
    islands: editor.selection.islands,
    junctions: [],
  })
}

function setBox(axis: 'x' | 'y', size: number | undefined): void {
  props.recipe.change('Change box', { box: { ...props.spec.box, [axis]: size } })
}
</script>

<template>
  <BoundaryFields :model-value="spec.boundary" @update:model-value="setSides" />
  <div v-if="spec.box" class="ui-columns">
    <UiNumberField
      v-for="axis in ['x', 'y'] as const"
      :key="axis"
      :model-value="spec.box[axis]"
      :label="`${spec.boundary[axis] === 'periodic' ? 'Period' : 'Extent'} in ${axis}`"
      :min="0.001"
      :step="0.5"
      @update:model-value="setBox(axis, $event)"
    />
  </div>
  <UiNumberField
    :model-value="spec.cellArea"
    label="Cell area"
    optional
    :min="1e-6"
    :placeholder="faces.length ? meanFace : ''"
    :help="fluxHelp"
    @update:model-value="recipe.change('Change cell area', { cellArea: $event })"
  />
</template>
