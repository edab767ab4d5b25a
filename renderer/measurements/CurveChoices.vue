<script setup lang="ts">
import { computed, ref } from 'vue'
import { findColumn, withoutCutting, type ImportChoices } from '../../core/measurements/choices.ts'
import type { ColumnSettings } from '../../core/measurements/curves/convert.ts'
import type { Preview, PreviewColumn } from '../../core/measurements/views/preview.ts'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'
import ColumnFields from './ColumnFields.vue'
import FurtherColumns from './FurtherColumns.vue'

type Role = 'x' | 'y' | 'family' | 'error'

const { preview } = defineProps<{ preview: Preview }>()
const choices = defineModel<ImportChoices>({ required: true })

const AXES = [
  { role: 'x', label: 'Swept column (x)' },
  { role: 'y', label: 'Measured column (y)' },
  { role: 'family', label: 'One curve for each value of' },
] as const
const SYMMETRIES = [
  { value: undefined, label: 'As measured' },
  { value: 'symmetric', label: 'Symmetrise' },
  { value: 'antisymmetric', label: 'Antisymmetrise' },
] as const

const columns = computed(() =>
  preview.columns.flatMap(({ guess, count }, value) =>
    count > 0 ? { value, label: guess.name } : [],
  ),
)
const optional = computed(() => [{ value: null, label: 'None' }, ...columns.value])

/** The column in a role. Where the choices give no curve, only the user's own are known. */
function columnIn(role: Role): number | null {
  if (preview.result) return preview.result[role]
  try {
    return findColumn(
      preview.columns.map(({ guess }) => guess),
      choices.value[role] ?? '',
      role,
    )
  } catch {
    return null
  }
}

function assign(role: Role, index: number | null | undefined): void {
  const { splitSweeps } = choices.value
  const chosen = { ...choices.value, ...preview.result?.choices, splitSweeps }
  const reference = index == null ? undefined : preview.columns[index].reference
  if (role === 'family') chosen.family = reference ?? null
  else if (role === 'error') chosen.error = reference
  else {
    const other = role === 'x' ? 'y' : 'x'
    if (columnIn(other) === index) chosen[other] = chosen[role]
    chosen[role] = reference
    if (role === 'y') chosen.also = []
    if (role === 'x' || columnIn('x') === index || columnIn('family') === index)
      Object.assign(chosen, withoutCutting(chosen))
  }
  choices.value = chosen
}

/** A column without a unit takes that of y, with which it is to share an axis. */
function chooseFurther(also: number[]): void {
  const { y, also: before, choices: settled } = preview.result!
  const { unit } = preview.columns[y].settings
  const lacking = also.filter(
    (index) => unit && !before.includes(index) && !preview.columns[index].guess.unit,
  )
  const referenceOf = (index: number): string | number => preview.columns[index].reference
  const columns = [
    ...(settled.columns ?? []),
    ...lacking.map((index) => ({ column: referenceOf(index), unit })),
  ]
  choices.value = { ...settled, columns, also: also.map(referenceOf) }
}

/** Keeps the box in sight after it was unticked, when no other sweep is looked for. */
const unticked = ref(false)
function setOnlySwept(onlySwept = false): void {
  unticked.value = true
  choices.value = { ...withoutCutting({ ...choices.value, ...preview.result?.choices }), onlySwept }
}

function configure(index: number, changed: ColumnSettings): void {
  // Measured columns share an axis, so those that had no unit of their own follow the first.
  const follows = ({ writtenUnit, settings }: PreviewColumn, i: number): boolean =>
    index === preview.result?.y &&
    preview.result.also.includes(i) &&
    !writtenUnit &&
    settings.unit === preview.columns[index].settings.unit
  const columns = preview.columns
    .map((column, i) => ({
      column: column.reference,
      ...(i === index ? changed : column.settings),
      ...(follows(column, i) && { unit: changed.unit }),
    }))
    .filter((entry) => Object.values(entry).filter((value) => value !== undefined).length > 1)
  choices.value = { ...choices.value, ...preview.result?.choices, columns }
}
</script>

<template>
  <UiSection title="Columns">
    <template #actions
      ><span class="ui-muted ui-small">value = (reading − offset) / gain</span></template
    >
    <div v-for="{ role, label } in AXES" :key="role" class="axis" role="group" :aria-label="role">
      <UiSelect
        :label="label"
        :options="role === 'family' ? optional : columns"
        :model-value="columnIn(role)"
        @update:model-value="assign(role, $event)"
      />
      <ColumnFields
        v-if="preview.columns[columnIn(role) ?? -1]"
        :column="preview.columns[columnIn(role)!]"
        @change="configure(columnIn(role)!, $event)"
      />
      <FurtherColumns
        v-if="role === 'y' && preview.result && preview.result.error === null"
        :columns="preview.columns"
        :y="preview.result.y"
        :also="preview.result.also"
        :taken="[preview.result.x, preview.result.family]"
        @choose="chooseFurther"
        @configure="configure"
      />
    </div>

    <div class="ui-columns">
      <UiSelect
        label="Errors of y"
        :options="optional"
        :model-value="columnIn('error')"
        @update:model-value="assign('error', $event)"
      />
      <UiSelect
        label="Symmetry in field"
        :options="SYMMETRIES"
        :model-value="choices.symmetry"
        @update:model-value="choices = { ...choices, symmetry: $event }"
      />
    </div>
    <UiCheckbox
      label="Split up and down sweeps"
      :model-value="choices.splitSweeps ?? preview.result?.choices.splitSweeps"
      @update:model-value="choices = { ...choices, splitSweeps: $event }"
    />
    <UiCheckbox
      v-if="preview.result?.otherXs.length || unticked"
      label="Only the rows in which x is swept"
      :model-value="preview.result?.choices.onlySwept"
      @update:model-value="setOnlySwept"
    />
  </UiSection>
</template>

<style scoped>
.axis {
  display: grid;
  gap: 6px;
}
.axis + .axis {
  margin-top: 6px;
}
</style>
