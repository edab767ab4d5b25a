<script setup lang="ts">
import { Check, Microchip } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import { SAMPLE_KIND_KEYS, SAMPLE_KINDS, type SampleKind } from '../../../core/samples/kinds.ts'
import { problemOf } from '../../../core/study/document/problems.ts'
import type { JsonObject } from '../../experiments/document.ts'
import { provideForm } from '../../experiments/fields/form.ts'
import FormLayout from '../../experiments/FormLayout.vue'
import ProblemList from '../../experiments/ProblemList.vue'
import { sentenceOf } from '../../experiments/problem.ts'
import { useAction } from '../../services/actions.ts'
import { lab, LabError } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCard from '../../ui/UiCard.vue'
import UiState from '../../ui/UiState.vue'
import UiTextField from '../../ui/UiTextField.vue'
import UiTiles from '../../ui/UiTiles.vue'
import { KIND_ICONS } from '../icons.ts'
import SheetFacts from '../SheetFacts.vue'
import { ofKind, useDescription } from './description.ts'
import ModelFields from './ModelFields.vue'
import NetworkFields from './NetworkFields.vue'
import ValueFields from './ValueFields.vue'

const KINDS = SAMPLE_KIND_KEYS.map((value) => ({
  value,
  ...SAMPLE_KINDS[value],
  icon: KIND_ICONS[value],
}))

const props = defineProps<{ id?: string; name: string; description: JsonObject }>()
const navigation = useNavigation()
const toasts = useToasts()
const layout = useTemplateRef('layout')

const { form, sheet, problems, insists, busy, failure } = useDescription(props.description)
provideForm(form)
const kind = computed({
  get: () => form.get('kind') as SampleKind,
  set: (next) => (form.document = ofKind(next, form.document)),
})

const typedName = ref(props.name)
const nameFault = ref<string>()
const saving = ref(false)

async function save(): Promise<void> {
  insists.value = saving.value = true
  nameFault.value = undefined
  try {
    const name = typedName.value.trim() || SAMPLE_KINDS[kind.value].label
    const { id } = await lab.call('samples.save', {
      id: props.id,
      name,
      description: form.document,
    })
    navigation.go('samples', { id })
  } catch (error) {
    if (!(error instanceof LabError) || !error.field) return toasts.error(error)
    if (error.field === 'name') nameFault.value = sentenceOf(problemOf(error))
    layout.value?.show(error.field)
  } finally {
    saving.value = false
  }
}
const saveSample = useAction('saveSample', save)
</script>

<template>
  <FormLayout ref="layout">
    <UiCard aria-label="Kind">
      <UiTiles v-model="kind" label="Kind of sample" :options="KINDS" />
    </UiCard>
    <UiCard :key="kind" title="What you know of it">
      <div class="form-grid three">
        <UiTextField
          v-model="typedName"
          class="whole-row"
          label="Name"
          :placeholder="SAMPLE_KINDS[kind].label"
          data-path="name"
          :error="nameFault"
        />
        <NetworkFields :kind="kind" />
        <ValueFields :kind="kind" :sheet="sheet" />
      </div>
    </UiCard>
    <ModelFields :key="kind" :kind="kind" :sheet="sheet" />

    <template #summary>
      <UiState
        v-if="failure"
        kind="failed"
        title="The description could not be checked"
        :message="failure"
      />
      <ProblemList
        v-else-if="problems.length"
        title="To mend before it can be saved"
        :problems="problems"
        @show="layout?.show($event.field)"
      />
      <SheetFacts v-else-if="sheet" :sheet="sheet" :aria-busy="busy" />
      <UiState
        v-else
        :icon="Microchip"
        title="Give the numbers that you know"
        message="The values of one junction, of the whole device and its scales then show here."
      />
    </template>
    <template #launch>
      <UiButton variant="primary" :icon="Check" :keys="saveSample.keys" :busy="saving" @click="save"
        >Save sample</UiButton
      >
    </template>
  </FormLayout>
</template>
