<script setup lang="ts">
/** A row for each curve of a figure, which opens to the fields of its style. */
import { computed, ref } from 'vue'
import { looksOf } from '../../../core/plots/draw/palette.ts'
import type { Figure, Series } from '../../../core/plots/figure.ts'
import type { CurveStyle, FigureStyle } from '../../../core/plots/style/schema.ts'
import UiButton from '../../ui/UiButton.vue'
import UiSection from '../../ui/UiSection.vue'
import CurveSample from '../figure/CurveSample.vue'
import { screenLooks } from '../figure/looks.ts'
import RichText from '../figure/RichText.vue'
import CurveStyleFields from './CurveStyleFields.vue'

const FIRST_LISTED = 8

const props = defineProps<{ figure: Figure }>()
const styles = defineModel<FigureStyle['curves']>()
const [opened, listsAll] = [ref<string>(), ref(false)]

/** A curve that several panels show has one row, and one style. */
const curves = computed(() => {
  const { panels } = props.figure
  const [onScreen, inPrint] = [screenLooks(panels), looksOf(panels)]
  const firsts = new Map<string, { series: Series; name: string }>()
  for (const panel of panels) {
    for (const series of panel.kind === 'curves' ? panel.series : []) {
      if (!firsts.has(series.key!))
        firsts.set(series.key!, { series, name: series.label || panel.y.label })
    }
  }
  return [...firsts].map(([key, { series, name }]) => ({
    key,
    series,
    name,
    look: onScreen(series),
    printed: inPrint(series),
  }))
})

function change(key: string, style: CurveStyle | undefined): void {
  const others = Object.entries(styles.value ?? {}).filter(([other]) => other !== key)
  const all = style ? [...others, [key, style]] : others
  styles.value = all.length > 0 ? Object.fromEntries(all) : undefined
}
</script>

<template>
  <UiSection v-if="curves.length" title="Curves" class="curves">
    <div
      v-for="{ key, series, name, look, printed } in listsAll
        ? curves
        : curves.slice(0, FIRST_LISTED)"
      :key="key"
    >
      <button
        type="button"
        class="curve"
        :aria-expanded="opened === key"
        @click="opened = opened === key ? undefined : key"
      >
        <CurveSample :series="series" :look="look" />
        <RichText class="ui-truncate" :label="name" />
      </button>
      <CurveStyleFields
        v-if="opened === key"
        :model-value="styles?.[key]"
        :series="series"
        :look="printed"
        @update:model-value="change(key, $event)"
      />
    </div>
    <UiButton v-if="!listsAll && curves.length > FIRST_LISTED" small @click="listsAll = true"
      >List all {{ curves.length }}</UiButton
    >
  </UiSection>
</template>

<style scoped>
.curves {
  gap: 2px;
}
.curve {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  padding: 4px 6px;
  border: 0;
  border-radius: var(--radius);
  background: none;
}
.curve:hover,
.curve[aria-expanded='true'] {
  background: var(--accent-soft);
}
</style>
