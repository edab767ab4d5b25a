<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { styleByValues } from '../../lattice/junction-values.ts'
import LatticeCanvas from '../../lattice/LatticeCanvas.vue'
import {
  boundaryLayer,
  drawingOf,
  frameOf,
  haloLayer,
  islandLayer,
  junctionLayer,
  layoutLayer,
  symbolLayer,
  terminalLayer,
  voronoiLayer,
} from '../../lattice/layers.ts'
import TerminalLabels from '../../lattice/TerminalLabels.vue'
import { usePalette } from '../../lattice/use-palette.ts'
import { useAction } from '../../services/actions.ts'
import { useOpenDesign } from '../library/store.ts'
import { useShown } from '../shown.ts'
import { NOTHING, useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'
import { gridLayer } from './grid.ts'
import { crossingLayer, directionLayer, problemHalos } from './marks.ts'
import ProblemList from './ProblemList.vue'
import { TOOLS } from './tools.ts'
import ToolSurface from './ToolSurface.vue'

/** Room to draw, with the origin near the lower left. */
const BLANK_SHEET = { left: -1, right: 8, bottom: -1, top: 7 }
const LEAST_FRAME = 6

const design = useOpenDesign()
const editor = useEditor()
const workspace = useWorkspace()
const shown = useShown()
const palette = usePalette()
const canvas = useTemplateRef('canvas')

const drawing = computed(() => drawingOf(shown.lattice, palette.value))
const isBlank = computed(() => shown.lattice.x.length === 0)
const frame = computed(() => (isBlank.value ? BLANK_SHEET : frameOf(drawing.value, LEAST_FRAME)))
const style = computed(() =>
  styleByValues(shown.lattice, palette.value, workspace.colourBy, workspace.widthBy),
)
const cells = computed(() =>
  workspace.showsDisorder && workspace.showsCells ? [voronoiLayer(drawing.value)] : [],
)

const layers = computed(() => {
  const picture = drawing.value
  // A preview and a realization number their parts anew.
  const isDesign = !workspace.operation && !workspace.showsDisorder
  const selection = isDesign ? editor.selection : NOTHING
  const showsGrid =
    isDesign && (editor.spec.kind === 'custom' || TOOLS[workspace.tool].aims === 'places')
  return [
    ...(design.outlines && workspace.showsLayout ? [layoutLayer(picture, design.outlines)] : []),
    ...(showsGrid && workspace.grid ? [gridLayer(workspace.grid, palette.value.grid)] : []),
    boundaryLayer(picture),
    ...problemHalos(picture, shown.problems),
    haloLayer(picture, selection, palette.value.selected),
    ...cells.value,
    junctionLayer(picture, style.value),
    symbolLayer(picture, style.value),
    directionLayer(picture, selection.junctions),
    crossingLayer(picture, shown.problems),
    terminalLayer(picture),
    islandLayer(picture),
  ]
})

useAction('fitToView', () => canvas.value?.fit())
</script>

<template>
  <LatticeCanvas
    ref="canvas"
    v-slot="{ view }"
    :layers="layers"
    :frame="frame"
    :fit-key="editor.reshaped"
    label="Design canvas"
  >
    <TerminalLabels :drawing="drawing" :view="view" />
    <ToolSurface :drawing="drawing" :view="view" />
    <div v-if="isBlank" class="invitation">
      <h2>Draw one cell, then repeat it</h2>
      <p class="ui-muted">
        Click four grid points and the first again for a square. Repeat turns it into an array.
      </p>
    </div>
    <ProblemList />
  </LatticeCanvas>
</template>

<style scoped>
.invitation {
  position: absolute;
  top: 24px;
  left: 50%;
  width: 340px;
  padding: 12px 16px;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  text-align: center;
  translate: -50%;
  pointer-events: none;
}
</style>
