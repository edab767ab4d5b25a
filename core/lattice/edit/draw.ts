import type { JunctionValues } from '../junction.ts'
import type { JunctionSpec } from '../spec.ts'
import {
  junctionKey,
  tidyJunction,
  withIslands,
  type Network,
  type Position,
  type Selection,
} from './network.ts'
import { renumberRoles } from './roles.ts'

/** The new island comes last. */
export function addIsland(network: Network, { x, y }: Position): Network {
  return withIslands(network, [...network.islands, { x, y }])
}

/** Adds those of the junctions that the network does not have yet. */
export function addJunctions(network: Network, junctions: JunctionSpec[]): Network {
  const present = new Set(network.junctions.map(junctionKey))
  const added = junctions.map(tidyJunction).filter((junction) => {
    const key = junctionKey(junction)
    if (present.has(key) || (junction.from === junction.to && !junction.wrap)) return false
    present.add(key)
    return true
  })
  return added.length ? { ...network, junctions: network.junctions.concat(added) } : network
}

/** The wrap of the shortest way between two places: across a periodic boundary, if that is nearer. */
export function shortestWrap(
  { boundary, box }: Pick<Network, 'boundary' | 'box'>,
  from: Position,
  to: Position,
): [number, number] {
  const turns = (axis: 'x' | 'y'): number => {
    const periods = box && boundary[axis] === 'periodic' ? (from[axis] - to[axis]) / box[axis] : 0
    // At exactly half a period the junction stays inside the box.
    return Math.sign(periods) * Math.ceil(Math.abs(periods) - 0.5 - 1e-9) || 0
  }
  return [turns('x'), turns('y')]
}

export function joinIslands(network: Network, from: number, to: number): Network {
  const wrap = shortestWrap(network, network.islands[from], network.islands[to])
  return addJunctions(network, [{ from, to, wrap }])
}

/** An island takes its junctions with it. */
export function remove(network: Network, selection: Selection): Network {
  if (selection.islands.length + selection.junctions.length === 0) return network
  const [islands, junctions] = [new Set(selection.islands), new Set(selection.junctions)]
  let count = 0
  const renumbered = network.islands.map((_, i) => (islands.has(i) ? -1 : count++))
  return {
    ...withIslands(
      network,
      network.islands.filter((_, i) => !islands.has(i)),
    ),
    junctions: network.junctions
      .filter(({ from, to }, e) => !junctions.has(e) && !islands.has(from) && !islands.has(to))
      .map((junction) => {
        const [from, to] = [renumbered[junction.from], renumbered[junction.to]]
        return from === junction.from && to === junction.to ? junction : { ...junction, from, to }
      }),
    terminals: renumberRoles(network.terminals, renumbered),
    cellArea: count > 0 ? network.cellArea : undefined,
  }
}

export function moveIslands(network: Network, islands: number[], by: Position): Network {
  if (islands.length === 0 || (by.x === 0 && by.y === 0)) return network
  const moved = [...network.islands]
  for (const i of islands) {
    moved[i] = { x: network.islands[i].x + by.x, y: network.islands[i].y + by.y }
  }
  return withIslands(network, moved)
}

export function placeIsland(network: Network, island: number, { x, y }: Position): Network {
  return withIslands(network, network.islands.with(island, { x, y }))
}

function changeJunctions(
  network: Network,
  junctions: number[],
  change: (junction: JunctionSpec) => JunctionSpec,
): Network {
  if (junctions.length === 0) return network
  const changed = [...network.junctions]
  for (const e of junctions) changed[e] = tidyJunction(change(network.junctions[e]))
  return { ...network, junctions: changed }
}

export function setJunctions(
  network: Network,
  junctions: number[],
  values: JunctionValues,
): Network {
  return changeJunctions(network, junctions, (junction) => ({ ...junction, ...values }))
}

/** Turns junctions round. Only a phase offset other than 0 or π notices. */
export function reverseJunctions(network: Network, junctions: number[]): Network {
  return changeJunctions(network, junctions, ({ from, to, wrap, ...values }) => ({
    ...values,
    from: to,
    to: from,
    wrap: wrap && [-wrap[0], -wrap[1]],
  }))
}
