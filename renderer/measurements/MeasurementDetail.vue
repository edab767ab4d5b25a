<script setup lang="ts">
import {
  ChartSpline,
  Download,
  Ellipsis,
  SlidersHorizontal,
  Target,
  Trash2,
  Wrench,
} from '@lucide/vue'
import { computed, ref } from 'vue'
import type { MeasurementListing } from '../../core/lab/archive/measurements.ts'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import { STEP_LABELS } from '../../core/measurements/steps/step.ts'
import { FORMAT_LABELS } from '../../core/measurements/table/file-table.ts'
import type { SourceSpec } from '../../core/plots/spec.ts'
import type { Labels } from '../../core/project/types.ts'
import { fromBase64, saveFile } from '../services/files.ts'
import { lab } from '../services/lab.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import PlotView from '../plots/PlotView.vue'
import SourceDialog from '../plots/SourceDialog.vue'
import { usePlots } from '../plots/store.ts'
import { formatDate, plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiCard from '../ui/UiCard.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu from '../ui/UiMenu.vue'
import UiTagsField from '../ui/UiTagsField.vue'
import UiTextField from '../ui/UiTextField.vue'
import ImportDialog from './ImportDialog.vue'
import NoticeList from './NoticeList.vue'
import ProcessDialog from './process/ProcessDialog.vue'

const { measurement } = defineProps<{ measurement: MeasurementListing }>()
const emit = defineEmits<{ stored: [id: string] }>()

const toasts = useToasts()
const navigation = useNavigation()
const comparing = ref(false)
const revising = ref(false)
const processing = ref(false)
const id = measurement.id
const sources = [{ kind: 'measurement' as const, id }]
const facts = computed(() => {
  const { format, rowCount, curveCount, createdAt, choices } = measurement
  const steps = new Set(choices.steps?.map(({ kind }) => STEP_LABELS[kind]))
  return [
    FORMAT_LABELS[format],
    plural(rowCount, 'row'),
    plural(curveCount, 'curve'),
    ...(choices.where?.length ? ['Some rows'] : []),
    ...steps,
    formatDate(createdAt),
  ].join(' · ')
})

const notices = computed(() =>
  measurement.warnings.map((text, index) => ({
    text,
    remedies: measurement.remedies?.filter(({ warning }) => warning === index),
  })),
)

function mend(choices: ImportChoices): void {
  void toasts.attempt(() => lab.call('measurements.revise', { id, choices }))
}

function onProcessed(stored: string): void {
  processing.value = false
  emit('stored', stored)
}

function label(changes: Partial<Labels>): void {
  void toasts.attempt(() => lab.call('documents.update', { id, ...changes }))
}

async function compare(chosen: SourceSpec[]): Promise<void> {
  await usePlots().create(chosen)
  navigation.go('plots')
}

async function saveOriginal(): Promise<void> {
  const { base64 } = await lab.call('documents.bytes', { id })
  await saveFile(measurement.fileName, fromBase64(base64))
}

async function remove(): Promise<void> {
  const text = `Deleted “${measurement.name}”.`
  await lab.call('documents.delete', { ids: [id] })
  toasts.undoable(text, () => lab.call('documents.restore', { ids: [id] }))
}

const MENU = [
  { label: 'Save the original file', icon: Download, perform: () => toasts.attempt(saveOriginal) },
  { label: 'Delete', icon: Trash2, danger: true, perform: () => toasts.attempt(remove) },
]
</script>

<template>
  <article class="detail ui-stack">
    <div class="ui-row">
      <h2 class="ui-spacer ui-truncate" :title="measurement.name">{{ measurement.name }}</h2>
      <UiButton :icon="SlidersHorizontal" @click="revising = true">Columns and units</UiButton>
      <UiButton :icon="Wrench" @click="processing = true">Process</UiButton>
      <UiButton :icon="ChartSpline" @click="comparing = true">Compare…</UiButton>
      <UiButton :icon="Target" @click="navigation.go('fits', { measurement: id })">Fit</UiButton>
      <UiMenu :items="MENU"><UiIconButton :icon="Ellipsis" label="More" /></UiMenu>
    </div>
    <p class="facts ui-muted ui-small">{{ facts }}</p>
    <SourceDialog v-if="comparing" :chosen="sources" @choose="compare" @close="comparing = false" />
    <UiCard flush class="plot">
      <PlotView
        :key="JSON.stringify(measurement.choices)"
        :sources="sources"
        :name="measurement.name"
      />
    </UiCard>
    <NoticeList :notices="notices" @mend="mend">
      <UiButton small @click="revising = true">Check the columns</UiButton>
    </NoticeList>
    <div class="ui-columns">
      <div class="ui-stack">
        <UiTextField
          label="Name"
          lazy
          :model-value="measurement.name"
          @update:model-value="label({ name: $event.trim() || measurement.fileName })"
        />
        <UiTagsField
          label="Tags"
          :model-value="measurement.tags"
          @update:model-value="label({ tags: $event })"
        />
      </div>
      <UiTextField
        class="notes"
        label="Notes"
        lazy
        multiline
        :model-value="measurement.notes"
        @update:model-value="label({ notes: $event })"
      />
    </div>
    <ProcessDialog
      v-if="processing"
      :measurement="measurement"
      @close="processing = false"
      @stored="onProcessed"
    />
    <ImportDialog
      v-if="revising"
      :source="{ id }"
      :file-name="measurement.fileName"
      :initial="measurement.choices"
      @close="revising = false"
      @stored="revising = false"
    />
  </article>
</template>

<style scoped>
.detail {
  padding: 16px;
  overflow: auto;
}
h2 {
  font-size: 15px;
}
.facts {
  margin: -10px 0 -2px;
}
.plot {
  flex: 1 0 400px;
}
.notes :deep(textarea) {
  height: 93px;
}
</style>
