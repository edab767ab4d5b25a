<script setup lang="ts">
import { computed } from 'vue'
import type { ScaleSpec } from '../../../core/plots/spec.ts'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiTextField from '../../ui/UiTextField.vue'
import MoreFields from './MoreFields.vue'
import { shortUnit } from './units.ts'

const { scale = {}, unit = '' } = defineProps<{
  name: string
  scale?: ScaleSpec
  unit?: string
  linear?: boolean
}>()
const emit = defineEmits<{ change: [changes: ScaleSpec] }>()

const shownUnit = computed(() => shortUnit(unit))
const fault = computed(() => {
  if (scale.min! >= scale.max!) return 'Must be above “From”.'
  return scale.log && scale.max! <= 0 ? 'Must be above zero.' : undefined
})
</script>

<template>
  <UiCheckbox
    v-if="!linear"
    :model-value="!!scale.log"
    :label="`Logarithmic ${name}`"
    @update:model-value="emit('change', { log: $event })"
  />
  <MoreFields :title="`Range and label of ${name}`">
    <div class="ui-columns">
      <UiNumberField
        :model-value="scale.min"
        label="From"
        optional
        placeholder="auto"
        :unit="shownUnit"
        @update:model-value="emit('change', { min: $event })"
      />
      <UiNumberField
        :model-value="scale.max"
        label="To"
        optional
        placeholder="auto"
        :unit="shownUnit"
        :error="fault"
        @update:model-value="emit('change', { max: $event })"
      />
    </div>
    <UiTextField
      :model-value="scale.label"
      label="Label"
      lazy
      placeholder="auto"
      help="Symbols go between dollar signs: $\alpha_{xy} T$"
      @update:model-value="emit('change', { label: $event || undefined })"
    />
  </MoreFields>
</template>
