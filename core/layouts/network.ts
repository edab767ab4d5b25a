/** From islands and their contacts to a network: places, junction values and terminals. */
import { groupBy, mean, median } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { customLattice } from '../lattice/custom.ts'
import { emptyNetwork, tidyJunction, type Network, type Position } from '../lattice/edit/network.ts'
import { alongBusbar } from '../lattice/edit/roles.ts'
import { findFaces } from '../lattice/faces.ts'
import { JUNCTION_PARAMETERS } from '../lattice/junction.ts'
import type { JunctionSpec } from '../lattice/spec.ts'
import { COUPLINGS, type Coupling, type TerminalSides } from './choices.ts'
import { FACING_REACH, type Contact, type ContactFinder, type Facing } from './contacts.ts'
import { Groups } from './geometry/groups.ts'
import { centroidOf, isConvex } from './geometry/rings.ts'
import { loopsOf, pairOf, type Link } from './loops.ts'
import { findEnds } from './terminals.ts'

/** Lengths are in the units of the islands. */
export interface Rules {
  maxGap: number
  coupling: Coupling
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
  contacts: Contact[]
  /** Of the pairs of islands that meet at separate places: how many kept their loop, and how many not. */
  loops: { kept: number; lost: number }
}

/** A lead has this many times the area of the island at the first quartile. */
const LEAD_AREA = 10
/** The mean of the unit vectors from a lead to its neighbours is at least this long. */
const ONE_SIDED = 0.7
/** In median gaps. Two corners face over no length, and still have a weak junction. */
const LEAST_FACING = 0.1
/** Enough for any mask, and few enough that junctions which were drawn equal come out equal. */
const DIGITS = 4

export function networkOf(finder: ContactFinder, rules: Rules): PlacedNetwork {
  const { islands } = finder
  // A gap that was drawn at just the largest width counts, however it was rounded.
  const reach = rules.maxGap * (1 + 1e-6)
  const contacts = finder.within(reach)
  const centroids = islands.map(centroidOf)
  const usualArea = Float64Array.from(centroids, ({ area }) => area).sort()[islands.length >> 2]
  const isLarge = (island: number): boolean => centroids[island].area > LEAD_AREA * usualArea
  // Two convex islands of the usual size enclose no loop, and neither is a lead.
  const isPlain = islands.map((shape, island) => isConvex(shape) && !isLarge(island))
  const facings = finder.facings(
    contacts.filter(({ from, to }) => !isPlain[from] || !isPlain[to]),
    () => reach,
  )
  const places = withLeadsMoved(centroids, facings, isLarge)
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

  const divided = facings.filter(({ isDivided }) => isDivided)
  const loops = loopsOf(finder, divided, places, reach)
  const pairs =
    rules.coupling === 'equal'
      ? contacts.map((contact) => ({ ...contact, length: 0 }))
      : finder.facings(contacts, (gap) => FACING_REACH * gap)
  const links: Link[] = loops.links.size
    ? pairs.flatMap((pair) => loops.links.get(pairOf(pair)) ?? pair)
    : pairs

  const origin = loops.places[array[0]]
  const reduced = (length: number): number => Math.round((1e6 * length) / spacing) / 1e6 + 0
  const points = loops.places.map(({ x, y }) => ({
    x: reduced(x - origin.x),
    y: reduced(y - origin.y),
  }))
  // An island has one phase, so its wires have no inductance.
  const wires = loops.wires.map((ends) => ({ ...ends, l: 0, wire: true }))
  const network = {
    ...emptyNetwork(),
    islands: points,
    junctions: [...junctionsOf(links, rules), ...wires],
  }
  if (ends) {
    const [source, drain] = [ends.source, ends.drain].map((group) => alongBusbar(points, group))
    network.terminals = { source, drain, contact: 'busbar' }
  }
  const isLead = (island: number): boolean => places[island] !== centroids[island]
  const cellArea = points.some((_, island) => isLead(island)) && areaAwayFrom(network, isLead)
  if (cellArea) network.cellArea = cellArea
  const kept = loops.links.size
  return {
    network,
    spacing,
    origin,
    sides: ends?.sides ?? 'none',
    contacts: links,
    loops: { kept, lost: divided.length - kept },
  }
}

/**
 * An island stands at its centroid. That of a lead is far away, and would give the faces beside it
 * far too much flux. So a lead stands twice as far from its neighbours as its contacts are: the
 * triangles that it makes with them then have the area between them and those contacts.
 */
function withLeadsMoved(
  centroids: Position[],
  facings: Facing[],
  isLarge: (island: number) => boolean,
): Position[] {
  const ends = facings
    .filter(({ from, to, length }) => length > 0 && isLarge(from) !== isLarge(to))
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

/** The mean area of the faces that touch no lead. It is these that give the period in field. */
function areaAwayFrom(network: Network, isLead: (island: number) => boolean): number | undefined {
  const junctions = network.junctions.filter(({ from, to }) => !isLead(from) && !isLead(to))
  const { area } = findFaces(customLattice({ ...network, junctions }))
  return area.length > 0 ? Number(mean(area).toPrecision(6)) : undefined
}

/** The values are relative to the median junction. */
function junctionsOf(
  contacts: Link[],
  { coupling, decayLength = Infinity }: Rules,
): JunctionSpec[] {
  if (contacts.length === 0) return []
  const least = LEAST_FACING * median(contacts.map(({ gap }) => gap))
  const strengths = contacts.map(({ length, gap }) =>
    COUPLINGS[coupling].strength(Math.max(length, least), gap),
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
