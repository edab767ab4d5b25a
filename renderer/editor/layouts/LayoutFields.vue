<script setup lang="ts">
import { computed } from 'vue'
import { COUPLINGS, TERMINAL_SIDES, type LayoutChoices } from '../../../core/layouts/choices.ts'
import EntryInput from '../../experiments/fields/EntryInput.vue'
import { optionsOf } from '../../experiments/names.ts'
import { sentenceOf } from '../../experiments/problem.ts'
import { formatAmount, plural } from '../../ui/format.ts'
import UiField from '../../ui/UiField.vue'
import UiSelect from '../../ui/UiSelect.vue'
import type { Reading } from './reader.worker.ts'

const props = defineProps<{ reading: Reading; contents: NonNullable<Reading['contents']> }>()
const choices = defineModel<LayoutChoices>({ required: true })

function set(key: keyof LayoutChoices, value: unknown): void {
  choices.value = { ...choices.value, [key]: value === undefined ? undefined : String(value) }
}
const errorAt = (key: keyof LayoutChoices): string | undefined =>
  props.reading.problem?.field === key ? sentenceOf(props.reading.problem) : undefined

const isPicture = computed(() => props.contents.format === 'PNG')
const layers = computed(() =>
  props.contents.layers.map(({ name, shapes }) => ({
    value: name,
    label: `${name} (${plural(shapes, 'shape')})`,
  })),
)
const chosen = computed(() => props.reading.design?.choices)
</script>

<template>
  <div class="ui-stack">
    <UiSelect
      v-if="contents.cells.length > 1"
      :model-value="choices.cell ?? contents.cell"
      label="Cell"
      :options="contents.cells.map((value) => ({ value, label: value }))"
      @update:model-value="choices = { ...choices, cell: $event, layer: undefined }"
    />
    <UiSelect
      :model-value="choices.layer ?? contents.layer"
      :label="isPicture ? 'Colour of the islands' : 'Layer'"
      :options="layers"
      :error="errorAt('layer')"
      @update:model-value="set('layer', $event)"
    />
    <UiField
      v-if="contents.format !== 'GDSII'"
      v-slot="{ control }"
      :label="isPicture ? 'Width of a pixel' : 'Unit of the drawing'"
      :error="errorAt('scale')"
    >
      <EntryInput
        v-bind="control"
        :model-value="choices.scale"
        :laboratory-unit="isPicture ? 'nm' : 'µm'"
        :placeholder="contents.unit && `From the file: ${formatAmount(contents.unit, 'm')}`"
        @update:model-value="set('scale', $event)"
      />
    </UiField>
    <UiField
      v-slot="{ control }"
      label="Largest gap"
      help="Islands that are this near get a junction."
      :error="errorAt('maxGap')"
    >
      <EntryInput
        v-bind="control"
        :model-value="choices.maxGap"
        laboratory-unit="nm"
        :placeholder="chosen && !choices.maxGap ? `Suggested: ${chosen.maxGap}` : ''"
        @update:model-value="set('maxGap', $event)"
      />
    </UiField>
    <div class="ui-columns coupling">
      <UiSelect
        :model-value="choices.coupling ?? 'equal'"
        label="Ic and 1/R"
        :options="optionsOf(COUPLINGS)"
        @update:model-value="set('coupling', $event)"
      />
      <UiField v-slot="{ control }" label="Decay length" :error="errorAt('decayLength')">
        <EntryInput
          v-bind="control"
          :model-value="choices.decayLength"
          laboratory-unit="nm"
          placeholder="None"
          title="Ic also falls as exp(−gap / decay length)."
          @update:model-value="set('decayLength', $event)"
        />
      </UiField>
    </div>
    <UiSelect
      :model-value="choices.terminals ?? chosen?.terminals ?? 'bottom-top'"
      label="Source and drain"
      :options="optionsOf(TERMINAL_SIDES)"
      @update:model-value="set('terminals', $event)"
    />
  </div>
</template>

<style scoped>
.coupling {
  grid-template-columns: minmax(0, 5fr) minmax(0, 3fr);
}
</style>
