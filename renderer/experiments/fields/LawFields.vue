<script setup lang="ts">
import { computed, ref } from 'vue'
import { lawOf } from '../../../core/study/sample/sample.ts'
import { type CriticalCurrentLaw, LAWS } from '../../../core/study/tables/laws.ts'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { withLaw } from '../adapt.ts'
import { optionsOf } from '../names.ts'
import { readPairs } from './entry.ts'
import { useForm } from './form.ts'

const TABLE = 'sample.criticalCurrentTable'
const form = useForm()
const law = computed(() => lawOf(form.get('sample') ?? {}) as string)

const tableText = ref(
  ((form.get(TABLE) ?? []) as string[][]).map((pair) => pair.join('; ')).join('\n'),
)
function setTable(text: string): void {
  tableText.value = text
  form.set(TABLE, text.trim() ? readPairs(text) : undefined)
}
function setLaw(next = 'constant'): void {
  form.document = withLaw(form.document, next as CriticalCurrentLaw)
  if (next === 'table') setTable(tableText.value)
}
</script>

<template>
  <UiSelect
    :model-value="law"
    label="Ic against temperature"
    :options="optionsOf(LAWS)"
    help="With a law, Ic follows each point."
    data-path="sample.criticalCurrentLaw"
    :error="form.errorAt('sample.criticalCurrentLaw')"
    @update:model-value="setLaw"
  />
  <UiTextField
    v-if="law === 'table'"
    :model-value="tableText"
    label="Table of Ic(T)"
    multiline
    :placeholder="'0.5 K; 2 µA\n1.0 K; 0.8 µA'"
    help="One temperature and its critical current on each line, with units."
    :data-path="TABLE"
    :error="form.errorAt(TABLE)"
    @update:model-value="setTable"
  />
</template>
