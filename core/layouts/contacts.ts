/** Where islands come near one another: the gap of each pair, and the stretches that face. */
import Flatbush from 'flatbush'
import { median } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { LIMITS } from '../study/document/limits.ts'
import {
  distanceBetween,
  type Edge,
  EdgeIndex,
  facingStretch,
  mayBeWithin,
} from './geometry/edges.ts'
import { Groups } from './geometry/groups.ts'
import { distance } from './geometry/rim.ts'
import { fingerprintOf, type Shape } from './geometry/rings.ts'
import { ShapeIndex } from './geometry/shape-index.ts'
import { Side } from './geometry/side.ts'

export interface Contact {
  from: number
  to: number
  /** The least distance between the two. */
  gap: number
}

/** The stretches of two outlines from which a perpendicular meets the other within some reach. */
export interface Facing extends Contact {
  /** The mean over both islands. */
  length: number
  /** The middle of the stretches. */
  x: number
  y: number
  /** Whether they lie at separate places, so that the two islands enclose a loop. */
  isDivided: boolean
}

/** One of the separate places where two islands face each other. */
export interface Meeting {
  x: number
  y: number
  gap: number
  length: number
}

/** Outlines face each other where they are at most this many times their gap apart. */
export const FACING_REACH = 1.5
/** In the islands' units. Surroundings that differ by less are the same. */
const SAME = 1e-4
const MOST_NEIGHBOURS_COMPARED = 50
/** A layout with more kinds of surroundings, none of which repeats, is not an array. */
const MOST_REMEMBERED = 5000

type Measure<Result> = (island: number, neighbours: number[]) => Result

export class ContactFinder {
  readonly islands: Shape[]
  private readonly edges: EdgeIndex
  private readonly index: ShapeIndex
  private readonly fingerprints: string[] = []

  constructor(islands: Shape[]) {
    this.islands = islands
    this.edges = new EdgeIndex(islands)
    this.index = new ShapeIndex(islands)
  }

  /** The pairs that are at most `reach` apart, in the order of their islands. */
  within(reach: number): Contact[] {
    this.refuseTooMany(reach)
    const gapsTo = this.remembering((island, neighbours) => {
      const gaps = new Map(neighbours.map((other) => [other, Infinity]))
      const isWanted = (other: number): boolean => other > island
      this.edges.forEachNear(island, reach, isWanted, (own, near, other) => {
        const least = gaps.get(other)!
        const gap = mayBeWithin(own, near, least) ? distanceBetween(own, near) : least
        if (gap < least) gaps.set(other, gap)
      })
      return [...gaps.values()]
    })
    const contacts: Contact[] = []
    for (const from of this.islands.keys()) {
      const later = this.index.near(from, reach).filter((other) => other > from)
      if (later.length === 0) continue
      gapsTo(
        from,
        later.sort((a, b) => a - b),
      ).forEach((gap, k) => {
        if (gap <= reach) contacts.push({ from, to: later[k], gap })
      })
      if (contacts.length > LIMITS.junctions) throw tooManyJunctions()
    }
    return contacts
  }

  /** `reachOf` tells from a pair's gap how far its outlines may be apart and still face. */
  facings(contacts: Contact[], reachOf: (gap: number) => number): Facing[] {
    const reaches = new Map<number, Map<number, number>>()
    const add = (island: number, other: number, gap: number): unknown =>
      reaches.set(island, (reaches.get(island) ?? new Map()).set(other, reachOf(gap)))
    for (const { from, to, gap } of contacts) {
      add(from, to, gap)
      add(to, from, gap)
    }
    const sidesTo = this.remembering((island) => this.sidesOf(island, reaches.get(island)!))
    const sides = new Map<number, Side>()
    const keyOf = (island: number, other: number): number => island * this.islands.length + other
    for (const [island, own] of reaches) {
      const neighbours = [...own.keys()]
      sidesTo(island, neighbours).forEach((side, k) =>
        sides.set(keyOf(island, neighbours[k]), side),
      )
    }

    return contacts.map(({ from, to, gap }) => {
      const [first, second] = [sides.get(keyOf(from, to))!, sides.get(keyOf(to, from))!]
      const [[firstX, firstY], [secondX, secondY]] = [this.islands[from][0], this.islands[to][0]]
      const both = first.length + second.length
      const momentX =
        first.momentX + first.length * firstX + second.momentX + second.length * secondX
      const momentY =
        first.momentY + first.length * firstY + second.momentY + second.length * secondY
      const isDivided = first.isDivided && second.isDivided
      return { from, to, gap, length: both / 2, x: momentX / both, y: momentY / both, isDivided }
    })
  }

  /** The places on the first island's outline where it comes within `reach` of the second. */
  meetings({ from, to }: Contact, reach: number): Meeting[] {
    const spans = this.sidesOf(from, new Map([[to, reach]]))[0].separatePlaces
    const found = spans.map(({ start, end }) => ({
      x: (start[0] + end[0]) / 2,
      y: (start[1] + end[1]) / 2,
      radius: Math.hypot(end[0] - start[0], end[1] - start[1]) / 2,
      edges: [] as { own: Edge; near: Edge; place: number }[],
    }))
    const isWanted = (other: number): boolean => other === to
    this.edges.forEachNear(from, FACING_REACH * reach, isWanted, (own, near, _, place) => {
      const stretch = facingStretch(own, near, FACING_REACH * reach)
      if (!stretch) return
      const [dx, dy] = [own.x1 - own.x0, own.y1 - own.y0]
      const share = (stretch[0] + stretch[1]) / 2 / Math.hypot(dx, dy)
      const middle = { x: own.x0 + share * dx, y: own.y0 + share * dy }
      const away = found.map((span) => distance(span, middle) - span.radius)
      const { edges } = found[away.indexOf(Math.min(...away))]
      edges.push({ own: { ...own }, near: { ...near }, place })
    })
    return found.map(({ x, y, edges }) => {
      const gap = edges.reduce(
        (least, { own, near }) => Math.min(least, distanceBetween(own, near)),
        reach,
      )
      const side = new Side(FACING_REACH * gap, [x, y])
      for (const { own, near, place } of edges) {
        const stretch = facingStretch(own, near, side.reach)
        if (stretch) side.add(own, place, stretch)
      }
      side.settle()
      return { x, y, gap, length: side.length }
    })
  }

  /** A fifth more than the least gap that joins nine tenths of the largest array. */
  suggestGap(): number | undefined {
    const count = this.islands.length
    if (count < 2) return undefined
    const sizes = this.index.boxes.map(({ left, right }) => right - left)
    for (let reach = median(sizes) / 8; ; reach *= 2) {
      const gaps = this.within(reach).sort((a, b) => a.gap - b.gap)
      const groups = new Groups(count)
      const joined = gaps.map(({ from, to }) => (groups.join(from, to), groups.largest))
      // With two junctions an island, whatever is still loose belongs to no array.
      if (groups.largest < 0.9 * count && gaps.length < 2 * count) continue
      return 1.2 * gaps[joined.findIndex((size) => size >= 0.9 * groups.largest)].gap
    }
  }

  private sidesOf(island: number, reaches: Map<number, number>): Side[] {
    const origin = this.islands[island][0]
    const sides = new Map([...reaches].map(([other, reach]) => [other, new Side(reach, origin)]))
    const furthest = [...reaches.values()].reduce((a, b) => Math.max(a, b))
    const isWanted = (other: number): boolean => sides.has(other)
    this.edges.forEachNear(island, furthest, isWanted, (own, near, other, place) => {
      const side = sides.get(other)!
      const stretch = facingStretch(own, near, side.reach)
      if (stretch) side.add(own, place, stretch)
    })
    for (const side of sides.values()) side.settle()
    return [...sides.values()]
  }

  /** Most islands of an array have the same surroundings, which are then measured only once. */
  private remembering<Result>(measure: Measure<Result>): Measure<Result> {
    const known = new Map<string, Result>()
    let repeats = false
    return (island, neighbours) => {
      const isFull = known.size >= MOST_REMEMBERED
      if (neighbours.length > MOST_NEIGHBOURS_COMPARED || (isFull && !repeats))
        return measure(island, neighbours)
      const [x, y] = this.islands[island][0]
      const describe = (other: number): string => {
        const [otherX, otherY] = this.islands[other][0]
        const shape = (this.fingerprints[other] ??= fingerprintOf(this.islands[other], SAME))
        return `${shape} ${Math.round((otherX - x) / SAME)} ${Math.round((otherY - y) / SAME)}`
      }
      const key = [island, ...neighbours].map(describe).join()
      repeats ||= known.has(key)
      const result = known.get(key) ?? measure(island, neighbours)
      if (!isFull) known.set(key, result)
      return result
    }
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
