<script setup lang="ts">
import { computed } from 'vue'
import { SAMPLE_KINDS, type SampleKind } from '../../../core/samples/kinds.ts'
import type { Sheet } from '../../../core/samples/sheet.ts'
import type { SampleDocument } from '../../../core/study/sample/sample.ts'
import type { SampleKey } from '../../../core/study/tables/sample-values.ts'
import { isFedThroughTerminals } from '../../experiments/adapt.ts'
import { useForm } from '../../experiments/fields/form.ts'
import LawFields from '../../experiments/fields/LawFields.vue'
import OptionalFields from '../../experiments/fields/OptionalFields.vue'
import { keysNeededByLaw, offeredKeys } from '../../experiments/fields/sample-keys.ts'
import TerminalFields from '../../experiments/fields/TerminalFields.vue'
import { MODELS, optionsOf } from '../../experiments/names.ts'
import UiCard from '../../ui/UiCard.vue'
import UiSelect from '../../ui/UiSelect.vue'
import SampleValueField from './SampleValueField.vue'

const props = defineProps<{ kind: SampleKind; sheet?: Sheet }>()
const form = useForm()

const sample = computed(() => form.get('sample') as SampleDocument)
const model = computed({
  get: () => String(form.get('dynamics.model')),
  set: (next) => form.set('dynamics', { model: next }),
})

const isAskedAbove = (key: SampleKey): boolean =>
  key === 'criticalCurrent' || key === 'resistance' || key in SAMPLE_KINDS[props.kind].asks
const keys = computed(() =>
  offeredKeys(sample.value).map((group) => group.filter((key) => !isAskedAbove(key))),
)
const asked = computed(() =>
  [
    ...keysNeededByLaw(sample.value),
    ...(model.value === 'rcsj' ? ['capacitance' as const] : []),
  ].filter((key) => !isAskedAbove(key)),
)
</script>

<template>
  <UiCard title="What follows from its kind, and can be changed">
    <div class="form-grid three">
      <UiSelect
        v-model="model"
        label="Dynamics"
        :options="optionsOf(MODELS)"
        help="RCSJ has a capacitance, and RSJ none."
        data-path="dynamics"
        :error="form.errorAt('dynamics')"
      />
      <LawFields />
      <TerminalFields v-if="kind !== 'junction' && isFedThroughTerminals(form.document)" />
      <OptionalFields
        v-slot="{ item }"
        section="sample"
        :keys="keys"
        :asked="asked"
        offer="Add a value"
      >
        <SampleValueField :name="item" :optional="asked.includes(item)" :sheet="sheet" />
      </OptionalFields>
    </div>
  </UiCard>
</template>
