<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, ref } from 'vue'
import { DISORDER_AMOUNTS } from '../../../core/lattice/disorder.ts'
import type { DisorderSpec } from '../../../core/lattice/spec.ts'
import { grainSizes, meanAndDeviation } from '../../../core/lattice/voronoi.ts'
import { LIMITS } from '../../../core/study/document/limits.ts'
import { DISTRIBUTIONS, optionsOf } from '../../experiments/names.ts'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { useShown } from '../shown.ts'
import { useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'
import SpreadHistogram from './SpreadHistogram.vue'
import { useRecipe } from './use-recipe.ts'

type Amount = (typeof DISORDER_AMOUNTS)[number]
type Counted = 'ic' | 'r' | 'c' | 'grain'

const DEFECTS: { key: Amount; label: string; unit: string }[] = [
  { key: 'displacement', label: 'Displacement', unit: '% rms' },
  { key: 'missingIslands', label: 'Missing islands', unit: '%' },
  { key: 'missingJunctions', label: 'Missing junctions', unit: '%' },
  { key: 'piJunctions', label: 'π junctions', unit: '%' },
]
const SPREADS = [
  { key: 'icSpread', label: 'Ic spread', shows: 'ic' },
  { key: 'rSpread', label: 'R spread', shows: 'r' },
  { key: 'cSpread', label: 'C spread', shows: 'c' },
] as const
const COUNTED: Record<Counted, string> = { ic: 'Ic', r: 'R', c: 'C', grain: 'Grain size' }

const editor = useEditor()
const workspace = useWorkspace()
const shown = useShown()
const { spec, change, refusal } = useRecipe()

const disorder = computed(() => spec.value.disorder ?? {})
const counted = ref<Counted>(spec.value.kind === 'random' ? 'grain' : 'ic')
const grains = computed(() => grainSizes(shown.lattice))
const realization = computed(() => Math.min(workspace.realization, spec.value.realizations))

function set(key: keyof DisorderSpec, value: unknown): void {
  const kept = Object.entries({ ...disorder.value, [key]: value }).filter(([name, value]) =>
    name === 'seed' ? value !== undefined : value,
  )
  change('Change disorder', { disorder: kept.length ? Object.fromEntries(kept) : undefined })
}

const percentOf = (key: Amount): number =>
  Number((100 * (disorder.value[key] ?? 0)).toPrecision(12))

function setPercent(key: Amount, percent: number | undefined, shows?: Counted): void {
  set(key, Number(((percent ?? 0) / 100).toPrecision(12)))
  if (!shows || !percent) return
  counted.value = shows
  if (shows !== 'grain') workspace.colourBy = shows
}
</script>

<template>
  <UiSection title="Recipe">
    <div class="spreads">
      <UiNumberField
        v-for="{ key, label, shows } in SPREADS"
        :key="key"
        :model-value="percentOf(key)"
        :label="label"
        unit="%"
        optional
        :min="0"
        :step="5"
        @update:model-value="setPercent(key, $event, shows)"
      />
    </div>
    <UiNotice v-if="refusal" tone="danger">{{ refusal.message }}</UiNotice>
    <div class="ui-columns pairs">
      <UiSelect
        :model-value="disorder.distribution ?? 'normal'"
        label="Distribution"
        :options="optionsOf(DISTRIBUTIONS)"
        @update:model-value="set('distribution', $event)"
      />
      <UiCheckbox
        class="beside"
        :model-value="disorder.constantIcR"
        label="Constant IcR"
        @update:model-value="set('constantIcR', $event)"
      />
      <UiNumberField
        v-for="{ key, label, unit } in DEFECTS"
        :key="key"
        :model-value="percentOf(key)"
        :label="label"
        :unit="unit"
        optional
        :min="0"
        :max="100"
        :step="5"
        @update:model-value="setPercent(key, $event, key === 'displacement' ? 'grain' : undefined)"
      />
      <UiNumberField
        :model-value="spec.realizations"
        label="Realizations"
        integer
        :min="1"
        :max="LIMITS.realizations"
        @update:model-value="change('Change realizations', { realizations: $event })"
      />
      <UiNumberField
        :model-value="disorder.seed"
        label="Seed"
        integer
        optional
        :min="0"
        :max="Number.MAX_SAFE_INTEGER"
        :placeholder="`The study's: ${editor.seed}`"
        @update:model-value="set('seed', $event)"
      />
    </div>
  </UiSection>

  <UiSection :title="`Realization ${realization} of ${spec.realizations}`">
    <template #actions>
      <UiIconButton
        :icon="ChevronLeft"
        label="Previous realization"
        small
        :disabled="realization === 1"
        @click="workspace.realization = realization - 1"
      />
      <UiIconButton
        :icon="ChevronRight"
        label="Next realization"
        small
        :disabled="realization === spec.realizations"
        @click="workspace.realization = realization + 1"
      />
    </template>
    <UiSegmented v-model="counted" label="Histogram" hide-label :options="optionsOf(COUNTED)" />
    <SpreadHistogram
      :values="counted === 'grain' ? grains : shown.lattice[counted]"
      :name="COUNTED[counted]"
    />
    <dl class="ui-facts">
      <dt>Grain-size spread</dt>
      <dd>{{ meanAndDeviation(grains).deviation.toFixed(3) }}</dd>
    </dl>
    <UiCheckbox v-model="workspace.showsCells" label="Show Voronoi cells" />
  </UiSection>
</template>

<style scoped>
.spreads {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
  align-items: start;
}
.pairs {
  gap: 10px 8px;
}
.beside {
  align-self: end;
  margin: 0 0 5px 4px;
}
</style>
