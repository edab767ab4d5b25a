/** Where islands come near one another: the gap of each pair, and the length over which they face. */
import Flatbush from 'flatbush'
import { median } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { LIMITS } from '../study/document/limits.ts'
import {
  distanceBetween,
  EdgeIndex,
  facingStretch,
  mayBeWithin,
  type Edge,
} from './geometry/edges.ts'
import { Groups } from './geometry/groups.ts'
import { boundsOfShape, type Shape } from './geometry/rings.ts'

export interface Contact {
  from: number
  to: number
  /** The least distance between the two. */
  gap: number
  /** The length of outline from which the other is in reach straight ahead: the mean of both. */
  facing: number
  /** The middle of those stretches of outline. */
  x: number
  y: number
  /** Whether the two face each other at separate places, and so enclose a loop. */
  isDivided: boolean
}

/** What one island's outline has found of another so far. */
class Side {
  gap = Infinity
  length = 0
  momentX = 0
  momentY = 0
  /** Where the facing stretches begin and end, as x, y. Near ones are joined. */
  readonly places: { start: number[]; end: number[] }[] = []
  private edge?: Edge
  private place = -1
  private stretches: [number, number][] = []
  private readonly reach: number

  constructor(reach: number) {
    this.reach = reach
  }

  add(own: Edge, place: number, stretch: [number, number]): void {
    if (place !== this.place) {
      this.settle()
      this.edge = { ...own }
      this.place = place
    }
    this.stretches.push(stretch)
  }

  /** Adds up the stretches of one edge. Where they overlap, one part hides behind another. */
  settle(): void {
    if (!this.edge) return
    const { x0, y0, x1, y1 } = this.edge
    const size = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    const at = (along: number): number[] => [
      x0 + (along / size) * (x1 - x0),
      y0 + (along / size) * (y1 - y0),
    ]
    let done = 0
    for (const [from, to] of this.stretches.sort((a, b) => a[0] - b[0])) {
      const length = to - Math.max(from, done)
      if (length <= 1e-6 * this.reach) continue
      const [start, end] = [at(to - length), at((done = to))]
      this.length += length
      this.momentX += (length * (start[0] + end[0])) / 2
      this.momentY += (length * (start[1] + end[1])) / 2
      const last = this.places.at(-1)
      if (last && this.adjoin(last.end, start)) last.end = end
      else this.places.push({ start, end })
    }
    this.stretches = []
  }

  get isDivided(): boolean {
    const { places } = this
    if (places.length < 2) return false
    return places.length > 2 || !this.adjoin(places[1].end, places[0].start)
  }

  private adjoin(a: number[], b: number[]): boolean {
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 <= (2 * this.reach) ** 2
  }
}

export class ContactFinder {
  private readonly islands: Shape[]
  private readonly edges: EdgeIndex

  constructor(islands: Shape[]) {
    this.islands = islands
    this.edges = new EdgeIndex(islands)
  }

  /** The pairs that are at most `reach` apart, in the order of their islands. */
  within(reach: number): Contact[] {
    const { islands } = this
    this.refuseTooMany(reach)
    const contacts: Contact[] = []
    /** The side of each pair's first island, until the walk round the second. */
    const firstSides = new Map<number, Side>()
    for (const island of islands.keys()) {
      for (const [other, side] of this.sidesOf(island, reach)) {
        if (other > island) {
          if (side.gap <= reach) firstSides.set(island * islands.length + other, side)
          continue
        }
        const key = other * islands.length + island
        const first = firstSides.get(key)
        if (!first) continue
        firstSides.delete(key)
        const both = first.length + side.length
        contacts.push({
          from: other,
          to: island,
          gap: first.gap,
          facing: both / 2,
          x: (first.momentX + side.momentX) / both,
          y: (first.momentY + side.momentY) / both,
          isDivided: first.isDivided && side.isDivided,
        })
      }
      if (contacts.length + firstSides.size > LIMITS.junctions) throw tooManyJunctions()
    }
    return contacts.sort((a, b) => a.from - b.from || a.to - b.to)
  }

  /** A fifth more than the least gap that joins nine tenths of the largest array. */
  suggestGap(): number | undefined {
    const count = this.islands.length
    if (count < 2) return undefined
    const sizes = this.islands.map(boundsOfShape).map((box) => box.right - box.left)
    for (let reach = median(sizes) / 8; ; reach *= 2) {
      const gaps = this.gapsWithin(reach).sort((a, b) => a.gap - b.gap)
      const groups = new Groups(count)
      const joined = gaps.map(({ from, to }) => (groups.join(from, to), groups.largest))
      // With two junctions an island, whatever is still loose belongs to no array.
      if (groups.largest < 0.9 * count && gaps.length < 2 * count) continue
      return 1.2 * gaps[joined.findIndex((size) => size >= 0.9 * groups.largest)].gap
    }
  }

  private gapsWithin(reach: number): Pick<Contact, 'from' | 'to' | 'gap'>[] {
    return this.islands.flatMap((_, from) =>
      [...this.sidesOf(from, reach, true)]
        .filter(([, { gap }]) => gap <= reach)
        .map(([to, { gap }]) => ({ from, to, gap })),
    )
  }

  /** The gap is measured from the first island of a pair alone. */
  private sidesOf(island: number, reach: number, gapsOnly = false): Map<number, Side> {
    const sides = new Map<number, Side>()
    const isWanted = (other: number): boolean => (gapsOnly ? other > island : other !== island)
    this.edges.forEachNear(island, reach, isWanted, (own, near, other, place) => {
      let side = sides.get(other)
      if (!side) sides.set(other, (side = new Side(reach)))
      if (other > island && mayBeWithin(own, near, side.gap))
        side.gap = Math.min(side.gap, distanceBetween(own, near))
      const stretch = !gapsOnly && facingStretch(own, near, reach)
      if (stretch) side.add(own, place, stretch)
    })
    for (const side of sides.values()) side.settle()
    return sides
  }

  /** One corner of each island gives a quick lower bound on the count of junctions. */
  private refuseTooMany(reach: number): void {
    const corners = new Flatbush(this.islands.length)
    for (const [[x, y]] of this.islands) corners.add(x, y)
    corners.finish()
    const half = reach / Math.SQRT2
    let ends = 0
    for (const [[x, y]] of this.islands) {
      ends += corners.search(x - half, y - half, x + half, y + half).length - 1
      if (ends > 2 * LIMITS.junctions) throw tooManyJunctions()
    }
  }
}

const tooManyJunctions = (): InputError =>
  new InputError(
    `This gap gives more junctions than the limit, ${LIMITS.junctions.toLocaleString('en')}. ` +
      'Choose a smaller one.',
  )
