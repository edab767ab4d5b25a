<script setup lang="ts">
import { computed, ref } from 'vue'
import { connectNeighbours, connectWithin } from '../../../core/lattice/edit/connect.ts'
import type { Network } from '../../../core/lattice/edit/network.ts'
import { plural } from '../../ui/format.ts'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { useEditor } from '../store.ts'
import OperationForm from './OperationForm.vue'

const RULES = [
  { value: 'delaunay', label: 'Delaunay' },
  { value: 'distance', label: 'By distance' },
]

const editor = useEditor()
const rule = ref('delaunay')
const distance = ref(1)

const selected = editor.selection.islands.length > 1
const islands = selected ? editor.selection.islands : [...editor.lattice.x.keys()]
const added = computed(
  () => (editor.preview ?? editor.network).junctions.length - editor.network.junctions.length,
)

function connect(network: Network): Network {
  if (rule.value === 'delaunay') return connectNeighbours(network, islands)
  return connectWithin(network, islands, distance.value)
}
</script>

<template>
  <OperationForm
    title="Connect islands"
    :help="`Joins ${selected ? 'the selected' : 'all'} ${plural(islands.length, 'island')}, and keeps the junctions that are there.`"
    :change="connect"
  >
    <UiSegmented
      v-model="rule"
      label="Rule"
      :options="RULES"
      :help="rule === 'delaunay' ? 'Islands whose Voronoi cells share an edge.' : undefined"
    />
    <UiNumberField
      v-if="rule === 'distance'"
      v-model="distance"
      label="Longest junction"
      :min="0.001"
    />
    <p>Adds {{ plural(added, 'junction') }}.</p>
  </OperationForm>
</template>
