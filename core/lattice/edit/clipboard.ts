import type { JunctionSpec } from '../spec.ts'
import { withIslands, type Network, type Position, type Selection } from './network.ts'

/** Islands and the junctions among them, numbered from 0. */
export interface Fragment {
  islands: Position[]
  junctions: JunctionSpec[]
}

/** The selected islands, and those at the ends of the selected junctions. */
export function islandsOf(network: Network, selection: Selection): number[] {
  const ends = selection.junctions.flatMap((e) => [
    network.junctions[e].from,
    network.junctions[e].to,
  ])
  return [...new Set([...selection.islands, ...ends])].sort((a, b) => a - b)
}

/** Junctions across a periodic boundary stay behind, since they mean nothing elsewhere. */
export function copy(network: Network, selection: Selection): Fragment {
  const islands = islandsOf(network, selection)
  const numberOf = new Map(islands.map((island, k) => [island, k]))
  return {
    islands: islands.map((island) => network.islands[island]),
    junctions: network.junctions.flatMap((junction) => {
      const [from, to] = [numberOf.get(junction.from), numberOf.get(junction.to)]
      const wraps = junction.wrap?.some(Boolean)
      return from === undefined || to === undefined || wraps ? [] : [{ ...junction, from, to }]
    }),
  }
}

export function paste(
  network: Network,
  fragment: Fragment,
  by: Position,
): { network: Network; pasted: Selection } {
  const first = network.islands.length
  const islands = fragment.islands.map(({ x, y }) => ({ x: x + by.x, y: y + by.y }))
  const junctions = fragment.junctions.map((junction) => ({
    ...junction,
    from: junction.from + first,
    to: junction.to + first,
  }))
  return {
    network: {
      ...withIslands(network, network.islands.concat(islands)),
      junctions: network.junctions.concat(junctions),
    },
    pasted: {
      islands: islands.map((_, k) => first + k),
      junctions: junctions.map((_, k) => network.junctions.length + k),
    },
  }
}
