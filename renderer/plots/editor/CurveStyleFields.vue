<script setup lang="ts">
import { COLOURS, type Look } from '../../../core/plots/draw/palette.ts'
import { LINES, MARKERS, type Series } from '../../../core/plots/figure.ts'
import type { CurveStyle } from '../../../core/plots/style/schema.ts'
import { spelledOut } from '../../../core/study/labels.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'

/** The series and its look are as they are drawn now, with the style applied. */
defineProps<{ series: Series; look: Look }>()
const style = defineModel<CurveStyle | undefined>()

const COLOUR_NAMES = ['Blue', 'Vermilion', 'Green', 'Pink', 'Orange', 'Sky blue', 'Black']
const markers = [...MARKERS, 'none' as const].map((value) => ({
  value,
  label: value === 'nabla' ? 'Triangle, down' : spelledOut(value),
}))
const lines = [...LINES, 'none' as const].map((value) => ({ value, label: spelledOut(value) }))

function change(changes: CurveStyle): void {
  style.value = { ...style.value, ...changes }
}
</script>

<template>
  <div class="ui-stack fields" role="group" aria-label="Style of the curve">
    <UiTextField
      :model-value="series.legend || series.label"
      label="Label of the curve"
      lazy
      placeholder="Not in the legend"
      @update:model-value="change({ label: $event })"
    />
    <div class="colours" role="group" aria-label="Colour">
      <button
        v-for="(colour, index) in COLOURS"
        :key="colour"
        type="button"
        :style="{ background: colour }"
        :aria-label="COLOUR_NAMES[index]"
        :aria-pressed="look.colour === colour"
        @click="change({ colour })"
      />
      <input
        type="color"
        aria-label="Any other colour"
        title="Any other colour"
        :value="look.colour"
        @change="change({ colour: ($event.target as HTMLInputElement).value })"
      />
    </div>
    <div class="ui-columns">
      <UiSelect
        :model-value="series.draw === 'lines' ? 'none' : look.marker"
        label="Marker"
        :options="markers"
        @update:model-value="
          change({
            marker: $event as CurveStyle['marker'],
            ...($event === 'none' && series.draw === 'markers' && { line: 'solid' }),
          })
        "
      />
      <UiSelect
        :model-value="series.draw === 'markers' ? 'none' : LINES[(series.dash ?? 0) % LINES.length]"
        label="Line"
        :options="lines"
        @update:model-value="change({ line: $event as CurveStyle['line'] })"
      />
      <UiCheckbox
        :model-value="!!series.hollow"
        label="Open markers"
        :disabled="series.draw === 'lines'"
        @update:model-value="change({ hollow: $event })"
      />
      <UiNumberField
        :model-value="series.width ?? 1"
        label="Width of the line"
        hide-label
        unit="× width"
        :min="0.25"
        :max="6"
        :step="0.25"
        :disabled="series.draw === 'markers'"
        @update:model-value="change({ width: $event })"
      />
    </div>
    <UiButton v-if="style" small @click="style = undefined">Back to the automatic style</UiButton>
  </div>
</template>

<style scoped>
.fields {
  gap: 10px;
  padding: 8px 0 12px;
}
.ui-columns {
  align-items: center;
}
.colours {
  display: flex;
  align-items: center;
  gap: 8px;
}
.colours button {
  width: 20px;
  height: 20px;
  padding: 0;
  border: 1px solid var(--border-strong);
  border-radius: 50%;
}
.colours button[aria-pressed='true'] {
  box-shadow:
    0 0 0 2px var(--surface),
    0 0 0 3.5px var(--text);
}
.colours input {
  flex: 1;
  min-width: 0;
  height: 24px;
  padding: 0 2px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: none;
}
</style>
