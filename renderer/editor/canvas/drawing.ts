/** The gestures that add to a network, or cut it. */
import { addIsland, joinIslands } from '../../../core/lattice/edit/draw.ts'
import type { Network, Position } from '../../../core/lattice/edit/network.ts'
import { cutTo } from '../../../core/lattice/edit/shapes.ts'
import { NOTHING } from '../store.ts'
import type { Pointer, Press, ToolContext } from './gesture.ts'

/** A click this many pixels from a polygon's first or last corner closes it. */
const CLOSING_REACH = 9

const pixelsApart = (a: Position, b: Position, scale: number): number =>
  Math.hypot(a.x - b.x, a.y - b.y) * scale

/** The island under the pointer or on its grid point, which is added if there is none. */
function islandFor(network: Network, pointer: Pointer): { network: Network; island: number } {
  const island =
    pointer.part?.islands[0] ??
    network.islands.findIndex((other) => pixelsApart(other, pointer.snapped, pointer.scale) < 1)
  if (island >= 0) return { network, island }
  return { network: addIsland(network, pointer.snapped), island: network.islands.length }
}

export const placeIslands: Press = ({ editor }, start) => {
  const place = (pointer: Pointer): void =>
    editor.edit('Add island', (network) => islandFor(network, pointer).network)
  return { click: () => place(start), drop: place }
}

/** A click carries a chain on, or ends it on its last island. A drag is one junction. */
export const drawJunctions: Press = ({ editor, sketch }, start) => {
  const before = editor.network
  const { network, island } = islandFor(before, start)
  return {
    click() {
      const { anchor } = sketch
      if (anchor === undefined) editor.edit('Add island', () => network)
      else editor.edit('Draw junction', () => joinIslands(network, anchor, island))
      sketch.anchor = island === anchor ? undefined : island
    },
    drag() {
      if (network !== before) editor.preview = network
      sketch.anchor = island
    },
    drop(pointer) {
      const end = islandFor(network, pointer)
      editor.edit('Draw junction', () => joinIslands(end.network, island, end.island))
      sketch.anchor = undefined
    },
  }
}

export function closePolygon({ editor, workspace, sketch }: ToolContext): void {
  const { corners = [] } = sketch
  if (corners.length < 3) return
  editor.edit('Cut to polygon', (network) => cutTo(network, { kind: 'polygon', corners }), NOTHING)
  sketch.corners = undefined
  workspace.pickTool('select')
}

export const outlinePolygon: Press = (context, { at, snapped, scale }) => {
  function addCorner(): void {
    const { corners = [] } = context.sketch
    const ends = [corners.at(0), corners.at(-1)].filter((end) => end !== undefined)
    const closes = ends.some(
      (end) =>
        Math.min(pixelsApart(end, at, scale), pixelsApart(end, snapped, scale)) < CLOSING_REACH,
    )
    if (closes) closePolygon(context)
    else context.sketch.corners = [...corners, snapped]
  }
  return { click: addCorner, drop: addCorner }
}
