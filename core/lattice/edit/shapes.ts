import { InputError } from '../../errors.ts'
import { spanX, spanY } from '../geometry.ts'
import type { Lattice } from '../lattice.ts'
import { customLattice } from '../custom.ts'
import { remove } from './draw.ts'
import { setBoundary, type Network, type Position, type Selection } from './network.ts'

/** A disc is a ring with an inner radius of 0. */
export type Shape =
  | { kind: 'ring'; centre: Position; inner: number; outer: number }
  | { kind: 'polygon'; corners: Position[] }

/** An island this near to a shape's outline is inside it. */
const ON_OUTLINE = 1e-9

export function rectangle(a: Position, b: Position): Shape {
  return { kind: 'polygon', corners: [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }] }
}

export function distanceToSegment(point: Position, a: Position, b: Position): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y]
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)
  const t = Math.min(1, Math.max(0, along))
  return Math.sqrt((a.x + t * dx - point.x) ** 2 + (a.y + t * dy - point.y) ** 2)
}

function contains(shape: Shape, point: Position): boolean {
  if (shape.kind === 'ring') {
    const radius = Math.hypot(point.x - shape.centre.x, point.y - shape.centre.y)
    return radius > shape.inner - ON_OUTLINE && radius < shape.outer + ON_OUTLINE
  }
  let inside = false
  for (let k = 0; k < shape.corners.length; k++) {
    const [a, b] = [shape.corners[k], shape.corners[(k + 1) % shape.corners.length]]
    if (distanceToSegment(point, a, b) < ON_OUTLINE) return true
    const straddles = a.y > point.y !== b.y > point.y
    if (straddles && point.x < a.x + ((point.y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside
  }
  return inside
}

/** The islands within a shape, and the junctions whose midpoints are. */
export function selectWithin(lattice: Lattice, shape: Shape): Selection {
  const { x, y, from, to, wrapX, wrapY } = lattice
  // A wrapping junction has a midpoint on either side of the box.
  const hasMiddle = (e: number, end: number, sign: number): boolean =>
    contains(shape, {
      x: x[end] + (sign * spanX(lattice, e)) / 2,
      y: y[end] + (sign * spanY(lattice, e)) / 2,
    })
  return {
    islands: [...x.keys()].filter((i) => contains(shape, { x: x[i], y: y[i] })),
    junctions: [...from.keys()].filter(
      (e) => hasMiddle(e, from[e], 1) || ((wrapX[e] || wrapY[e]) && hasMiddle(e, to[e], -1)),
    ),
  }
}

/** Keeps what lies within the shape, as a sample with open edges. */
export function cutTo(network: Network, shape: Shape): Network {
  const open = setBoundary(network, { x: 'open', y: 'open' })
  const within = selectWithin(customLattice(open), shape)
  if (within.islands.length === 0) throw new InputError('No island lies within this shape.')
  const [islands, junctions] = [new Set(within.islands), new Set(within.junctions)]
  return remove(open, {
    islands: [...open.islands.keys()].filter((i) => !islands.has(i)),
    junctions: [...open.junctions.keys()].filter((e) => !junctions.has(e)),
  })
}
