<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { RELATIONS, type RowCondition } from '../../../core/measurements/choices.ts'
import { conversionOf } from '../../../core/measurements/table/column-units.ts'
import type { PreviewColumn } from '../../../core/measurements/views/preview.ts'
import { formatAmount, formatNumber } from '../../../core/study/units.ts'
import UiButton from '../../ui/UiButton.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'

const { columns } = defineProps<{ columns: PreviewColumn[] }>()
/** A condition without a value is being written, and is not applied yet. */
const conditions = defineModel<RowCondition[]>({ required: true })

const relations = RELATIONS.map((value) => ({ value, label: value }))
const options = computed(() =>
  columns.map(({ reference, guess }) => ({ value: reference, label: guess.name })),
)

const columnOf = ({ column }: RowCondition): PreviewColumn | undefined =>
  columns.find(({ reference, guess }, index) =>
    [reference, String(index), index, guess.label].includes(column),
  )

function example(condition: RowCondition): string {
  const column = columnOf(condition)
  const first = column?.firstCells.find((cell) => cell !== null) ?? 1
  if (typeof first === 'string') return first
  const unit = column?.settings.unit ?? column?.writtenUnit ?? ''
  const si = conversionOf(unit)
  return si
    ? formatAmount(first * si.factor + (si.zero ?? 0), si.unit, 3)
    : `${formatNumber(first, 3)} ${unit}`
}

function change(index: number, changes: Partial<RowCondition>): void {
  conditions.value = conditions.value.with(index, { ...conditions.value[index], ...changes })
}
</script>

<template>
  <UiSection title="Rows">
    <template #actions>
      <UiButton
        small
        variant="ghost"
        :icon="Plus"
        @click="conditions = [...conditions, { column: options[0].value, is: '≤', value: '' }]"
        >Add a condition</UiButton
      >
    </template>
    <p v-if="conditions.length === 0" class="ui-muted ui-small">Every row is used.</p>
    <div
      v-for="(condition, index) in conditions"
      :key="index"
      class="condition"
      role="group"
      :aria-label="`Condition ${index + 1}`"
    >
      <UiSelect
        label="Column"
        hide-label
        :options="options"
        :model-value="columnOf(condition)?.reference"
        @update:model-value="change(index, { column: $event, value: '' })"
      />
      <UiSelect
        label="Relation"
        hide-label
        :options="relations"
        :model-value="condition.is"
        @update:model-value="change(index, { is: $event })"
      />
      <UiTextField
        label="Value"
        hide-label
        lazy
        :placeholder="example(condition)"
        :model-value="condition.value"
        @update:model-value="change(index, { value: $event.trim() })"
      />
      <UiIconButton
        small
        :icon="X"
        label="Remove this condition"
        @click="conditions = conditions.toSpliced(index, 1)"
      />
    </div>
  </UiSection>
</template>

<style scoped>
.condition {
  display: grid;
  grid-template-columns: minmax(0, 3fr) 56px minmax(0, 2fr) auto;
  gap: 6px;
  align-items: center;
}
</style>
