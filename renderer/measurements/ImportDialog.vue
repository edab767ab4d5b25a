<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import type { PreviewReply } from '../../core/lab/methods/measurements.ts'
import type { FileSource } from '../../core/lab/archive/measurements.ts'
import type { Reading } from '../../core/measurements/table/ambiguity.ts'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import { FORMAT_LABELS } from '../../core/measurements/table/file-table.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { messageOf } from '../services/toasts.ts'
import FigureView from '../plots/FigureView.vue'
import { plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiState from '../ui/UiState.vue'
import CurveChoices from './CurveChoices.vue'
import FileTabs from './FileTabs.vue'
import PresetBar from './PresetBar.vue'
import ReadingChoices from './ReadingChoices.vue'

const props = defineProps<{
  source: FileSource
  fileName: string
  initial?: ImportChoices
  /** How many more files come after this one. */
  waiting?: number
}>()
const emit = defineEmits<{ close: []; stored: [id: string] }>()

const choices = shallowRef<ImportChoices>(props.initial ?? {})
const fault = ref<string>()
const storing = ref(false)

// A choice that the service rejects, such as a gain of 0, must leave the form there to mend it.
let lastReply: PreviewReply | undefined
const { value: reply, busy } = useLoaded(
  async () => {
    try {
      lastReply = await lab.call('measurements.preview', {
        source: props.source,
        choices: choices.value,
      })
      fault.value = undefined
    } catch (thrown) {
      fault.value = messageOf(thrown)
    }
    return lastReply
  },
  () => choices.value,
)

const preview = computed(() =>
  reply.value && 'preview' in reply.value ? reply.value.preview : undefined,
)
const refused = computed(() => (reply.value && 'refusal' in reply.value ? reply.value : undefined))
const result = computed(() => (fault.value ? undefined : preview.value?.result))
const description = computed(() => {
  if (!preview.value) return props.fileName
  const { format, rowCount } = preview.value
  const curves = result.value ? [plural(result.value.curveCount, 'curve')] : []
  return [props.fileName, FORMAT_LABELS[format], plural(rowCount, 'row'), ...curves].join(' · ')
})

function choose({ options }: Reading): void {
  choices.value = { ...choices.value, read: { ...choices.value.read, ...options } }
}

async function store(): Promise<void> {
  const { source, fileName } = props
  storing.value = true
  try {
    const { id } =
      'id' in source
        ? await lab.call('measurements.revise', { ...source, choices: choices.value })
        : await lab.call('measurements.import', { ...source, fileName, choices: choices.value })
    emit('stored', id)
  } catch (thrown) {
    fault.value = messageOf(thrown)
  }
  storing.value = false
}
</script>

<template>
  <UiDialog
    open
    :title="'id' in source ? 'Columns and units' : 'Import a measurement'"
    :description="description"
    :width="1180"
    @update:open="emit('close')"
  >
    <div class="import" :aria-busy="busy">
      <div class="choices">
        <ReadingChoices v-model="choices" :preview="preview" />
        <CurveChoices v-if="preview" v-model="choices" :preview="preview" />
      </div>
      <div class="preview">
        <div class="figure">
          <FigureView v-if="result" :figure="result.figure" />
          <UiState
            v-else-if="refused?.readings.length"
            kind="failed"
            title="How should this file be read?"
            :message="refused.refusal"
          >
            <UiButton
              v-for="reading in refused.readings"
              :key="reading.label"
              @click="choose(reading)"
              >Read with {{ reading.label }}</UiButton
            >
          </UiState>
          <UiState
            v-else-if="refused"
            kind="failed"
            title="This file cannot be read"
            :message="refused.refusal"
          />
          <UiState
            v-else-if="fault || preview"
            kind="failed"
            title="These choices give no curve"
            :message="fault ?? preview?.problem?.message"
          >
            <UiButton @click="choices = { read: choices.read }">Guess the columns again</UiButton>
          </UiState>
          <UiState v-else kind="busy" title="Reading the file…" />
        </div>
        <template v-if="preview">
          <div v-if="preview.notices.length > 0" class="warnings">
            <UiNotice tone="warning"
              ><p v-for="{ text } in preview.notices" :key="text">{{ text }}</p></UiNotice
            >
          </div>
          <FileTabs class="tabs" :preview="preview" />
        </template>
      </div>
    </div>
    <template #actions>
      <PresetBar
        :settled="result?.choices"
        @apply="choices = { ...$event, read: { ...$event.read, part: choices.read?.part } }"
      />
      <span class="ui-spacer" />
      <span v-if="waiting" class="ui-muted">{{ plural(waiting, 'more file') }} to go</span>
      <UiButton @click="emit('close')">{{ waiting ? 'Skip' : 'Cancel' }}</UiButton>
      <UiButton variant="primary" :disabled="!result" :busy="storing" @click="store">{{
        'id' in source ? 'Apply' : 'Import'
      }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.import {
  display: grid;
  grid-template: minmax(0, 1fr) / 420px minmax(0, 1fr);
  height: min(760px, 100vh - 184px);
  margin: 0 -20px -20px;
  border-top: 1px solid var(--border);
}
.choices {
  padding-left: 4px;
  overflow: auto;
  border-right: 1px solid var(--border);
}
.preview {
  display: flex;
  flex-direction: column;
}
.figure {
  flex: 1;
  min-height: 0;
  padding: 8px;
}
.warnings {
  flex: none;
  max-height: 96px;
  margin: 0 12px 8px;
  overflow: auto;
}
.tabs {
  flex: 0 0 34%;
  border-top: 1px solid var(--border);
}
</style>
