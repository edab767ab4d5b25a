<script setup lang="ts">
import { reactive } from 'vue'
import { repeat, suggestedPeriod } from '../../../core/lattice/edit/repeat.ts'
import UiNumberField from '../../ui/UiNumberField.vue'
import { useEditor } from '../store.ts'
import BoundaryFields from './BoundaryFields.vue'
import OperationForm from './OperationForm.vue'

const { network } = useEditor()
/** The first number of copies, chosen so that the preview has a few hundred islands. */
const copies = Math.max(2, Math.min(6, Math.floor(Math.sqrt(400 / network.islands.length))))
const repetition = reactive({
  count: { x: copies, y: copies },
  period: suggestedPeriod(network),
  boundary: network.boundary,
})
</script>

<template>
  <OperationForm
    title="Repeat into an array"
    help="The whole drawing is the unit cell. Islands and junctions that fall on one another merge."
    :change="(cell) => repeat(cell, { ...repetition, boundary: { ...repetition.boundary } })"
    reshapes
  >
    <div class="ui-columns">
      <UiNumberField v-model="repetition.count.x" label="Copies along x" integer :min="1" />
      <UiNumberField v-model="repetition.count.y" label="Copies along y" integer :min="1" />
      <UiNumberField v-model="repetition.period.x" label="Period in x" :min="0.001" :step="0.5" />
      <UiNumberField v-model="repetition.period.y" label="Period in y" :min="0.001" :step="0.5" />
    </div>
    <BoundaryFields v-model="repetition.boundary" />
  </OperationForm>
</template>
