/** Finds the edges of different shapes that lie near one another. */
import Flatbush from 'flatbush'
import type { Ring, Shape } from './rings.ts'

export interface Edge {
  x0: number
  y0: number
  x1: number
  y1: number
}

/** Up to `RUN` edges of a ring in a row, which share one entry of the index. */
interface Run {
  shape: number
  ring: Ring
  start: number
}

const RUN = 12

const blankEdge = (): Edge => ({ x0: 0.5, y0: 0.5, x1: 0.5, y1: 0.5 })
const endOf = ({ ring, start }: Run): number => Math.min(start + 2 * RUN, ring.length)

function load(edge: Edge, ring: Ring, k: number): void {
  const next = k + 2 < ring.length ? k + 2 : 0
  edge.x0 = ring[k]
  edge.y0 = ring[k + 1]
  edge.x1 = ring[next]
  edge.y1 = ring[next + 1]
}

export class EdgeIndex {
  private readonly runs: Run[] = []
  /** Where each shape's runs begin. */
  private readonly firstRun: number[] = []
  /** Left, bottom, right and top of each run. */
  private readonly boxes: number[] = []
  private readonly candidates: number[] = []
  private readonly index: Flatbush

  constructor(shapes: Shape[]) {
    shapes.forEach((rings, shape) => {
      this.firstRun.push(this.runs.length)
      for (const ring of rings) {
        for (let start = 0; start < ring.length; start += 2 * RUN)
          this.runs.push({ shape, ring, start })
      }
    })
    this.firstRun.push(this.runs.length)
    this.index = new Flatbush(this.runs.length)
    for (const run of this.runs) {
      const { ring } = run
      const last = endOf(run) % ring.length
      let left = ring[last]
      let right = left
      let bottom = ring[last + 1]
      let top = bottom
      for (let k = run.start; k < endOf(run); k += 2) {
        left = Math.min(left, ring[k])
        right = Math.max(right, ring[k])
        bottom = Math.min(bottom, ring[k + 1])
        top = Math.max(top, ring[k + 1])
      }
      this.boxes.push(left, bottom, right, top)
      this.index.add(left, bottom, right, top)
    }
    this.index.finish()
  }

  /**
   * Goes round one shape, and visits each of its edges with the edges of the wanted shapes that may
   * be within `reach` of it. `place` counts the shape's edges. The two records are used again.
   */
  forEachNear(
    shape: number,
    reach: number,
    isWanted: (other: number) => boolean,
    visit: (own: Edge, near: Edge, other: number, place: number) => void,
  ): void {
    const { runs, boxes } = this
    const [own, near, box] = [blankEdge(), blankEdge(), blankEdge()]
    /** The edges that come near the box of the present run: x0, y0, x1, y1 and the shape of each. */
    const found = this.candidates
    let count = 0
    function gather(s: number, x0: number, y0: number, x1: number, y1: number): boolean {
      const run = runs[s]
      if (!isWanted(run.shape) || !isWithin(box, x0, y0, x1, y1, reach)) return false
      for (let k = run.start, end = endOf(run); k < end; k += 2) {
        load(near, run.ring, k)
        if (!mayBeWithin(box, near, reach)) continue
        found[count++] = near.x0
        found[count++] = near.y0
        found[count++] = near.x1
        found[count++] = near.y1
        found[count++] = run.shape
      }
      return false
    }
    for (let r = this.firstRun[shape]; r < this.firstRun[shape + 1]; r++) {
      const { ring, start } = runs[r]
      load(box, boxes, 4 * r)
      count = 0
      this.index.search(box.x0 - reach, box.y0 - reach, box.x1 + reach, box.y1 + reach, gather)
      for (let k = start, end = endOf(runs[r]), last = count; last > 0 && k < end; k += 2) {
        load(own, ring, k)
        for (let c = 0; c < last; c += 5) {
          if (!isWithin(own, found[c], found[c + 1], found[c + 2], found[c + 3], reach)) continue
          load(near, found, c)
          visit(own, near, found[c + 4] | 0, RUN * r + (k - start) / 2)
        }
      }
    }
  }
}

/** Whether the box round an edge comes within `reach` of the box with these opposite corners. */
function isWithin(a: Edge, x0: number, y0: number, x1: number, y1: number, reach: number): boolean {
  const dx = Math.abs(a.x0 + a.x1 - x0 - x1) - Math.abs(a.x1 - a.x0) - Math.abs(x1 - x0)
  const dy = Math.abs(a.y0 + a.y1 - y0 - y1) - Math.abs(a.y1 - a.y0) - Math.abs(y1 - y0)
  // Adding its magnitude turns a negative separation into zero, and doubles a positive one.
  const x = dx + Math.abs(dx)
  const y = dy + Math.abs(dy)
  return x * x + y * y <= 16 * reach * reach
}

/** A quick test that is never false for edges within `reach` of each other. */
export const mayBeWithin = (a: Edge, b: Edge, reach: number): boolean =>
  isWithin(a, b.x0, b.y0, b.x1, b.y1, reach)

function squaredDistanceTo({ x0, y0, x1, y1 }: Edge, x: number, y: number): number {
  const dx = x1 - x0
  const dy = y1 - y0
  const foot = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0))
  const offX = x - x0 - foot * dx
  const offY = y - y0 - foot * dy
  return offX * offX + offY * offY
}

/** Whether the ends of `b` lie on opposite sides of the line through `a`. */
function straddles(a: Edge, b: Edge): boolean {
  const dx = a.x1 - a.x0
  const dy = a.y1 - a.y0
  const first = dx * (b.y0 - a.y0) - dy * (b.x0 - a.x0)
  const second = dx * (b.y1 - a.y0) - dy * (b.x1 - a.x0)
  // Edges on one line must not seem to cross through rounding.
  return first * second < 0 && Math.abs(first - second) > 1e-7 * (dx * dx + dy * dy)
}

export function distanceBetween(a: Edge, b: Edge): number {
  if (straddles(a, b) && straddles(b, a)) return 0
  return Math.sqrt(
    Math.min(
      squaredDistanceTo(a, b.x0, b.y0),
      squaredDistanceTo(a, b.x1, b.y1),
      squaredDistanceTo(b, a.x0, a.y0),
      squaredDistanceTo(b, a.x1, a.y1),
    ),
  )
}

/**
 * The stretch of `own` from which a perpendicular, going outward, meets the outside of `near` within
 * `reach`. It is given as two distances from the start of `own`.
 */
export function facingStretch(own: Edge, near: Edge, reach: number): [number, number] | undefined {
  const dx = own.x1 - own.x0
  const dy = own.y1 - own.y0
  // Edges that face each other run in opposite directions.
  if (dx * (near.x1 - near.x0) + dy * (near.y1 - near.y0) >= 0) return undefined
  const length = Math.sqrt(dx * dx + dy * dy)
  let from = ((near.x1 - own.x0) * dx + (near.y1 - own.y0) * dy) / length
  let to = ((near.x0 - own.x0) * dx + (near.y0 - own.y0) * dy) / length
  if (to <= 0 || from >= length) return undefined
  const first = ((near.x1 - own.x0) * dy - (near.y1 - own.y0) * dx) / length
  const last = ((near.x0 - own.x0) * dy - (near.y0 - own.y0) * dx) / length
  if (Math.max(first, last) < 0 || Math.min(first, last) > reach) return undefined
  // Only the part of `near` between the heights 0 and `reach` counts.
  const slope = (to - from) / (last - first)
  if (first < 0 || first > reach) from += slope * ((first < 0 ? 0 : reach) - first)
  if (last < 0 || last > reach) to += slope * ((last < 0 ? 0 : reach) - last)
  return to > 0 && from < length ? [Math.max(from, 0), Math.min(to, length)] : undefined
}
