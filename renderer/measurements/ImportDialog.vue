<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import type { FileSource } from '../../core/lab/archive/measurements.ts'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import { FORMAT_LABELS } from '../../core/measurements/table/file-table.ts'
import { describeStated } from '../../core/measurements/views/summary.ts'
import FigureView from '../plots/FigureView.vue'
import { lab } from '../services/lab.ts'
import { plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiDialog from '../ui/UiDialog.vue'
import CurveChoices from './CurveChoices.vue'
import FileTabs from './FileTabs.vue'
import NoticeList from './NoticeList.vue'
import PresetBar from './PresetBar.vue'
import PreviewFailure from './PreviewFailure.vue'
import ReadingChoices from './ReadingChoices.vue'
import { usePreview } from './use-preview.ts'

const props = defineProps<{
  source: FileSource
  fileName: string
  initial?: ImportChoices
  /** How many more files come after this one. */
  waiting?: number
}>()
const emit = defineEmits<{ close: []; stored: [id: string] }>()

const choices = shallowRef<ImportChoices>(props.initial ?? {})
const { preview, result, refused, problem, busy, storing, store } = usePreview(
  props.source,
  choices,
)
const everySweep = ref(true)

const description = computed(() => {
  if (!preview.value) return props.fileName
  const { format, rowCount } = preview.value
  const found = result.value
    ? [plural(result.value.curveCount, 'curve'), describeStated(result.value.stated)]
    : []
  return [props.fileName, FORMAT_LABELS[format], plural(rowCount, 'row'), ...found]
    .filter(Boolean)
    .join(' · ')
})

async function save(): Promise<void> {
  const { source, fileName } = props
  const id = await store(() =>
    'id' in source
      ? lab.call('measurements.revise', { ...source, choices: choices.value })
      : lab.call('measurements.import', {
          ...source,
          fileName,
          choices: choices.value,
          everySweep: everySweep.value,
        }),
  )
  if (id) emit('stored', id)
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
    <div class="import workbench" :aria-busy="busy">
      <div class="choices">
        <ReadingChoices v-model="choices" :preview="preview" />
        <CurveChoices v-if="preview" v-model="choices" :preview="preview" />
      </div>
      <div class="preview">
        <div class="figure">
          <FigureView v-if="result" :figure="result.figure" />
          <PreviewFailure v-else v-model="choices" v-bind="{ refused, problem }" />
        </div>
        <template v-if="preview">
          <div v-if="preview.notices.length > 0" class="notices">
            <NoticeList :notices="preview.notices" @mend="choices = $event" />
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
      <UiCheckbox
        v-if="'upload' in source && result?.otherXs.length"
        v-model="everySweep"
        label="Import the other sweeps too"
      />
      <span v-if="waiting" class="ui-muted">{{ plural(waiting, 'more file') }} to go</span>
      <UiButton @click="emit('close')">{{ waiting ? 'Skip' : 'Cancel' }}</UiButton>
      <UiButton variant="primary" :disabled="!result" :busy="storing" @click="save">{{
        'id' in source ? 'Apply' : 'Import'
      }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped src="./workbench.css"></style>
<style scoped>
.tabs {
  flex: 0 0 30%;
  border-top: 1px solid var(--border);
}
</style>
