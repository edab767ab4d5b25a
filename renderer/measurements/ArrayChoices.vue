<script setup lang="ts">
import { computed } from 'vue'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import type { ReadOptions } from '../../core/measurements/table/file-table.ts'
import type { Preview } from '../../core/measurements/views/preview.ts'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiSelect from '../ui/UiSelect.vue'

const { preview } = defineProps<{ preview: Preview }>()
const choices = defineModel<ImportChoices>({ required: true })

const SHAPES = [
  { value: 'table', label: 'A table, with a column for each channel' },
  { value: 'map', label: 'A map, with a value in each cell' },
] as const
const AXES = [
  { role: 'x', label: 'Array for x' },
  { role: 'family', label: 'Array for the family' },
] as const

const axes = computed(() =>
  AXES.filter(({ role }) => preview.arrays?.[role].length).map(({ role, label }) => ({
    role,
    label,
    options: [
      { value: undefined, label: 'Auto' },
      ...preview.arrays![role].map((value) => ({ value, label: value })),
    ],
  })),
)

/** The table gets other columns, so what was said about them no longer holds. */
function reread(changes: ReadOptions): void {
  const read = { ...choices.value.read, ...changes }
  choices.value = { read, x: read.axes?.x, family: read.axes?.family }
}

function setZeros(areEmpty?: boolean): void {
  const zeros = areEmpty ? 'empty' : 'keep'
  choices.value = { ...choices.value, read: { ...choices.value.read, zeros } }
}
</script>

<template>
  <UiSelect
    v-if="preview.options.shape"
    label="The matrix is"
    :options="SHAPES"
    :model-value="preview.options.shape"
    @update:model-value="reread({ shape: $event, transposed: undefined, axes: undefined })"
  />
  <div v-if="axes.length > 0" class="ui-columns">
    <UiSelect
      v-for="{ role, label, options } in axes"
      :key="role"
      :label="label"
      :options="options"
      :model-value="choices.read?.axes?.[role]"
      @update:model-value="reread({ axes: { ...choices.read?.axes, [role]: $event } })"
    />
  </div>
  <UiCheckbox
    v-if="preview.options.zeros"
    label="Leave out the zeros at the end"
    :model-value="preview.options.zeros === 'empty'"
    @update:model-value="setZeros"
  />
</template>
