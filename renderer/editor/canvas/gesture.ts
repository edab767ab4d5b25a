import type { Position, Selection } from '../../../core/lattice/edit/network.ts'
import type { Shape } from '../../../core/lattice/edit/shapes.ts'
import type { Editor } from '../store.ts'
import type { Workspace } from '../workspace.ts'

/** The pointer, in the lattice's units. */
export interface Pointer {
  at: Position
  snapped: Position
  /** The island or junction under the pointer. */
  part: Selection | undefined
  /** The parts are so small on the screen that the pointer is over one by chance. */
  crowded: boolean
  shift: boolean
  /** Pixels to a unit of length. */
  scale: number
}

/** What a tool has begun and not finished. The canvas shows it, and Escape drops it. */
export interface Sketch {
  /** A box or lasso being dragged. */
  marquee?: Shape
  /** The island from which the next junction starts. */
  anchor?: number
  /** The corners of a polygon that have been clicked so far. */
  corners?: Position[]
}

export interface ToolContext {
  editor: Editor
  workspace: Workspace
  sketch: Sketch
}

/** From a press to its release. A press that hardly moves is a click, and has no `drag`. */
export interface Gesture {
  click?: () => void
  drag?: (pointer: Pointer) => void
  drop?: (pointer: Pointer) => void
}

export type Press = (context: ToolContext, pointer: Pointer) => Gesture
