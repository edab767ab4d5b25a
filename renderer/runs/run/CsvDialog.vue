<script setup lang="ts">
import { Copy, Download } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { RunView } from '../../../core/lab/types.ts'
import { matrixAxesOf, runSheet, type SheetChoices } from '../../../core/notebook/run-sheet.ts'
import { type Cell, delimited } from '../../../core/notebook/spreadsheet.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { resultKeys } from '../../../core/study/result-columns.ts'
import { copy } from '../../services/clipboard.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { useToasts } from '../../services/toasts.ts'
import { formatNumber } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiDialog from '../../ui/UiDialog.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { saveCsv, usualChoices } from './csv.ts'

const PREVIEW = { rows: 5, columns: 40 }

const { run } = defineProps<{ run: RunView }>()
const emit = defineEmits<{ close: [] }>()
const toasts = useToasts()

const choices = ref<SheetChoices>({ ...usualChoices(run), matrix: '' })
const units = [
  { value: 'laboratory' as const, label: 'Laboratory', disabled: !run.study.sample },
  { value: 'reduced' as const, label: 'Reduced' },
]
const isMap = !!matrixAxesOf(run.study)
const layouts = [
  { value: '', label: 'Table: one point a row' },
  ...(isMap ? resultKeys(run.points) : []).flatMap((key) => [
    { value: key, label: `Matrix: ${quantity(key).label}` },
    { value: `${key} error`, label: `Matrix: ${quantity(key).label}, its error` },
  ]),
]

// The page's own copy has the window's words for the ways of a ramp, which a file does not use.
const stored = (): Promise<RunView> => lab.call('runs.get', { id: run.id })
const { value: sheet, error } = useLoaded(
  async () => runSheet(await stored(), choices.value),
  () => JSON.stringify(choices.value),
)
const preview = computed(() => {
  const rows = sheet.value?.filter(([first]) => !String(first).startsWith('# ')) ?? []
  const shown = (cell: Cell): Cell => (typeof cell === 'number' ? formatNumber(cell) : cell)
  return rows.slice(0, PREVIEW.rows).map((row) => row.slice(0, PREVIEW.columns).map(shown))
})

async function copyNumbers(): Promise<void> {
  if (await copy('the numbers', { 'text/plain': delimited(sheet.value!, '\t') })) emit('close')
}

async function save(): Promise<void> {
  if (await toasts.attempt(async () => saveCsv(await stored(), choices.value))) emit('close')
}
</script>

<template>
  <UiDialog open title="Export the numbers" :width="720" @update:open="emit('close')">
    <div class="ui-stack">
      <div class="choices">
        <UiSegmented
          v-model="choices.units"
          label="Units"
          :options="units"
          :help="
            run.study.sample
              ? 'Laboratory units are SI, without prefixes.'
              : 'Laboratory units need a sample.'
          "
        />
        <UiSelect
          v-model="choices.matrix"
          label="Layout"
          :options="layouts"
          :disabled="!isMap"
          :help="
            isMap ? 'A matrix holds one result of the map.' : 'A matrix needs two swept parameters.'
          "
        />
      </div>
      <UiCheckbox
        v-model="choices.values"
        label="Begin with the run’s values"
        help="Its name, sample, lattice, conditions and sampling, on lines that start with #."
      />
      <UiNotice v-if="error" tone="danger">{{ error }}</UiNotice>
      <div v-else class="preview" tabindex="0" role="region" aria-label="The first rows">
        <table class="ui-table">
          <tbody>
            <tr v-for="(row, index) in preview" :key="index">
              <component :is="index ? 'td' : 'th'" v-for="(cell, column) in row" :key="column">{{
                cell
              }}</component>
            </tr>
          </tbody>
        </table>
      </div>
      <p class="ui-muted ui-small">These are the first rows, rounded. The file has every digit.</p>
    </div>
    <template #actions>
      <UiButton :icon="Copy" :disabled="!sheet" @click="copyNumbers">Copy</UiButton>
      <UiButton variant="primary" :icon="Download" :disabled="!sheet" @click="save"
        >Save as CSV</UiButton
      >
    </template>
  </UiDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px;
}
.preview {
  min-height: 170px;
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: 6px;
  white-space: nowrap;
  contain: inline-size;
}
</style>
