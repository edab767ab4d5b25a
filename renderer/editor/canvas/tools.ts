import {
  CircleDot,
  Eraser,
  Hand,
  Lasso,
  LogIn,
  LogOut,
  MousePointer2,
  PenLine,
  Pentagon,
} from '@lucide/vue'
import type { Component } from 'vue'
import { type ActionEntry, ACTIONS } from '../../services/actions.ts'
import type { ToolName } from '../workspace.ts'
import { drawJunctions, outlinePolygon, placeIslands } from './drawing.ts'
import type { Press } from './gesture.ts'
import { erase, lasso, markAs, selectOrMove } from './selecting.ts'

export interface Tool extends ActionEntry {
  icon: Component
  hint: string
  /** What lights up under the pointer: any part, islands, or the place of a new one too. */
  aims?: 'parts' | 'islands' | 'places'
  /** What a press starts. With a tool that has none, dragging pans the view. */
  press?: Press
}

const terminal = (role: 'source' | 'drain', icon: Component, verb: string): Tool => ({
  ...ACTIONS[`${role}Tool`],
  icon,
  hint: `Click or box the islands where the current ${verb}. Again to unmark.`,
  aims: 'islands',
  press: markAs(role),
})

export const TOOLS: Record<ToolName, Tool> = {
  select: {
    ...ACTIONS.selectTool,
    icon: MousePointer2,
    hint: 'Click or drag a box to select; Shift adds. Drag an island to move it.',
    aims: 'parts',
    press: selectOrMove,
  },
  lasso: {
    ...ACTIONS.lassoTool,
    icon: Lasso,
    hint: 'Draw a loop round what you want to select; Shift adds.',
    aims: 'parts',
    press: lasso,
  },
  pan: { ...ACTIONS.panTool, icon: Hand, hint: 'Drag to pan, and scroll to zoom.' },
  draw: {
    ...ACTIONS.drawTool,
    icon: PenLine,
    hint: 'Click from point to point, or drag between two. Esc or a double click ends the chain.',
    aims: 'places',
    press: drawJunctions,
  },
  island: {
    ...ACTIONS.islandTool,
    icon: CircleDot,
    hint: 'Click to place islands. Connect then joins them all at once.',
    aims: 'places',
    press: placeIslands,
  },
  erase: {
    ...ACTIONS.eraseTool,
    icon: Eraser,
    hint: 'Click an island or a junction, or drag a box, to erase.',
    aims: 'parts',
    press: erase,
  },
  source: terminal('source', LogIn, 'enters'),
  drain: terminal('drain', LogOut, 'leaves'),
  polygon: {
    ...ACTIONS.polygonTool,
    icon: Pentagon,
    hint: 'Click the corners of the part to keep, then the first again, or Enter.',
    aims: 'places',
    press: outlinePolygon,
  },
}

export const TOOL_GROUPS: ToolName[][] = [
  ['select', 'lasso', 'pan'],
  ['draw', 'island', 'erase', 'polygon'],
  ['source', 'drain'],
]
