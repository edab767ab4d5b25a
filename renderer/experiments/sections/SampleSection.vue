<script setup lang="ts">
import { computed, ref } from 'vue'
import { lawOf } from '../../../core/study/sample/sample.ts'
import { type CriticalCurrentLaw, isIgnoredBy, LAWS } from '../../../core/study/tables/laws.ts'
import {
  SAMPLE_KEYS,
  SAMPLE_VALUES,
  type SampleKey,
} from '../../../core/study/tables/sample-values.ts'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { withLaw } from '../adapt.ts'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import { readPairs } from '../fields/entry.ts'
import { optionsOf } from '../names.ts'
import OptionalCard from './OptionalCard.vue'

const TABLE = 'sample.criticalCurrentTable'
const draft = useDraft()
const assessment = useAssessment()

const present = computed({
  get: () => draft.get('sample') !== undefined,
  set(wanted) {
    if (!wanted) draft.offerUndo('The sample is removed.')
    draft.set(
      'sample',
      wanted ? { criticalCurrent: '0.4 µA', resistance: '100 Ω', spacing: '1 µm' } : undefined,
    )
  },
})

const law = computed({
  get: () => lawOf(draft.get('sample') ?? {}) as string,
  set: (next) => (draft.document = withLaw(draft.document, next as CriticalCurrentLaw)),
})

const keys = computed(() =>
  SAMPLE_KEYS.filter(
    (key) =>
      draft.get(`sample.${key}`) !== undefined ||
      !isIgnoredBy(law.value as CriticalCurrentLaw, key),
  ),
)

function setValue(key: SampleKey, text: string): void {
  draft.set(`sample.${key}`, text.trim() ? text : undefined)
  // The two exclude each other, and the capacitance is the one that was just chosen.
  if (key === 'capacitance' && text.trim()) draft.set('dynamics.Q', undefined)
}

const tableText = ref(
  ((draft.get(TABLE) ?? []) as string[][]).map((pair) => pair.join('; ')).join('\n'),
)
function setTable(text: string): void {
  tableText.value = text
  draft.set(TABLE, text.trim() ? readPairs(text) : undefined)
}
function setLaw(next = 'constant'): void {
  law.value = next
  if (next === 'table') setTable(tableText.value)
}
</script>

<template>
  <OptionalCard
    v-model="present"
    title="Laboratory units"
    noun="sample"
    offer="Describe the real junctions, and everything goes in and comes out in K, T, A, V and Ω."
    data-path="sample"
  >
    <div class="form-grid three">
      <UiSelect
        :model-value="law"
        label="Ic against temperature"
        :options="optionsOf(LAWS)"
        help="With a law, Ic follows each point."
        data-path="sample.criticalCurrentLaw"
        :error="assessment.errorAt('sample.criticalCurrentLaw')"
        @update:model-value="setLaw"
      />
      <UiTextField
        v-if="law === 'table'"
        :model-value="tableText"
        class="table"
        label="Table of Ic(T)"
        multiline
        :placeholder="'0.5 K; 2 µA\n1.0 K; 0.8 µA'"
        help="One temperature and its critical current on each line, with units."
        :data-path="TABLE"
        :error="assessment.errorAt(TABLE)"
        @update:model-value="setTable"
      />
      <UiTextField
        v-for="key in keys"
        :key="key"
        :model-value="String(draft.get(`sample.${key}`) ?? '')"
        :label="SAMPLE_VALUES[key].label"
        :help="SAMPLE_VALUES[key].help"
        :placeholder="`such as ${SAMPLE_VALUES[key].example}`"
        :data-path="`sample.${key}`"
        :error="assessment.errorAt(`sample.${key}`)"
        @update:model-value="setValue(key, $event)"
      />
    </div>
  </OptionalCard>
</template>

<style scoped>
.table {
  grid-column: span 2;
}
</style>
