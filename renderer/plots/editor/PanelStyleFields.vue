<script setup lang="ts">
/** A panel's texts, and a map's colours and cuts. */
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { COLOUR_MAPS } from '../../../core/plots/draw/colour-maps.ts'
import { COLOUR_MAP_NAMES, type Panel } from '../../../core/plots/figure.ts'
import { MAX_CUTS, MAX_TEXTS, type PanelStyle } from '../../../core/plots/style/schema.ts'
import UiButton from '../../ui/UiButton.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { shortUnit } from './units.ts'

const props = defineProps<{
  own: PanelStyle
  /** The panel as it is drawn now. */
  drawn?: Panel
}>()
const emit = defineEmits<{ change: [changes: PanelStyle] }>()

const colourMaps = [
  { value: undefined, label: 'Automatic' },
  ...COLOUR_MAP_NAMES.map((value) => ({ value, label: COLOUR_MAPS[value].label })),
]
const texts = computed(() => props.own.texts ?? [])
const cuts = computed(() => props.own.cuts ?? [])
const middleCell = computed(() => {
  const rows = props.drawn?.kind === 'map' ? props.drawn.maps[0]?.rows : undefined
  const row = rows?.[rows.length >> 1]
  return row && { x: row.x[row.x.length >> 1], y: row.y }
})

function addText(): void {
  const y = 0.85 - 0.15 * (texts.value.length % 5)
  emit('change', { texts: [...texts.value, { text: 'Text', x: 0.5, y: Number(y.toFixed(2)) }] })
}
</script>

<template>
  <UiSelect
    v-if="drawn?.kind === 'map'"
    :model-value="own.colours"
    label="Colour map"
    :options="colourMaps"
    @update:model-value="emit('change', { colours: $event })"
  />
  <div v-for="(cut, index) in cuts" :key="`cut ${index}`" class="ui-row item">
    <UiNumberField
      v-for="axis in ['x', 'y'] as const"
      :key="axis"
      :model-value="Number(cut[axis].toPrecision(6))"
      :label="`Cut at ${axis}`"
      :hide-label="index > 0"
      :unit="shortUnit(drawn?.[axis].unit)"
      @update:model-value="emit('change', { cuts: cuts.with(index, { ...cut, [axis]: $event }) })"
    />
    <UiIconButton
      :icon="X"
      label="Remove this cut"
      @click="emit('change', { cuts: cuts.toSpliced(index, 1) })"
    />
  </div>
  <div v-for="(text, index) in texts" :key="`text ${index}`" class="ui-stack text">
    <div class="ui-row item">
      <UiTextField
        :model-value="text.text"
        label="Text"
        hide-label
        lazy
        @update:model-value="
          emit('change', { texts: texts.with(index, { ...text, text: $event ?? '' }) })
        "
      />
      <UiIconButton
        :icon="X"
        label="Remove this text"
        @click="emit('change', { texts: texts.toSpliced(index, 1) })"
      />
    </div>
    <div class="ui-columns">
      <UiNumberField
        v-for="(word, axis) in { x: 'across', y: 'up' }"
        :key="axis"
        :model-value="Math.round(text[axis] * 100)"
        :label="`Place of the text, ${word}`"
        hide-label
        :unit="`% ${word}`"
        :min="0"
        :max="100"
        :step="1"
        @update:model-value="
          emit('change', { texts: texts.with(index, { ...text, [axis]: $event! / 100 }) })
        "
      />
    </div>
  </div>
  <div class="ui-row">
    <UiButton small :icon="Plus" :disabled="texts.length >= MAX_TEXTS" @click="addText"
      >Text label</UiButton
    >
    <UiButton
      v-if="middleCell"
      small
      :icon="Plus"
      :disabled="cuts.length >= MAX_CUTS"
      @click="emit('change', { cuts: [...cuts, middleCell] })"
      >Line cut</UiButton
    >
  </div>
</template>

<style scoped>
.item {
  align-items: end;
  gap: 4px;
}
.item > .ui-field {
  flex: 1;
}
.text {
  gap: 6px;
  padding-left: 8px;
  border-left: 2px solid var(--border-strong);
}
</style>
