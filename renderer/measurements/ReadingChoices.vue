<script setup lang="ts">
import { computed } from 'vue'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import { headerAxis } from '../../core/measurements/curves/matrix.ts'
import type { Preview } from '../../core/measurements/views/preview.ts'
import type { ReadOptions } from '../../core/measurements/table/file-table.ts'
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

const isText = computed(() => preview?.format !== 'xlsx' && preview?.format !== 'qcodes-database')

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

function setMatrix(on: boolean): void {
  const last = (count = 2): { from: number; to: number } => ({ from: 0, to: count - 1 })
  const counted = { rows: last(preview?.rowCount), columns: last(preview?.columnCount) }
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
  <UiSection title="File">
    <UiSelect
      v-if="preview?.parts.length"
      :label="{ xlsx: 'Sheet', 'qcodes-database': 'Run' }[preview.format as string] ?? 'Table'"
      :options="preview.parts.map((value) => ({ value, label: value }))"
      :model-value="preview.options.part"
      @update:model-value="reread({ part: $event, headerLine: undefined })"
    />
    <div v-if="preview?.format !== 'qcodes-database'" class="three">
      <UiSelect
        v-if="isText"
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
