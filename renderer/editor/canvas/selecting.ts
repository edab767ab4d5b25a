/** The gestures that pick parts: to select, move, erase or mark them. */
import { islandsOf } from '../../../core/lattice/edit/clipboard.ts'
import { moveIslands, remove } from '../../../core/lattice/edit/draw.ts'
import type { Position, Selection } from '../../../core/lattice/edit/network.ts'
import { toggleRole } from '../../../core/lattice/edit/roles.ts'
import { rectangle, selectWithin } from '../../../core/lattice/edit/shapes.ts'
import { NOTHING } from '../store.ts'
import type { Gesture, Pointer, Press, ToolContext } from './gesture.ts'
import { snapped } from './grid.ts'

/** Lasso points nearer than this many pixels add nothing but work. */
const LASSO_STEP = 6

const includes = (whole: Selection, part: Selection): boolean =>
  part.islands.every((i) => whole.islands.includes(i)) &&
  part.junctions.every((e) => whole.junctions.includes(e))

const united = (a: Selection, b: Selection): Selection => ({
  islands: [...new Set([...a.islands, ...b.islands])],
  junctions: [...new Set([...a.junctions, ...b.junctions])],
})

function select({ editor, workspace }: ToolContext, parts: Selection, add: boolean): void {
  editor.selection = add ? united(editor.selection, parts) : parts
  if (editor.hasSelection) workspace.panel = 'selection'
}

function clickToSelect(context: ToolContext, { part, shift }: Pointer): void {
  const { selection } = context.editor
  if (!part || !shift || !includes(selection, part)) return select(context, part ?? NOTHING, shift)
  context.editor.selection = {
    islands: selection.islands.filter((i) => i !== part.islands[0]),
    junctions: selection.junctions.filter((e) => e !== part.junctions[0]),
  }
}

/** Hands `use` the part clicked, or those in the box dragged. */
function pick(
  { editor, sketch }: ToolContext,
  start: Pointer,
  use: (parts: Selection) => void,
): Gesture {
  return {
    click: () => use(start.part ?? NOTHING),
    drag: ({ at }) => (sketch.marquee = rectangle(start.at, at)),
    drop: ({ at }) => use(selectWithin(editor.lattice, rectangle(start.at, at))),
  }
}

/** The island that was grabbed lands on the grid, and the others keep their distance from it. */
function move(context: ToolContext, start: Pointer, part: Selection): Gesture {
  const { editor, workspace } = context
  const moving = includes(editor.selection, part) ? editor.selection : part
  const grabbed = part.islands[0] ?? editor.lattice.from[part.junctions[0]]
  const [x, y] = [editor.lattice.x[grabbed], editor.lattice.y[grabbed]]
  function shiftTo({ at, scale }: Pointer): Position {
    const carried = { x: x + at.x - start.at.x, y: y + at.y - start.at.y }
    const landed = snapped(carried, workspace.grid, scale)
    return { x: landed.x - x, y: landed.y - y }
  }
  let islands: number[] | undefined
  return {
    drag(pointer) {
      select(context, moving, false)
      islands ??= islandsOf(editor.network, moving)
      editor.preview = moveIslands(editor.network, islands, shiftTo(pointer))
    },
    drop: (pointer) =>
      editor.edit('Move', (network) => moveIslands(network, islands ?? [], shiftTo(pointer))),
  }
}

export const selectOrMove: Press = (context, start) => {
  const { part, crowded, shift } = start
  // Most presses that happen to hit something unselected are meant to start a box.
  const isAimedAt = !crowded && Boolean(part?.islands.length)
  const grabs = part && !shift && (isAimedAt || includes(context.editor.selection, part))
  return {
    ...(grabs
      ? move(context, start, part)
      : pick(context, start, (parts) => select(context, parts, shift))),
    click: () => clickToSelect(context, start),
  }
}

export const lasso: Press = (context, start) => {
  const corners = [start.at]
  return {
    click: () => clickToSelect(context, start),
    drag({ at, scale }) {
      const last = corners[corners.length - 1]
      if (Math.hypot(at.x - last.x, at.y - last.y) * scale >= LASSO_STEP) corners.push(at)
      context.sketch.marquee = { kind: 'polygon', corners: [...corners, at] }
    },
    drop: () =>
      select(
        context,
        selectWithin(context.editor.lattice, { kind: 'polygon', corners }),
        start.shift,
      ),
  }
}

export const erase: Press = (context, start) =>
  pick(context, start, (parts) =>
    context.editor.edit('Erase', (network) => remove(network, parts), NOTHING),
  )

export function markAs(role: 'source' | 'drain'): Press {
  return (context, start) =>
    pick(context, start, ({ islands }) =>
      context.editor.edit(`Mark ${role}`, (network) => toggleRole(network, islands, role)),
    )
}
