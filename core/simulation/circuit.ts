import { InputError } from '../errors.ts'
import { unitGauge } from '../lattice/gauge.ts'
import { withLinks } from '../lattice/geometry.ts'
import { arrayOf, junctionArrays, type JunctionArrays } from '../lattice/junction.ts'
import type { Lattice, Terminals } from '../lattice/lattice.ts'
import { findPieces } from '../lattice/pieces.ts'
import type { Dynamics } from '../study/point.ts'
import { joinIslands, type Drawn, type Nodes } from './joining.ts'

/** How an experiment wires a lattice. */
export interface Wiring {
  /** `transport` feeds the terminals if there are any, and otherwise a current density along y. */
  drive: 'transport' | 'twist' | 'none'
  /** Whether a network that has neither is wired all the same, without a drive. */
  optional?: boolean
  fixedTwists?: boolean
}

/** A node stands here once for each share that it takes. */
export interface NodePair {
  plus: number[]
  minus: number[]
}

/** `screening` may have series inductance too. */
export type Inductance = 'none' | 'series' | 'screening'

/**
 * A lattice as the equations see it. Busbars and wires without inductance join their islands into
 * nodes. The links are the lattice's junctions and wires in their order, and under screening the
 * busbars' segments after them.
 */
export interface Circuit extends Nodes {
  lattice: Lattice
  inductance: Inductance
  /** By link. A wire has ic = 0, and what lies within a busbar has l = 0. */
  values: JunctionArrays
  /** Nodes with one label are connected. */
  piece: Int32Array

  /** Along x and along y: whether the twist moves, and whether some loop goes around the box. */
  twists: [boolean, boolean]
  winds: [boolean, boolean]
  /** Where current is fed and voltage read. Without them, both go through the twist along y. */
  terminals: NodePair | undefined
  probes: NodePair | undefined

  /** Where wires have inductance: the same links, with the islands of all wires joined. */
  withIdealWires?: Circuit
  /** Wires alone carry the current all the way, so that there is never a steady voltage. */
  superconductsThrough: boolean
  /** Wires without inductance close a loop, which no flux can enter. */
  hasIdealLoop: boolean
}

/** The current has no path. Disorder can do that to some realizations and not to others. */
export class CutError extends InputError {}

export function inductanceOf({ L, screening }: Dynamics): Inductance {
  return screening ? 'screening' : L ? 'series' : 'none'
}

/** The circuit serves all dynamics with the same `inductanceOf`. */
export function wireCircuit(lattice: Lattice, wiring: Wiring, dynamics?: Dynamics): Circuit {
  const inductance = dynamics ? inductanceOf(dynamics) : 'none'
  const fed = wiring.drive === 'transport' ? lattice.terminals : undefined
  // The heat current is not defined across a busbar, so experiments on the twist leave them out.
  const shown = wiring.drive === 'none' && !lattice.terminals?.implicit ? lattice.terminals : fed
  const bars = shown?.contact === 'busbar' ? [shown.source, shown.drain] : []
  const drawn = withBusbars(lattice, bars, inductance)
  const linkCount = (inductance === 'screening' ? drawn : lattice).from.length
  const leaders = fed ? [...fed.source, ...fed.drain] : bars.flat()

  function join(wires: number[]): Circuit {
    const nodes = joinIslands(drawn, wires, leaders, linkCount)
    const { pieceOf: piece, winds } = findPieces(nodes)
    const contacts = fed && contactsOf(fed, nodes, piece, inductance === 'screening' ? [] : bars)
    const joined = wires.filter((e) => e < linkCount)
    const moves = !wiring.fixedTwists
    return {
      ...nodes,
      lattice,
      inductance,
      values: junctionArrays((key) => arrayOf(drawn, key).subarray(0, linkCount)),
      piece,
      twists: [moves && lattice.periodic.x, moves && lattice.periodic.y],
      winds,
      terminals: contacts?.terminals,
      probes: contacts?.probes,
      superconductsThrough: contacts
        ? shareANode(contacts.terminals)
        : joined.some((e) => nodes.wrapY[e] !== 0 && nodes.wrapX[e] === 0),
      hasIdealLoop: joined.some((e) => Math.abs(nodes.gauge[e]) > 1e-9 * lattice.area),
    }
  }

  const wires = [...drawn.from.keys()].filter((e) => drawn.wire[e])
  const ideal = wires.filter((e) => !hasInductance(drawn, inductance, e))
  const circuit = join(ideal)
  refuseImpossible(circuit, wiring, ideal)
  if (ideal.length === wires.length) return circuit
  const withIdealWires = join(wires)
  if (wiring.fixedTwists && wires.some((e) => withIdealWires.wrapX[e] || withIdealWires.wrapY[e])) {
    throw new InputError(
      'wires alone go around the periodic box, and the stiffness that they add is not computed. ' +
        'Put a junction in their way, or open the boundary',
      'lattice',
    )
  }
  return { ...circuit, withIdealWires, superconductsThrough: withIdealWires.superconductsThrough }
}

function hasInductance(
  { from, to, l }: Pick<Drawn, 'from' | 'to' | 'l'>,
  inductance: Inductance,
  e: number,
): boolean {
  return inductance === 'screening' ? from[e] !== to[e] : inductance === 'series' && l[e] > 0
}

/** Its γ is 0. Any other wire has joined its islands, and is a link that does nothing. */
export function isInductiveWire({ from, to, values, inductance }: Circuit, e: number): boolean {
  return values.wire[e] === 1 && hasInductance({ from, to, l: values.l }, inductance, e)
}

/** Adds each busbar as wires with l = 0, and takes from wires all that belongs to a junction. */
function withBusbars(lattice: Lattice, bars: number[][], inductance: Inductance): Drawn {
  const junctions = lattice.from.length
  const segments = bars.flatMap((bar) =>
    bar.slice(1).map((to, k): [number, number] => [bar[k], to]),
  )
  const graph = withLinks(lattice, segments)
  const values = junctionArrays((key, { standard, onWire }) => {
    const all = new Float64Array(graph.from.length).fill(
      key === 'wire' ? 1 : key === 'l' ? 0 : standard,
    )
    all.set(arrayOf(lattice, key))
    if (onWire === undefined) return all
    return all.map((value, e) => (e >= junctions || lattice.wire[e] ? onWire : value))
  })
  const drawn = { ...graph, ...values, to: graph.to.slice(), gauge: unitGauge(graph) }

  // A busbar shorts the junctions between its own islands.
  const barOf = new Map(bars.flatMap((bar) => bar.map((island) => [island, bar])))
  const behind = new Float64Array(lattice.x.length)
  segments.forEach(([from, to], k) => (behind[to] = behind[from] + drawn.gauge[junctions + k]))
  for (let e = 0; e < junctions && bars.length > 0; e++) {
    const [from, to] = [lattice.from[e], lattice.to[e]]
    if (!barOf.has(from) || barOf.get(from) !== barOf.get(to)) continue
    drawn.l[e] = 0
    if (inductance !== 'screening') continue
    drawn.to[e] = from
    drawn.gauge[e] += behind[from] - behind[to]
  }
  return drawn
}

/** Each island takes one share, but a busbar that is one node takes one in all. */
function contactsOf(
  { source, drain, probes }: Terminals,
  { nodeOf }: Nodes,
  piece: Int32Array,
  bars: number[][],
): { terminals: NodePair; probes: NodePair | undefined } {
  const leaderOf = new Map(bars.flatMap((bar) => bar.map((island) => [island, bar[0]])))
  const toNodes = (islands: number[]): number[] =>
    [...new Set(islands.map((i) => leaderOf.get(i) ?? i))].map((i) => nodeOf[i])
  const pair = (plus: number[], minus: number[], name: string): NodePair =>
    connectedPart({ plus: toNodes(plus), minus: toNodes(minus) }, piece, name)
  return {
    terminals: pair(source, drain, 'source and drain'),
    probes: probes && pair(probes.plus, probes.minus, 'the voltage probes'),
  }
}

function shareANode({ plus, minus }: NodePair): boolean {
  const nodes = new Set(plus)
  return minus.some((node) => nodes.has(node))
}

function refuseImpossible(
  circuit: Circuit,
  { drive, optional }: Wiring,
  idealWires: number[],
): void {
  const { terminals, winds, wrapX, wrapY } = circuit
  if (drive !== 'none' && !optional && !terminals && !winds[1]) {
    throw new CutError(
      'no path of junctions goes around the periodic y direction, so no current can flow along it',
      'lattice',
    )
  }
  const remedy = 'Give them one with dynamics.L and l, or put a junction in their way'
  if (terminals && circuit.superconductsThrough) {
    throw new InputError(`wires without inductance join source and drain. ${remedy}`, 'lattice')
  }
  if (idealWires.some((e) => wrapX[e] || wrapY[e])) {
    throw new InputError(
      `wires without inductance go around the periodic box. ${remedy}`,
      'lattice',
    )
  }
}

export function refuseFieldInIdealLoop({ hasIdealLoop }: Circuit, filling: number): void {
  if (!hasIdealLoop || filling === 0) return
  throw new InputError(
    'wires without inductance close a loop, in which a field would drive an infinite current. ' +
      'Give them one with dynamics.L and l, or open the loop',
    'lattice',
  )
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
    throw new CutError(`no path of junctions connects ${name}`, 'lattice.terminals')
  }
  const excess = new Map<number, number>()
  for (const node of plus) excess.set(piece[node], (excess.get(piece[node]) ?? 0) + minus.length)
  for (const node of minus) excess.set(piece[node], excess.get(piece[node])! - plus.length)
  if ([...excess.values()].some((value) => value !== 0)) {
    throw new CutError(
      `${name} have unequal shares of their islands on separate pieces; use busbars or connect the pieces`,
      'lattice.terminals',
    )
  }
  return { plus, minus }
}

/** Each node's share of a pair: its weights add up to +1 on one side and −1 on the other. */
export function sharesOf({ plus, minus }: NodePair): [node: number, share: number][] {
  const shares = new Map<number, number>()
  for (const node of plus) shares.set(node, (shares.get(node) ?? 0) + 1 / plus.length)
  for (const node of minus) shares.set(node, (shares.get(node) ?? 0) - 1 / minus.length)
  return [...shares]
}
