import { InputError } from '../errors.ts'
import { unitGauge } from '../lattice/gauge.ts'
import type { Lattice, Terminals } from '../lattice/lattice.ts'
import { findPieces } from '../lattice/pieces.ts'

/** How an experiment wires a lattice. */
export interface Wiring {
  /** `transport` feeds the terminals if there are any, and otherwise a current density along y. */
  drive: 'transport' | 'twist' | 'none'
  fixedTwists?: boolean
}

export interface NodePair {
  plus: number[]
  minus: number[]
}

/** A lattice as the equations see it: each busbar is one node. Links are the lattice's junctions. */
export interface Circuit {
  lattice: Lattice
  nodeCount: number
  nodeOf: Int32Array
  /** Islands in each node, and their mean position measured from the sample's centre. */
  size: Float64Array
  x: Float64Array
  y: Float64Array
  /** Nodes with one label are connected. */
  piece: Int32Array

  from: Int32Array
  to: Int32Array
  rx: Float64Array
  ry: Float64Array
  /** The link's midpoint, from the centre and wrapped into the box. */
  midX: Float64Array
  /** A_e at B = 1, with the busbars' own gauge phases folded in. */
  gauge: Float64Array
  /** At B = 1, how far an island's phase is ahead of its node's. */
  islandGauge: Float64Array

  /** Along x and along y: whether the twist moves, and whether some loop goes around the box. */
  twists: [boolean, boolean]
  winds: [boolean, boolean]
  /** Where current is fed and voltage read. Without them, both go through the twist along y. */
  terminals: NodePair | undefined
  probes: NodePair | undefined
}

export function wireCircuit(lattice: Lattice, wiring: Wiring): Circuit {
  const { terminals, periodic, box } = lattice
  const fed = wiring.drive === 'transport' ? terminals : undefined
  // The heat current is not defined across a busbar, so experiments on the twist leave them out.
  const drawn = wiring.drive === 'none' && !terminals?.implicit ? terminals : undefined
  const { nodeOf, nodeCount, islandGauge } = joinBusbars(lattice, fed ?? drawn)

  const size = new Float64Array(nodeCount)
  for (const node of nodeOf) size[node]++
  const x = nodePositions(lattice.x, nodeOf, size)
  const y = nodePositions(lattice.y, nodeOf, size)
  const from = lattice.from.map((island) => nodeOf[island])
  const to = lattice.to.map((island) => nodeOf[island])
  const rx = lattice.ic.map((_, e) => x[to[e]] - x[from[e]] + lattice.wrapX[e] * box.x)
  const ry = lattice.ic.map((_, e) => y[to[e]] - y[from[e]] + lattice.wrapY[e] * box.y)
  const midX = rx.map((length, e) => {
    const middle = x[from[e]] + length / 2
    // Midpoints exactly on the box's edge must all go to one side, which the 1e-9 ensures.
    return periodic.x ? middle - box.x * Math.round(middle / box.x + 1e-9) : middle
  })
  const gauge = unitGauge(lattice).map(
    (phase, e) => phase - islandGauge[lattice.from[e]] + islandGauge[lattice.to[e]],
  )

  const { pieceOf: piece, winds } = findPieces({ ...lattice, x, from, to })
  const toNodes = (plus: number[], minus: number[]): NodePair => ({
    plus: [...new Set(plus.map((island) => nodeOf[island]))],
    minus: [...new Set(minus.map((island) => nodeOf[island]))],
  })
  const feed = fed && connectedPart(toNodes(fed.source, fed.drain), piece, 'source and drain')
  const probes =
    fed?.probes &&
    connectedPart(toNodes(fed.probes.plus, fed.probes.minus), piece, 'the voltage probes')
  if (wiring.drive !== 'none' && !feed && !winds[1]) {
    throw new InputError(
      'no path of junctions goes around the periodic y direction, so no current can flow along it',
      'lattice',
    )
  }

  const moves = !wiring.fixedTwists
  const twists: Circuit['twists'] = [moves && periodic.x, moves && periodic.y]
  return {
    lattice,
    nodeCount,
    nodeOf,
    size,
    x,
    y,
    piece,
    from,
    to,
    rx,
    ry,
    midX,
    gauge,
    islandGauge,
    twists,
    winds,
    terminals: feed,
    probes,
  }
}

function joinBusbars(
  lattice: Lattice,
  terminals: Terminals | undefined,
): Pick<Circuit, 'nodeOf' | 'nodeCount' | 'islandGauge'> {
  const { x, y } = lattice
  const leader = Int32Array.from(x, (_, island) => island)
  const islandGauge = new Float64Array(x.length)
  for (const bar of terminals?.contact === 'busbar' ? [terminals.source, terminals.drain] : []) {
    for (let k = 1; k < bar.length; k++) {
      const [i, j] = [bar[k - 1], bar[k]]
      leader[j] = bar[0]
      islandGauge[j] = islandGauge[i] - ((x[i] + x[j]) / 2) * (y[j] - y[i])
    }
  }
  let nodeCount = 0
  const numbers = leader.map((first, island) => (first === island ? nodeCount++ : -1))
  return { nodeOf: leader.map((first) => numbers[first]), nodeCount, islandGauge }
}

function nodePositions(
  islands: Float64Array,
  nodeOf: Int32Array,
  size: Float64Array,
): Float64Array {
  const centre = islands.reduce((sum, value) => sum + value, 0) / islands.length
  const nodes = new Float64Array(size.length)
  islands.forEach((value, island) => {
    nodes[nodeOf[island]] += (value - centre) / size[nodeOf[island]]
  })
  return nodes
}

/**
 * Leaves out contacts on pieces that do not reach the other side, as disorder makes them. Current
 * fed there would have nowhere to go, and their potential is undefined.
 */
function connectedPart(pair: NodePair, piece: Int32Array, name: string): NodePair {
  const reaching = (nodes: number[], others: number[]): number[] => {
    const pieces = new Set(others.map((node) => piece[node]))
    return nodes.filter((node) => pieces.has(piece[node]))
  }
  const plus = reaching(pair.plus, pair.minus)
  const minus = reaching(pair.minus, pair.plus)
  if (plus.length === 0) {
    throw new InputError(`no path of junctions connects ${name}`, 'lattice.terminals')
  }
  const excess = new Map<number, number>()
  for (const node of plus) excess.set(piece[node], (excess.get(piece[node]) ?? 0) + minus.length)
  for (const node of minus) excess.set(piece[node], excess.get(piece[node])! - plus.length)
  if ([...excess.values()].some((value) => value !== 0)) {
    throw new InputError(
      `${name} have unequal shares of their islands on separate pieces; use busbars or connect the pieces`,
      'lattice.terminals',
    )
  }
  return { plus, minus }
}

/** Each node's share of a pair: its weights add up to +1 on one side and −1 on the other. */
export function sharesOf({ plus, minus }: NodePair): [node: number, share: number][] {
  return [
    ...plus.map((node): [number, number] => [node, 1 / plus.length]),
    ...minus.map((node): [number, number] => [node, -1 / minus.length]),
  ]
}
