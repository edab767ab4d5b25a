<script setup lang="ts">
import { LEGEND_PLACES, USUAL_FONT_SIZE } from '../../../core/plots/figure.ts'
import { type FigureStyle, FONT_SIZES } from '../../../core/plots/style/schema.ts'
import { spelledOut } from '../../../core/study/labels.ts'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'

defineProps<{ own: FigureStyle }>()
const emit = defineEmits<{ change: [changes: FigureStyle] }>()

const places = [
  { value: undefined, label: 'Automatic' },
  ...LEGEND_PLACES.map((value) => ({ value, label: spelledOut(value) })),
]
</script>

<template>
  <UiSection title="Appearance">
    <UiTextField
      :model-value="own.title"
      label="Title"
      lazy
      @update:model-value="emit('change', { title: $event || undefined })"
    />
    <div class="ui-columns">
      <UiSelect
        :model-value="own.legend"
        label="Place of the legend"
        :options="places"
        @update:model-value="emit('change', { legend: $event })"
      />
      <UiNumberField
        :model-value="own.fontSize"
        label="Font size"
        unit="pt"
        v-bind="FONT_SIZES"
        :step="0.5"
        optional
        :placeholder="String(USUAL_FONT_SIZE)"
        @update:model-value="emit('change', { fontSize: $event })"
      />
    </div>
    <UiCheckbox
      :model-value="!!own.letters"
      label="Panel letters"
      @update:model-value="emit('change', { letters: $event || undefined })"
    />
    <slot />
    <div class="ui-columns">
      <UiNumberField
        :model-value="own.width"
        label="Export width"
        unit="mm"
        :min="50"
        :max="400"
        :step="1"
        optional
        placeholder="auto"
        @update:model-value="emit('change', { width: $event })"
      />
      <UiNumberField
        :model-value="own.height"
        label="Export height"
        unit="mm"
        :min="30"
        :max="600"
        :step="1"
        optional
        placeholder="auto"
        @update:model-value="emit('change', { height: $event })"
      />
    </div>
  </UiSection>
</template>
