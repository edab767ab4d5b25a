<script setup lang="ts">
import { computed } from 'vue'
import { findColumn, type ImportChoices } from '../../core/measurements/choices.ts'
import type { ColumnSettings } from '../../core/measurements/curves/convert.ts'
import type { Preview } from '../../core/measurements/views/preview.ts'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiSection from '../ui/UiSection.vue'
import UiSelect from '../ui/UiSelect.vue'
import ColumnFields from './ColumnFields.vue'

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
    // How the rows fall into curves depends on x, so it is guessed afresh.
    if (role === 'x' || columnIn('x') === index || columnIn('family') === index)
      Object.assign(chosen, { family: undefined, splitSweeps: undefined })
  }
  choices.value = chosen
}

function configure(index: number, changed: ColumnSettings): void {
  const columns = preview.columns
    .map(({ reference, settings }, i) => ({
      column: reference,
      ...(i === index ? changed : settings),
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
