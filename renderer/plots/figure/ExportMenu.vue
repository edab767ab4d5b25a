<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ref } from 'vue'
import { figureToCsv } from '../../../core/plots/export/csv.ts'
import { figureToSvg } from '../../../core/plots/export/svg.ts'
import type { Figure } from '../../../core/plots/figure.ts'
import { fileName, saveFile } from '../../services/files.ts'
import { useToasts } from '../../services/toasts.ts'
import UiButton from '../../ui/UiButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import { pdfOf, pngOf } from './export.ts'

const props = defineProps<{
  figure?: Figure
  name: string
  /** Fetches every number, where `figure` has been thinned. */
  csv?: () => Promise<string>
  small?: boolean
}>()

type Writer = (figure: Figure) => string | Promise<string | Uint8Array>
const formats: [label: string, extension: string, write: Writer][] = [
  ['PDF, for a paper', 'pdf', pdfOf],
  ['SVG, to edit further', 'svg', figureToSvg],
  ['PNG, at 600 dpi', 'png', pngOf],
  ['CSV of the numbers', 'csv', (figure) => props.csv?.() ?? figureToCsv(figure)],
]

const toasts = useToasts()
const busy = ref(false)
const items = formats.map(([label, extension, write]) => ({
  label,
  async perform() {
    busy.value = true
    const name = fileName(props.name, extension)
    const saved = await toasts.attempt(async () => saveFile(name, await write(props.figure!)))
    if (saved) toasts.show(`Exported the figure as ${extension.toUpperCase()}`)
    busy.value = false
  },
}))
</script>

<template>
  <UiMenu :items="items">
    <UiButton :icon="Download" :small="small" :busy="busy" :disabled="!figure">Export</UiButton>
  </UiMenu>
</template>
