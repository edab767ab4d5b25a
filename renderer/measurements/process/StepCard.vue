<script setup lang="ts">
import { ArrowUp, X } from '@lucide/vue'
import { computed } from 'vue'
import { STEP_LABELS, type Step } from '../../../core/measurements/steps/step.ts'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'

const { number } = defineProps<{ number: number; failed?: boolean }>()
const step = defineModel<Step>({ required: true })
const emit = defineEmits<{ earlier: []; remove: [] }>()

type Key<Each = Step> = Each extends Step ? Exclude<keyof Each, 'kind'> : never
const SIGNS = [
  { value: 'both', label: 'Both' },
  { value: 'positive', label: 'Positive' },
  { value: 'negative', label: 'Negative' },
]
const BRANCHES = [
  { value: 'switching', label: 'Switching' },
  { value: 'retrapping', label: 'Retrapping' },
]
const HELP: Partial<Record<Step['kind'], string>> = {
  bin: 'The mean of the points in each bin of x.',
  differentiate: 'The slope of a line through neighbouring points. More points smooth it.',
  integrate: 'From x = 0, or from the lowest x of a curve that does not reach 0.',
  criticalCurrent: 'Where each curve passes the threshold, on the way from zero current.',
}

const values = computed(() => step.value as Partial<Record<Key, string | number>>)
/** The fields that hold an amount, such as "2 µA". */
const amounts = computed((): [Key, string][] => {
  const ends = (axis: string, from: Key, to: Key): [Key, string][] => [
    [from, `${axis} from`],
    [to, `${axis} to`],
  ]
  const onMap = (values.value.familyFrom ?? values.value.familyTo) !== undefined
  const byKind: Partial<Record<Step['kind'], [Key, string][]>> = {
    keep: ends('x', 'from', 'to'),
    mask: [
      ...ends('x', 'from', 'to'),
      ...(onMap ? ends('Stepped', 'familyFrom', 'familyTo') : []),
      ...(!onMap || values.value.yFrom || values.value.yTo ? ends('y', 'yFrom', 'yTo') : []),
    ],
    bin: [['width', 'Width']],
    criticalCurrent: [['threshold', 'Threshold']],
  }
  return byKind[step.value.kind] ?? []
})
const hasOpenEnds = computed(() => step.value.kind === 'keep' || step.value.kind === 'mask')

function change(key: Key, value: string | number | undefined): void {
  if (value || hasOpenEnds.value) step.value = { ...step.value, [key]: value || undefined }
}
</script>

<template>
  <li class="step" :class="{ failed }" :aria-label="`Step ${number}`">
    <div class="ui-row">
      <span class="title ui-spacer">{{ number }}. {{ STEP_LABELS[step.kind] }}</span>
      <UiIconButton
        v-if="number > 1"
        small
        :icon="ArrowUp"
        label="Move this step up"
        @click="emit('earlier')"
      />
      <UiIconButton small :icon="X" label="Remove this step" @click="emit('remove')" />
    </div>
    <p v-if="HELP[step.kind]" class="ui-muted ui-small">{{ HELP[step.kind] }}</p>
    <div v-if="step.kind !== 'integrate'" class="fields">
      <UiTextField
        v-for="[key, label] in amounts"
        :key="key"
        lazy
        :label="label"
        :placeholder="hasOpenEnds ? 'no limit' : undefined"
        :model-value="String(values[key] ?? '')"
        @update:model-value="change(key, $event.trim())"
      />
      <UiNumberField
        v-if="'points' in step"
        integer
        :label="step.kind === 'differentiate' ? 'Points' : 'Points in a row'"
        :min="step.kind === 'differentiate' ? 2 : 1"
        :max="1000"
        :model-value="step.points"
        @update:model-value="change('points', $event)"
      />
      <template v-if="step.kind === 'criticalCurrent'">
        <UiSelect
          label="Sign of the current"
          :options="SIGNS"
          :model-value="step.sign"
          @update:model-value="change('sign', $event)"
        />
        <UiSelect
          label="Branch"
          :options="BRANCHES"
          :model-value="step.branch"
          @update:model-value="change('branch', $event)"
        />
      </template>
    </div>
  </li>
</template>

<style scoped>
.step {
  display: grid;
  gap: 6px;
  padding: 6px 6px 10px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.failed {
  border-color: var(--danger);
}
.title {
  font-weight: 550;
}
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px;
  padding-right: 4px;
}
</style>
