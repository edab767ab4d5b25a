/** Where islands come near one another: the gap of each pair, and the length over which they face. */
import Flatbush from 'flatbush'
import { median } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { LIMITS } from '../study/document/limits.ts'
import { distanceBetween, EdgeIndex, facingStretch, mayBeWithin } from './geometry/edges.ts'
import { Groups } from './geometry/groups.ts'
import { fingerprintOf, type Shape } from './geometry/rings.ts'
import { ShapeIndex } from './geometry/shape-index.ts'
import { Side } from './geometry/side.ts'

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

/** In the islands' units. Surroundings that differ by less are the same. */
const SAME = 1e-4
const MOST_NEIGHBOURS_COMPARED = 50
const MOST_REMEMBERED = 10_000

export class ContactFinder {
  private readonly islands: Shape[]
  private readonly edges: EdgeIndex
  private readonly index: ShapeIndex
  private readonly fingerprints: string[]

  constructor(islands: Shape[]) {
    this.islands = islands
    this.edges = new EdgeIndex(islands)
    this.index = new ShapeIndex(islands)
    this.fingerprints = islands.map((island) => fingerprintOf(island, SAME))
  }

  /** The pairs that are at most `reach` apart, in the order of their islands. */
  within(reach: number): Contact[] {
    const { islands } = this
    this.refuseTooMany(reach)
    const contacts: Contact[] = []
    /** The side of each pair's first island, until the walk round the second. */
    const firstSides = new Map<number, Side>()
    for (const [island, sides] of this.allSides(reach)) {
      for (const [other, side] of sides) {
        if (other > island) {
          if (side.gap <= reach) firstSides.set(island * islands.length + other, side)
          continue
        }
        const key = other * islands.length + island
        const first = firstSides.get(key)
        if (!first) continue
        firstSides.delete(key)
        const both = first.length + side.length
        const middle = (axis: number, moments: number): number =>
          (moments +
            first.length * islands[other][0][axis] +
            side.length * islands[island][0][axis]) /
          both
        contacts.push({
          from: other,
          to: island,
          gap: first.gap,
          facing: both / 2,
          x: middle(0, first.momentX + side.momentX),
          y: middle(1, first.momentY + side.momentY),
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
    const sizes = this.index.boxes.map((box) => box.right - box.left)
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
    const gaps = []
    for (const [from, sides] of this.allSides(reach, true)) {
      for (const [to, { gap }] of sides) if (gap <= reach) gaps.push({ from, to, gap })
    }
    return gaps
  }

  /** Most islands of an array have the same surroundings, which are then measured only once. */
  private *allSides(
    reach: number,
    gapsOnly = false,
  ): Generator<[number, Iterable<[number, Side]>]> {
    const known = new Map<string, (Side | undefined)[]>()
    for (const [island, [[x, y]]] of this.islands.entries()) {
      const near = this.index.near(island, reach).sort((a, b) => a - b)
      if (near.length === 0) continue
      const describe = (other: number): string => {
        const [otherX, otherY] = this.islands[other][0]
        const shift = [(otherX - x) / SAME, (otherY - y) / SAME].map(Math.round)
        return `${this.fingerprints[other]} ${shift} ${other > island}`
      }
      const key =
        near.length > MOST_NEIGHBOURS_COMPARED ? '' : [island, ...near].map(describe).join()
      let sides = known.get(key)
      if (!sides) {
        const measured = this.sidesOf(island, reach, gapsOnly)
        sides = near.map((other) => measured.get(other))
        if (key && known.size < MOST_REMEMBERED) known.set(key, sides)
      }
      yield [island, sides.flatMap((side, k): [number, Side][] => (side ? [[near[k], side]] : []))]
    }
  }

  /** The gap is measured from the first island of a pair alone. */
  private sidesOf(island: number, reach: number, gapsOnly: boolean): Map<number, Side> {
    const sides = new Map<number, Side>()
    const isWanted = (other: number): boolean => (gapsOnly ? other > island : other !== island)
    this.edges.forEachNear(island, reach, isWanted, (own, near, other, place) => {
      let side = sides.get(other)
      if (!side) sides.set(other, (side = new Side(reach, this.islands[island][0])))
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
