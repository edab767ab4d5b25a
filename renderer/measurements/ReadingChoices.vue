<script setup lang="ts">
import { computed } from 'vue'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import { headerAxis } from '../../core/measurements/curves/matrix.ts'
import type { Preview } from '../../core/measurements/views/preview.ts'
import type { ReadOptions } from '../../core/measurements/table/file-table.ts'
import { EDITION } from '../../core/measurements/table/edition.ts'
import { MAX_CHANNELS } from '../../core/measurements/table/limits.ts'
import ArrayChoices from './ArrayChoices.vue'
import UiButton from '../ui/UiButton.vue'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiNumberField from '../ui/UiNumberField.vue'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'

const { preview } = defineProps<{ preview?: Preview }>()
const choices = defineModel<ImportChoices>({ required: true })

const DELIMITERS = {
  comma: 'Comma',
  tab: 'Tab',
  semicolon: 'Semicolon',
  space: 'Spaces',
  bar: 'Bar',
}
const DECIMALS = { point: 'Point', comma: 'Comma' }
const MATRIX_ENDS = [
  ['rows', 'from', 'First row'],
  ['rows', 'to', 'Last row'],
  ['columns', 'from', 'First column'],
  ['columns', 'to', 'Last column'],
] as const

const PART_LABELS = { xlsx: 'Sheet', 'qcodes-database': 'Run' } as Record<string, string>
const holdsArrays = computed(() => !!preview?.leftOut)
const hasCells = computed(() => !holdsArrays.value && preview?.format !== 'qcodes-database')
const mayTranspose = computed(
  () =>
    (preview?.options.transposed ?? choices.value.read?.transposed) !== undefined ||
    (preview?.format === 'matrix' && preview.rowCount <= MAX_CHANNELS),
)
const hasArrayChoices = computed(() => {
  const { arrays, options } = preview ?? {}
  return !!arrays && !!(options?.shape || options?.zeros || arrays.x.length || arrays.family.length)
})
const transposeLabel = computed(() =>
  !holdsArrays.value
    ? 'Each row is a channel'
    : preview?.options.shape === 'table'
      ? 'Swap the rows and the columns'
      : 'Swap the axes of the map',
)
const isOld = computed(() => (choices.value.read?.edition ?? EDITION) < EDITION)

const hasEdges = computed(
  () => !!preview && !!headerAxis(preview.columns.map(({ guess }) => guess)),
)
const ranges = computed(() => (choices.value.matrix === 'edges' ? undefined : choices.value.matrix))

function withAutomatic<Key extends string>(
  labels: Record<Key, string>,
  found: Key | undefined,
  chosen: Key | undefined,
): { value: Key | undefined; label: string }[] {
  const automatic = found && !chosen ? `Auto: ${labels[found].toLowerCase()}` : 'Auto'
  return [
    { value: undefined, label: automatic },
    ...(Object.keys(labels) as Key[]).map((value) => ({ value, label: labels[value] })),
  ]
}

/** Read another way, the file has other columns, so what was said about them no longer holds. */
function reread(changes: ReadOptions): void {
  choices.value = { read: { ...choices.value.read, ...changes } }
}

function setPart(part?: string): void {
  const { delimiter, decimal, edition } = choices.value.read ?? {}
  choices.value = { read: { delimiter, decimal, edition, part } }
}

function setMatrix(on: boolean): void {
  const last = (count = 2): { from: number; to: number } => ({ from: 0, to: count - 1 })
  const sides = [last(preview?.rowCount), last(preview?.columnCount)]
  const [rows, columns] = preview?.options.transposed ? sides.reverse() : sides
  const counted = { rows, columns }
  const matrix = on ? (hasEdges.value ? 'edges' : counted) : undefined
  choices.value = { read: choices.value.read, matrix }
}

function setMatrixEnd(axis: 'rows' | 'columns', end: 'from' | 'to', value = 0): void {
  const matrix = ranges.value!
  choices.value = {
    ...choices.value,
    matrix: { ...matrix, [axis]: { ...matrix[axis], [end]: value } },
  }
}
</script>

<template>
  <UiSection
    v-if="hasCells || preview?.parts.length || mayTranspose || hasArrayChoices || isOld"
    title="File"
  >
    <template v-if="isOld" #actions>
      <UiButton
        small
        variant="ghost"
        title="This file is read as it was when it was imported. Reading it afresh applies today's rules, and forgets your choices."
        @click="choices = {}"
        >Read afresh</UiButton
      >
    </template>
    <UiSelect
      v-if="preview?.parts.length"
      :label="holdsArrays ? 'Array' : (PART_LABELS[preview.format] ?? 'Table')"
      :options="preview.parts.map((value) => ({ value, label: value }))"
      :model-value="preview.options.part"
      @update:model-value="setPart"
    />
    <ArrayChoices v-if="preview && hasArrayChoices" v-model="choices" :preview="preview" />
    <div v-if="hasCells" class="three">
      <UiSelect
        v-if="preview?.format !== 'xlsx'"
        label="Delimiter"
        :options="withAutomatic(DELIMITERS, preview?.options.delimiter, choices.read?.delimiter)"
        :model-value="choices.read?.delimiter"
        @update:model-value="reread({ delimiter: $event })"
      />
      <UiSelect
        label="Decimal mark"
        :options="withAutomatic(DECIMALS, preview?.options.decimal, choices.read?.decimal)"
        :model-value="choices.read?.decimal"
        @update:model-value="choices = { ...choices, read: { ...choices.read, decimal: $event } }"
      />
      <UiNumberField
        label="Header line"
        optional
        integer
        :min="0"
        :placeholder="
          preview?.options.headerLine === undefined
            ? 'Auto'
            : `Auto: ${preview.options.headerLine || 'none'}`
        "
        :model-value="choices.read?.headerLine"
        @update:model-value="reread({ headerLine: $event })"
      />
    </div>
    <UiCheckbox
      v-if="mayTranspose && !choices.matrix"
      :label="transposeLabel"
      :model-value="!!preview?.options.transposed"
      @update:model-value="reread({ transposed: !!$event })"
    />
    <UiCheckbox
      v-if="preview?.format === 'matrix' || hasEdges || choices.matrix"
      label="The table is a map, with a value in each cell"
      :model-value="!!choices.matrix"
      @update:model-value="setMatrix"
    />
    <div v-if="ranges" class="four">
      <UiNumberField
        v-for="[axis, end, label] in MATRIX_ENDS"
        :key="label"
        :label="label"
        :model-value="ranges[axis][end]"
        @update:model-value="setMatrixEnd(axis, end, $event)"
      />
    </div>
  </UiSection>
</template>

<style scoped>
.three,
.four {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 6px;
  align-items: start;
}
.four {
  grid-template-columns: repeat(4, minmax(0, 1fr));
}
</style>
