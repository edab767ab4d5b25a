<script setup lang="ts">
import { computed } from 'vue'
import { conversionOf } from '../../core/measurements/table/column-units.ts'
import type { ColumnSettings } from '../../core/measurements/curves/convert.ts'
import type { PreviewColumn } from '../../core/measurements/views/preview.ts'
import { MEASURED_QUANTITIES, quantityLabel } from '../../core/measurements/quantities.ts'
import UiNumberField from '../ui/UiNumberField.vue'
import UiSelect from '../ui/UiSelect.vue'
import UiTextField from '../ui/UiTextField.vue'

const { column } = defineProps<{ column: PreviewColumn }>()
const emit = defineEmits<{ change: [settings: ColumnSettings] }>()

const QUANTITIES = [
  ...MEASURED_QUANTITIES.map((value) => ({ value, label: quantityLabel(value) })),
  { value: null, label: 'Something else' },
]
const unit = computed(() => column.settings.unit ?? column.writtenUnit ?? '')
const unitHelp = computed(() =>
  unit.value && !conversionOf(unit.value) ? 'Not converted' : undefined,
)

function change(changes: ColumnSettings): void {
  emit('change', { ...column.settings, ...changes })
}
</script>

<template>
  <div class="column-fields">
    <UiSelect
      class="quantity"
      label="Quantity"
      :options="QUANTITIES"
      :model-value="
        column.settings.quantity === undefined ? column.guess.quantity : column.settings.quantity
      "
      @update:model-value="change({ quantity: $event })"
    />
    <UiTextField
      label="Unit"
      lazy
      placeholder="none"
      :help="unitHelp"
      :model-value="unit"
      @update:model-value="change({ unit: $event.trim() || undefined })"
    />
    <UiNumberField
      label="Offset"
      optional
      placeholder="0"
      :model-value="column.settings.offset"
      @update:model-value="change({ offset: $event })"
    />
    <UiNumberField
      label="Gain"
      optional
      placeholder="1"
      :model-value="column.settings.gain"
      @update:model-value="change({ gain: $event })"
    />
  </div>
</template>

<style scoped>
.column-fields {
  display: grid;
  grid-template-columns: minmax(0, 2.7fr) minmax(0, 1.25fr) repeat(2, minmax(0, 1fr));
  gap: 6px;
  align-items: start;
}
</style>
