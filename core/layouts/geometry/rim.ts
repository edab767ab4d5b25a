/** Points on a shape's outline, and the arcs between them. */
import type { Position } from '../../lattice/edit/network.ts'
import type { Ring, Shape } from './rings.ts'

export interface RimPoint extends Position {
  ring: Ring
  /** The number of its edge, plus the share of that edge that lies before it. */
  along: number
}

export const distance = (a: Position, b: Position): number => Math.hypot(a.x - b.x, a.y - b.y)

const cornerOf = (ring: Ring, k: number): Position => ({
  x: ring[(2 * k) % ring.length],
  y: ring[(2 * k + 1) % ring.length],
})

export function nearestOn(shape: Shape, point: Position): RimPoint {
  let best: RimPoint | undefined
  for (const ring of shape) {
    for (let k = 0; 2 * k < ring.length; k++) {
      const [start, end] = [cornerOf(ring, k), cornerOf(ring, k + 1)]
      const [dx, dy] = [end.x - start.x, end.y - start.y]
      const foot = ((point.x - start.x) * dx + (point.y - start.y) * dy) / (dx * dx + dy * dy)
      const share = Math.max(0, Math.min(1, foot || 0))
      const own = { x: start.x + share * dx, y: start.y + share * dy, ring, along: k + share }
      if (!best || distance(own, point) < distance(best, point)) best = own
    }
  }
  return best!
}

/** Forward along their ring, with both ends. */
export function arcOf(from: RimPoint, to: RimPoint): Position[] {
  const end = to.along + (to.along < from.along ? from.ring.length / 2 : 0)
  const arc: Position[] = [from]
  for (let k = Math.floor(from.along) + 1; k < end; k++) arc.push(cornerOf(from.ring, k))
  return [...arc, to]
}

/** Leaves out each corner that makes less than `area` with the last kept one and the next. */
export function simplified(arc: Position[], area: number): Position[] {
  const kept = [arc[0]]
  for (let k = 1; k < arc.length - 1; k++) {
    const [a, b, c] = [kept.at(-1)!, arc[k], arc[k + 1]]
    if (Math.abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) >= 2 * area) kept.push(b)
  }
  return [...kept, arc.at(-1)!]
}
