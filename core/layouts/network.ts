/** From islands and their contacts to a network: places, junction values and terminals. */
import { groupBy, mean, median } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { emptyNetwork, tidyJunction, type Network, type Position } from '../lattice/edit/network.ts'
import { alongBusbar } from '../lattice/edit/roles.ts'
import { JUNCTION_PARAMETERS } from '../lattice/junction.ts'
import type { JunctionSpec } from '../lattice/spec.ts'
import { COUPLINGS, type Coupling, type TerminalSides } from './choices.ts'
import type { Contact } from './contacts.ts'
import { Groups } from './geometry/groups.ts'
import { centroidOf, type Shape } from './geometry/rings.ts'
import { findEnds } from './terminals.ts'

export interface Rules {
  coupling: Coupling
  /** In the units of the islands. */
  decayLength?: number
  terminals?: TerminalSides
}

export interface PlacedNetwork {
  /** In units of `spacing`, from `origin`. */
  network: Network
  /** The median length of a junction, in the units of the islands. */
  spacing: number
  origin: Position
  sides: TerminalSides
}

/** A lead has this many times the area of the island at the first quartile. */
const LEAD_AREA = 10
/** The mean of the unit vectors from a lead to its neighbours is at least this long. */
const ONE_SIDED = 0.7
/** Enough for any mask, and few enough that junctions which were drawn equal come out equal. */
const DIGITS = 4

export function networkOf(islands: Shape[], contacts: Contact[], rules: Rules): PlacedNetwork {
  const centroids = islands.map(centroidOf)
  const places = withLeadsMoved(centroids, contacts)
  const lengths = contacts
    .map(({ from, to }) => Math.hypot(places[to].x - places[from].x, places[to].y - places[from].y))
    .filter((length, e) => length > contacts[e].gap / 2)
  const typical = median(lengths.length ? lengths : centroids.map(({ area }) => Math.sqrt(area)))
  const spacing = Number(typical.toPrecision(DIGITS))

  const groups = new Groups(islands.length)
  for (const { from, to } of contacts) groups.join(from, to)
  const root = groups.find(islands.findIndex((_, i) => groups.sizeOf(i) === groups.largest))
  const array = [...islands.keys()].filter((i) => groups.find(i) === root)
  const ends = findEnds(islands, places, array, spacing, rules.terminals)

  const origin = places[array[0]]
  const reduced = (length: number): number => Math.round((1e6 * length) / spacing) / 1e6 + 0
  const points = places.map(({ x, y }) => ({ x: reduced(x - origin.x), y: reduced(y - origin.y) }))
  const network = { ...emptyNetwork(), islands: points, junctions: junctionsOf(contacts, rules) }
  if (ends) {
    const [source, drain] = [ends.source, ends.drain].map((group) => alongBusbar(points, group))
    network.terminals = { source, drain, contact: 'busbar' }
  }
  return { network, spacing, origin, sides: ends?.sides ?? 'none' }
}

/**
 * An island stands at its centroid. That of a lead is far away, and would give the faces beside it
 * far too much flux. So a lead stands twice as far from its neighbours as its contacts are: the
 * triangles that it makes with them then have the area between them and those contacts.
 */
function withLeadsMoved(
  centroids: (Position & { area: number })[],
  contacts: Contact[],
): Position[] {
  const usualArea = Float64Array.from(centroids, ({ area }) => area).sort()[centroids.length >> 2]
  const isLarge = (island: number): boolean => centroids[island].area > LEAD_AREA * usualArea
  const ends = contacts
    .filter(({ from, to, facing }) => facing > 0 && isLarge(from) !== isLarge(to))
    .map(({ from, to, x, y }) => {
      const [lead, other] = isLarge(from) ? [from, to] : [to, from]
      return { lead, x, y, dx: centroids[other].x - x, dy: centroids[other].y - y }
    })
  const places: Position[] = [...centroids]
  for (const own of groupBy(ends, ({ lead }) => lead)) {
    const meanOf = (valueOf: (end: (typeof own)[number]) => number): number =>
      mean(own.map(valueOf))
    const towardX = meanOf(({ dx, dy }) => dx / Math.hypot(dx, dy))
    const towardY = meanOf(({ dx, dy }) => dy / Math.hypot(dx, dy))
    if (!(Math.hypot(towardX, towardY) >= ONE_SIDED)) continue
    places[own[0].lead] = { x: meanOf(({ x, dx }) => x - dx), y: meanOf(({ y, dy }) => y - dy) }
  }
  return places
}

/** The values are relative to the median junction. */
function junctionsOf(
  contacts: Contact[],
  { coupling, decayLength = Infinity }: Rules,
): JunctionSpec[] {
  if (contacts.length === 0) return []
  // Between two corners, the current spreads over about the width of the gap.
  const strengths = contacts.map(({ facing, gap }) =>
    COUPLINGS[coupling].strength(Math.max(facing, gap), gap),
  )
  const logarithms = contacts.map(({ gap }, e) => Math.log(strengths[e]) - gap / decayLength)
  const [usualStrength, usualLogarithm] = [median(strengths), median(logarithms)]
  const round = (value: number): number => Number(value.toPrecision(DIGITS))
  const { max = Infinity } = JUNCTION_PARAMETERS.ic.bounds
  return contacts.map(({ from, to }, e) => {
    const [ic, relative] = [Math.exp(logarithms[e] - usualLogarithm), strengths[e] / usualStrength]
    if (ic > max) {
      throw new InputError(
        `is so short that one junction would have more than ${max.toLocaleString('en')} times the usual Ic`,
        'decayLength',
      )
    }
    return tidyJunction({ from, to, ic: round(ic), r: round(1 / relative), c: round(relative) })
  })
}
