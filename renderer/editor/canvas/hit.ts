import { clamp } from '../../../core/analysis/fits/numbers.ts'
import type { Position, Selection } from '../../../core/lattice/edit/network.ts'
import { distanceToSegment } from '../../../core/lattice/edit/shapes.ts'
import { spanX, spanY } from '../../../core/lattice/geometry.ts'
import type { Drawing } from '../../lattice/layers.ts'

export function islandAt(
  { lattice, spacing }: Drawing,
  { x, y }: Position,
  scale: number,
): number | undefined {
  let nearest = (clamp(0.28 * spacing * scale, 3, 12) / scale) ** 2
  let found: number | undefined
  for (let i = 0; i < lattice.x.length; i++) {
    const distance = (lattice.x[i] - x) ** 2 + (lattice.y[i] - y) ** 2
    // Of islands in one place the last wins, since it is drawn on top.
    if (distance <= nearest) [nearest, found] = [distance, i]
  }
  return found
}

/** The strokes of a junction: one, or two halves if it crosses a periodic boundary. */
export function strokesOf({ lattice }: Drawing, e: number): [Position, Position][] {
  const [from, to] = [lattice.from[e], lattice.to[e]].map((i) => ({
    x: lattice.x[i],
    y: lattice.y[i],
  }))
  if (!lattice.wrapX[e] && !lattice.wrapY[e]) return [[from, to]]
  const half = { x: spanX(lattice, e) / 2, y: spanY(lattice, e) / 2 }
  return [
    [from, { x: from.x + half.x, y: from.y + half.y }],
    [to, { x: to.x - half.x, y: to.y - half.y }],
  ]
}

function junctionAt(drawing: Drawing, point: Position, scale: number): number | undefined {
  const { x, from, to, wrapX, wrapY } = drawing.lattice
  let nearest = clamp(0.18 * drawing.spacing * scale, 2, 7) / scale
  let found: number | undefined
  for (let e = 0; e < from.length; e++) {
    const isAside = Math.abs(x[from[e]] - point.x) > Math.abs(x[to[e]] - x[from[e]]) + nearest
    if (isAside && !wrapX[e] && !wrapY[e]) continue
    for (const [a, b] of strokesOf(drawing, e)) {
      const distance = distanceToSegment(point, a, b)
      if (distance <= nearest) [nearest, found] = [distance, e]
    }
  }
  return found
}

/** The island under a point, or else the junction. */
export function partAt(drawing: Drawing, point: Position, scale: number): Selection | undefined {
  const island = islandAt(drawing, point, scale)
  if (island !== undefined) return { islands: [island], junctions: [] }
  const junction = junctionAt(drawing, point, scale)
  return junction === undefined ? undefined : { islands: [], junctions: [junction] }
}
