import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { Shape } from '../../core/lattice/edit/shapes.ts'
import type { JunctionKey } from '../../core/lattice/junction.ts'
import { GRIDS, type GridName } from './canvas/grid.ts'

export type ToolName =
  'select' | 'lasso' | 'pan' | 'draw' | 'island' | 'erase' | 'source' | 'drain' | 'polygon'
export type Panel = 'lattice' | 'selection' | 'disorder'
export type Operation = 'repeat' | 'connect' | 'cut'

/** How the user works and looks, none of which is part of a design or of its history. */
export const useWorkspace = defineStore('editor-workspace', () => {
  const tool = ref<ToolName>('select')
  const panel = ref<Panel>('lattice')
  /** The operation being set up, whose form takes the place of the panel. */
  const operation = ref<Operation>()
  /** The shape to cut to, which the canvas shows while the cut is being set up. */
  const outline = shallowRef<Shape>()
  const snap = ref(true)
  const gridName = ref<GridName>('half')
  const colourBy = ref<JunctionKey>('ic')
  const widthBy = ref<JunctionKey>('ic')
  const showsCells = ref(false)
  const showsLayout = ref(true)
  /** Which realization of the disorder is shown, counted from 1. */
  const realization = ref(1)

  const grid = computed(() => (snap.value ? GRIDS[gridName.value] : undefined))
  const showsDisorder = computed(() => panel.value === 'disorder' && !operation.value)
  /** A preview or a realization can be looked at, but not edited. */
  const activeTool = computed(() => (operation.value || showsDisorder.value ? 'pan' : tool.value))

  function pickTool(name: ToolName): void {
    tool.value = name
    if (name === 'pan') return
    operation.value = undefined
    if (panel.value === 'disorder') panel.value = 'lattice'
  }

  return {
    ...{ tool, panel, operation, outline, snap, gridName, colourBy, widthBy, showsCells },
    ...{ showsLayout, realization, grid, showsDisorder, activeTool, pickTool },
  }
})

export type Workspace = ReturnType<typeof useWorkspace>
