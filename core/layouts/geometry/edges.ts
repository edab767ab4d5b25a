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

const RUN = 8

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
  private readonly boxes: Float64Array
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
    this.boxes = new Float64Array(4 * this.runs.length)
    this.index = new Flatbush(this.runs.length)
    this.runs.forEach((run, r) => {
      const { ring } = run
      const last = endOf(run) % ring.length
      let [left, bottom, right, top] = [ring[last], ring[last + 1], ring[last], ring[last + 1]]
      for (let k = run.start; k < endOf(run); k += 2) {
        left = Math.min(left, ring[k])
        right = Math.max(right, ring[k])
        bottom = Math.min(bottom, ring[k + 1])
        top = Math.max(top, ring[k + 1])
      }
      this.boxes.set([left, bottom, right, top], 4 * r)
      this.index.add(left, bottom, right, top)
    })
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
    const [own, near] = [blankEdge(), blankEdge()]
    const filter = (r: number): boolean => isWanted(runs[r].shape)
    for (let r = this.firstRun[shape]; r < this.firstRun[shape + 1]; r++) {
      const found = this.index.search(
        boxes[4 * r] - reach,
        boxes[4 * r + 1] - reach,
        boxes[4 * r + 2] + reach,
        boxes[4 * r + 3] + reach,
        filter,
      )
      for (let k = runs[r].start; found.length > 0 && k < endOf(runs[r]); k += 2) {
        load(own, runs[r].ring, k)
        const place = RUN * r + (k - runs[r].start) / 2
        for (const s of found) {
          const [run, at] = [runs[s], 4 * s]
          if (!isWithin(own, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], reach))
            continue
          for (let j = run.start; j < endOf(run); j += 2) {
            load(near, run.ring, j)
            if (mayBeWithin(own, near, reach)) visit(own, near, run.shape, place)
          }
        }
      }
    }
  }
}

/** Whether the box round an edge comes within `reach` of the box with these opposite corners. */
function isWithin(a: Edge, x0: number, y0: number, x1: number, y1: number, reach: number): boolean {
  const dx = Math.abs(a.x0 + a.x1 - x0 - x1) - Math.abs(a.x1 - a.x0) - Math.abs(x1 - x0)
  const dy = Math.abs(a.y0 + a.y1 - y0 - y1) - Math.abs(a.y1 - a.y0) - Math.abs(y1 - y0)
  return (dx > 0 ? dx * dx : 0) + (dy > 0 ? dy * dy : 0) <= 4 * reach * reach
}

/** A quick test that is never false for edges within `reach` of each other. */
export const mayBeWithin = (a: Edge, b: Edge, reach: number): boolean =>
  isWithin(a, b.x0, b.y0, b.x1, b.y1, reach)

function squaredDistanceTo({ x0, y0, x1, y1 }: Edge, x: number, y: number): number {
  const dx = x1 - x0
  const dy = y1 - y0
  const foot = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0))
  return (x - x0 - foot * dx) ** 2 + (y - y0 - foot * dy) ** 2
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
  const [start, slope] = [from, (to - from) / (last - first)]
  const atHeight = (height: number): number => start + slope * (height - first)
  if (first < 0 || first > reach) from = atHeight(first < 0 ? 0 : reach)
  if (last < 0 || last > reach) to = atHeight(last < 0 ? 0 : reach)
  return to > 0 && from < length ? [Math.max(from, 0), Math.min(to, length)] : undefined
}
