/**
 * Two islands that meet at several places enclose a loop, as the electrodes of a SQUID do. Each place
 * gets a junction, and wires follow the rims of the openings, so that these hold their true flux.
 */
import type { Position } from '../lattice/edit/network.ts'
import type { Contact, ContactFinder, Meeting } from './contacts.ts'
import { arcOf, distance, nearestOn, simplified } from './geometry/rim.ts'
import { areaOf, contains } from './geometry/rings.ts'

/** A junction, with the length over which its islands face each other. */
export type Link = Contact & { length: number }

export interface Loops {
  /** The islands' places, and then the corners of the wires. */
  places: Position[]
  /** What stands in for the one junction of a pair, by `pairOf`. */
  links: Map<string, Link[]>
  wires: { from: number; to: number }[]
}

/** A smaller opening, in largest gaps across, is only a roughness of the gap. */
const LEAST_OPENING = 3
/** A corner is left out if that changes an opening's area by less than this share. */
const AREA_TOLERANCE = 1e-4

export const pairOf = ({ from, to }: Contact): string => `${from} ${to}`

export function loopsOf(
  finder: ContactFinder,
  pairs: Contact[],
  places: Position[],
  reach: number,
): Loops {
  const loops: Loops = { places: [...places], links: new Map(), wires: [] }
  /** Those whose centroid lies off their own metal, as a horseshoe's does, move onto their wire. */
  const stray = new Set(
    pairs
      .flatMap(({ from, to }) => [from, to])
      .filter((island) => !contains(finder.islands[island], places[island].x, places[island].y)),
  )

  /** Lays wires along arcs that follow one another, and returns the nodes at the arcs' ends. */
  function lay(island: number, arcs: Position[][]): number[] {
    const corners = [arcs[0][0], ...arcs.flatMap((arc) => arc.slice(1))]
    const distances = corners.map((corner) => distance(corner, loops.places[island]))
    const nearest = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))
    const nodes = corners.map((corner, k) => {
      if (k !== nearest || !stray.delete(island)) return loops.places.push(corner) - 1
      loops.places[island] = corner
      return island
    })
    nodes.slice(1).forEach((to, k) => loops.wires.push({ from: nodes[k], to }))
    if (nodes[nearest] !== island) loops.wires.push({ from: island, to: nodes[nearest] })
    let end = 0
    return [nodes[0], ...arcs.map((arc) => nodes[(end += arc.length - 1)])]
  }

  for (const pair of pairs) {
    const ladder = ladderOf(finder, pair, reach)
    if (!ladder) continue
    const [from, to] = [lay(pair.from, ladder.first), lay(pair.to, ladder.second)]
    loops.links.set(
      pairOf(pair),
      ladder.meetings.map(({ gap, length }, k) => ({ from: from[k], to: to[k], gap, length })),
    )
  }
  return loops
}

interface Ladder {
  meetings: Meeting[]
  /** The arcs of each island's outline from one meeting to the next. */
  first: Position[][]
  second: Position[][]
}

/** There is none if the openings are all small, or if one island surrounds the other. */
function ladderOf(finder: ContactFinder, pair: Contact, reach: number): Ladder | undefined {
  const rungs = finder
    .meetings(pair, reach)
    .map((meeting) => {
      const own = nearestOn(finder.islands[pair.from], meeting)
      return { meeting, own, other: nearestOn(finder.islands[pair.to], own) }
    })
    .sort((a, b) => a.own.along - b.own.along)
  const [{ own, other }] = rungs
  if (rungs.some((rung) => rung.own.ring !== own.ring || rung.other.ring !== other.ring)) return

  // Forward along both outlines, an opening is passed clockwise, and the outside anticlockwise.
  const rounds = rungs.map((rung, k) => {
    const next = rungs[(k + 1) % rungs.length]
    const [out, back] = [arcOf(rung.own, next.own), arcOf(next.other, rung.other)]
    return { out, back, area: -areaOf([...out, ...back].flatMap(({ x, y }) => [x, y])) }
  })
  const outside = rounds.findIndex(({ area }) => area < 0)
  const fromOutside = <T>(all: T[]): T[] => [
    ...all.slice(outside + 1),
    ...all.slice(0, outside + 1),
  ]
  const openings = fromOutside(rounds).slice(0, -1)
  if (outside < 0 || openings.some(({ area }) => !(area > 0))) return
  if (openings.every(({ area }) => area < (LEAST_OPENING * reach) ** 2)) return
  return {
    meetings: fromOutside(rungs).map(({ meeting }) => meeting),
    first: openings.map(({ out, area }) => simplified(out, AREA_TOLERANCE * area)),
    second: openings.map(({ back, area }) => simplified(back, AREA_TOLERANCE * area).reverse()),
  }
}
