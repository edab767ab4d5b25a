<script setup lang="ts">
import { Copy, Download } from '@lucide/vue'
import { ref } from 'vue'
import type { FigureFormat } from '../../../core/lab/pictures/figure-file.ts'
import type { Figure } from '../../../core/plots/figure.ts'
import { useAction } from '../../services/actions.ts'
import { copy } from '../../services/clipboard.ts'
import { fileName, fromBase64, saveFile } from '../../services/files.ts'
import { lab } from '../../services/lab.ts'
import { useToasts } from '../../services/toasts.ts'
import UiButton from '../../ui/UiButton.vue'
import UiMenu from '../../ui/UiMenu.vue'

const props = defineProps<{
  figure?: Figure
  name: string
  /** Fetches every number, where `figure` has been thinned. */
  csv?: () => Promise<string>
  small?: boolean
}>()

const FORMATS: Record<FigureFormat, string> = {
  pdf: 'PDF, for a paper',
  svg: 'SVG, to edit further',
  png: 'PNG, at 600 dpi',
  csv: 'CSV of the numbers',
}

const toasts = useToasts()
const busy = ref(false)

async function fileOf(
  format: FigureFormat,
): Promise<{ content: string | Uint8Array; notes: string[] }> {
  if (format === 'csv' && props.csv) return { content: await props.csv(), notes: [] }
  const { base64, notes } = await lab.call('plots.file', { figure: props.figure!, format })
  return { content: fromBase64(base64), notes }
}

async function exportAs(format: FigureFormat): Promise<void> {
  busy.value = true
  await toasts.attempt(async () => {
    const { content, notes } = await fileOf(format)
    if (!(await saveFile(fileName(props.name, format), content))) return
    const text = [`Exported the figure as ${format.toUpperCase()}.`, ...notes].join(' ')
    toasts.show(text, { failed: notes.length > 0 })
  })
  busy.value = false
}

async function copyPicture(): Promise<void> {
  busy.value = true
  const file = fileOf('png')
  if (await copy('the figure', { 'image/png': file.then(({ content }) => content) })) {
    const { notes } = await file
    if (notes.length > 0) toasts.show(notes.join(' '), { failed: true })
  }
  busy.value = false
}

const items = [
  { label: 'Copy the figure', icon: Copy, perform: copyPicture },
  'separator' as const,
  ...Object.entries(FORMATS).map(([format, label]) => ({
    label,
    icon: Download,
    perform: () => exportAs(format as FigureFormat),
  })),
]
useAction(
  'exportPdf',
  () => exportAs('pdf'),
  () => !!props.figure && !busy.value,
)
</script>

<template>
  <UiMenu :items="items">
    <UiButton :icon="Download" :small="small" :busy="busy" :disabled="!figure">Export</UiButton>
  </UiMenu>
</template>
