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
import type { ToolName } from '../workspace.ts'
import { drawJunctions, outlinePolygon, placeIslands } from './drawing.ts'
import type { Press } from './gesture.ts'
import { erase, lasso, markAs, selectOrMove } from './selecting.ts'

export interface Tool {
  label: string
  icon: Component
  key: string
  hint: string
  /** What lights up under the pointer: any part, islands, or the place of a new one too. */
  aims?: 'parts' | 'islands' | 'places'
  /** What a press starts. With a tool that has none, dragging pans the view. */
  press?: Press
}

const terminal = (role: 'source' | 'drain', icon: Component, key: string, verb: string): Tool => ({
  label: `Mark ${role}`,
  icon,
  key,
  hint: `Click or box the islands where the current ${verb}. Again to unmark.`,
  aims: 'islands',
  press: markAs(role),
})

export const TOOLS: Record<ToolName, Tool> = {
  select: {
    label: 'Select and move',
    icon: MousePointer2,
    key: 'V',
    hint: 'Click or drag a box to select; Shift adds. Drag an island to move it.',
    aims: 'parts',
    press: selectOrMove,
  },
  lasso: {
    label: 'Lasso',
    icon: Lasso,
    key: 'L',
    hint: 'Draw a loop round what you want to select; Shift adds.',
    aims: 'parts',
    press: lasso,
  },
  pan: { label: 'Pan', icon: Hand, key: 'H', hint: 'Drag to pan, and scroll to zoom.' },
  draw: {
    label: 'Draw junctions',
    icon: PenLine,
    key: 'D',
    hint: 'Click from point to point, or drag between two. Esc ends the chain.',
    aims: 'places',
    press: drawJunctions,
  },
  island: {
    label: 'Place islands',
    icon: CircleDot,
    key: 'I',
    hint: 'Click to place islands. Connect then joins them all at once.',
    aims: 'places',
    press: placeIslands,
  },
  erase: {
    label: 'Erase',
    icon: Eraser,
    key: 'E',
    hint: 'Click an island or a junction, or drag a box, to erase.',
    aims: 'parts',
    press: erase,
  },
  source: terminal('source', LogIn, 'S', 'enters'),
  drain: terminal('drain', LogOut, 'T', 'leaves'),
  polygon: {
    label: 'Cut to a polygon',
    icon: Pentagon,
    key: 'P',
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
