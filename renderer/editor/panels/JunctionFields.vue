<script setup lang="ts">
import { computed } from 'vue'
import { setJunctions } from '../../../core/lattice/edit/draw.ts'
import {
  JUNCTION_VALUES,
  rangeOf,
  varies,
  type JunctionValue,
} from '../../lattice/junction-values.ts'
import { formatNumber } from '../../ui/format.ts'
import UiNumberField from '../../ui/UiNumberField.vue'
import { useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'

interface Field {
  key: JunctionValue
  min: number
  max: number
  /** The stored value is the one shown times this. */
  scale?: number
  unit?: string
}

const ROWS: Field[][] = [
  [
    { key: 'ic', min: 0, max: 1e6 },
    { key: 'r', min: 1e-6, max: 1e9 },
    { key: 'c', min: 0, max: 1e6 },
  ],
  [
    { key: 'phase', min: -2, max: 2, scale: Math.PI, unit: '× π' },
    { key: 'harmonic', min: -100, max: 100 },
  ],
]
const NOTES = [
  'As multiples of the standard junction.',
  'An offset of 1 makes a π junction. The harmonic is relative to Ic.',
]

const editor = useEditor()
const workspace = useWorkspace()

/** A field is empty where the selected junctions differ, and then shows their range. */
const rows = computed(() =>
  ROWS.map((row) =>
    row.map((field) => {
      const values = editor.lattice[field.key]
      const range = rangeOf(editor.selection.junctions.map((e) => values[e] / (field.scale ?? 1)))
      const isMixed: boolean = varies(range)
      const value = range && !isMixed ? Number(range.low.toPrecision(6)) : undefined
      const span = range && `${formatNumber(range.low, 2)}–${formatNumber(range.high, 2)}`
      return { ...field, value, span }
    }),
  ),
)

function set({ key, scale = 1 }: Field, value: number | undefined): void {
  if (value === undefined) return
  editor.edit(`Set ${JUNCTION_VALUES[key]}`, (network) =>
    setJunctions(network, editor.selection.junctions, { [key]: value * scale }),
  )
  // An offset has its own mark; any other change would be invisible under another colouring.
  if (key !== 'phase') workspace.colourBy = key
}
</script>

<template>
  <div v-for="(row, k) in rows" :key="k" class="ui-stack group">
    <div class="fields">
      <UiNumberField
        v-for="field in row"
        :key="field.key"
        :model-value="field.value"
        :label="JUNCTION_VALUES[field.key]"
        :placeholder="field.span"
        :unit="field.unit"
        :min="field.min"
        :max="field.max"
        :optional="field.value === undefined"
        @update:model-value="set(field, $event)"
      />
    </div>
    <p class="ui-muted ui-small">{{ NOTES[k] }}</p>
  </div>
</template>

<style scoped>
.group {
  gap: 4px;
}
.fields {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 8px;
  align-items: start;
}
</style>
