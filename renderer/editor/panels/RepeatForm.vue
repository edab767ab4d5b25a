<script setup lang="ts">
import { reactive } from 'vue'
import { repeat } from '../../../core/lattice/edit/repeat.ts'
import { suggestedVectors } from '../../../core/lattice/edit/suggest-vectors.ts'
import UiNumberField from '../../ui/UiNumberField.vue'
import { useEditor } from '../store.ts'
import BoundaryFields from './BoundaryFields.vue'
import OperationForm from './OperationForm.vue'

const { network } = useEditor()
/** The first number of copies, chosen so that the preview has a few hundred islands. */
const copies = Math.max(2, Math.min(6, Math.floor(Math.sqrt(400 / network.islands.length))))
const vectors = suggestedVectors(network)
// Rows that are shifted by half a cell close a periodic boundary only in pairs.
const rows = vectors[1].x ? copies + (copies % 2) : copies
const repetition = reactive({
  count: { x: copies, y: rows },
  vectors,
  boundary: network.boundary,
})
</script>

<template>
  <OperationForm
    title="Repeat into an array"
    help="The whole drawing is the unit cell, and two vectors lead to its copies. Islands and junctions that fall on one another merge."
    :change="(cell) => repeat(cell, { ...repetition, boundary: { ...repetition.boundary } })"
    reshapes
  >
    <fieldset v-for="(axis, index) in ['x', 'y'] as const" :key="axis">
      <legend>{{ ['First vector: along a row', 'Second vector: to the next row'][index] }}</legend>
      <UiNumberField v-model="repetition.vectors[index].x" label="Δx" :step="0.5" />
      <UiNumberField v-model="repetition.vectors[index].y" label="Δy" :step="0.5" />
      <UiNumberField
        v-model="repetition.count[axis]"
        :label="['Copies', 'Rows'][index]"
        integer
        :min="1"
      />
    </fieldset>
    <BoundaryFields v-model="repetition.boundary" />
  </OperationForm>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: start;
  gap: 8px;
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  padding: 0 0 4px;
  font-weight: 600;
}
</style>
