<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { largestSize } from '../../core/analysis/fits/numbers.ts'
import type { Selection } from '../../core/fitting/data/selection.ts'
import type { MeasurementListing } from '../../core/lab/archive/measurements.ts'
import { formatAmount } from '../../core/study/units.ts'
import { takesCurrent } from '../../core/study/tables/experiments.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import UiIconButton from '../ui/UiIconButton.vue'
import UiSelect from '../ui/UiSelect.vue'
import AmountField from './AmountField.vue'
import RangeFields from './RangeFields.vue'
import { useFitSetup } from './setup.ts'

const props = defineProps<{ index: number; measurement?: MeasurementListing }>()
const setup = useFitSetup()
const selection = computed(() => setup.selections[props.index])
const change = (changes: Partial<Selection>): unknown => Object.assign(selection.value, changes)

// The file as it is, so that the fields stay there to mend a range or a value that it refuses.
const { value: whole } = useLoaded(
  () => {
    const { measurement, x, y } = selection.value
    return lab.call('fits.dataset', { measurement, x, y })
  },
  () => JSON.stringify(props.measurement),
)

/** The label, the SI unit, and what a bare number means. */
const CONDITIONS = {
  temperature: ['Temperature', 'K', 'K'],
  field: ['Field', 'T', 'mT'],
  current: ['Current', 'A', 'µA'],
} as const
type Key = keyof typeof CONDITIONS

const conditions = computed(() => {
  const { x, family, curves } = whole.value ?? {}
  const study = setup.pinned
  const matters = {
    temperature: true,
    field:
      ['cellArea', 'spacing', 'junctionArea'].some((name) => setup.names.includes(name)) &&
      setup.model?.curves[0].swept !== 'filling',
    current: !!study && takesCurrent(study.experiment.kind),
  }
  return (Object.keys(CONDITIONS) as Key[])
    .filter((key) => curves && matters[key] && key !== x?.quantity && key !== family?.quantity)
    .map((key) => {
      const [label, unit, usualUnit] = CONDITIONS[key]
      const inFile = curves![0].conditions[key]
      const inStudy = study?.conditions[key]
      let placeholder = key === 'field' ? '0' : `such as ${key === 'current' ? 0.1 : 4.2}`
      if (inStudy !== undefined) placeholder = `${[inStudy].flat()[0]} (study)`
      if (inFile !== undefined) placeholder = `${formatAmount(inFile, unit, 3)} (file)`
      const { fault } = setup
      const error = fault?.field === `data[${props.index}].${key}` ? 'Needed' : undefined
      return { key, label, usualUnit, placeholder, error }
    })
})

function setCondition(key: Key, text: string): void {
  const all = Object.entries({ ...selection.value.conditions, [key]: text.trim() })
  change({ conditions: Object.fromEntries(all.filter(([, value]) => value)) })
}

const curveOptions = computed(() => [
  { value: -1, label: `All ${whole.value?.curves.length}` },
  ...(whole.value?.curves ?? []).map(({ label }, value) => ({ value, label })),
])
const readings = computed(() => [
  { value: 'either', label: whole.value?.differential ? 'dV/dI (file)' : 'Best fitting' },
  { value: 'false', label: 'V/I' },
  { value: 'true', label: 'dV/dI' },
])
const isResistanceOfCurrent = computed(
  () => whole.value?.x.quantity === 'current' && whole.value.y.quantity === 'resistance',
)
const isSlope = computed(
  () =>
    whole.value?.y.quantity === 'differentialResistance' ||
    (selection.value.differential ?? whole.value?.differential),
)
const excitation = computed(() => {
  const inFile = whole.value?.curves[0].conditions.excitation
  return inFile ? `${formatAmount(inFile, 'A', 3)} (file)` : 'small'
})
</script>

<template>
  <div
    class="choice ui-stack"
    role="group"
    :aria-label="measurement?.name ?? 'Deleted measurement'"
  >
    <div class="ui-row">
      <div class="ui-spacer name">
        <div class="ui-truncate" :title="measurement?.name">
          {{ measurement?.name ?? 'Deleted measurement' }}
        </div>
        <div v-if="measurement" class="ui-muted ui-small ui-truncate">
          {{ measurement.y.label }} against {{ measurement.x.label }}
        </div>
      </div>
      <UiIconButton
        :icon="X"
        label="Leave this measurement out"
        @click="setup.selections.splice(index, 1)"
      />
    </div>
    <div v-if="whole" class="ui-columns fields">
      <RangeFields
        class="range"
        :unit="whole.x.unit"
        :magnitude="largestSize(whole.curves[0]?.x ?? [])"
        :model-value="selection.range"
        @update:model-value="change({ range: $event })"
      />
      <AmountField
        v-for="{ key, ...field } in conditions"
        :key="key"
        v-bind="field"
        :model-value="selection.conditions?.[key] ?? ''"
        @update:model-value="setCondition(key, $event)"
      />
      <UiSelect
        v-if="whole.curves.length > 1"
        label="Curves"
        :options="curveOptions"
        :model-value="selection.curves?.[0] ?? -1"
        @update:model-value="change({ curves: $event! < 0 ? undefined : [$event!] })"
      />
      <UiSelect
        v-if="isResistanceOfCurrent"
        label="The resistance is"
        :options="readings"
        :model-value="String(selection.differential ?? 'either')"
        @update:model-value="
          change({ differential: $event === 'either' ? undefined : $event === 'true' })
        "
      />
      <AmountField
        v-if="isSlope"
        label="Lock-in amplitude"
        :placeholder="excitation"
        usual-unit="nA"
        :model-value="selection.excitation ?? ''"
        @update:model-value="change({ excitation: $event.trim() || undefined })"
      />
    </div>
  </div>
</template>

<style scoped>
.choice {
  gap: 8px;
}
.choice + .choice {
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
.fields {
  gap: 8px;
}
.range {
  grid-column: 1 / -1;
  gap: 8px;
}
.name {
  min-width: 0;
}
.name > :first-child {
  font-weight: 550;
}
</style>
