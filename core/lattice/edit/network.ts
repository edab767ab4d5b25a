import { buildLattice } from '../build.ts'
import { customLattice } from '../custom.ts'
import { boundsOf, type Bounds } from '../geometry.ts'
import { arrayOf, statedValues } from '../junction.ts'
import type { Lattice } from '../lattice.ts'
import type { Boundary, CustomSpec, JunctionSpec, LatticeSpec, TerminalsSpec } from '../spec.ts'
import { placeTerminals } from '../terminals.ts'

/**
 * A network on the drawing board. Edits return a new one and share what they leave alone. Unlike a
 * study's, it may be unfinished: without islands, or with a source and no drain.
 */
export type Network = CustomSpec

export interface Position {
  x: number
  y: number
}

/** Island and junction indices. */
export interface Selection {
  islands: number[]
  junctions: number[]
}

/** The most that an edit may make, so that a slip of the hand cannot freeze the window. */
export const MAX_DRAWN = { islands: 100_000, junctions: 400_000 }

export function emptyNetwork(): Network {
  return {
    kind: 'custom',
    islands: [],
    junctions: [],
    boundary: { x: 'open', y: 'open' },
    realizations: 1,
  }
}

/** Leaves out the values and the wrap that go without saying. */
export function tidyJunction(junction: JunctionSpec): JunctionSpec {
  const { from, to, wrap } = junction
  const tidy: JunctionSpec = { from, to, ...statedValues((key) => junction[key]) }
  if (wrap && (wrap[0] || wrap[1])) tidy.wrap = [wrap[0] || 0, wrap[1] || 0]
  return tidy
}

/** The same for junctions that join the same two places, in either direction. */
export function junctionKey({ from, to, wrap: [x, y] = [0, 0] }: JunctionSpec): string {
  const backward = from === to ? (x || y) < 0 : from > to
  return backward ? `${to} ${from} ${-x} ${-y}` : `${from} ${to} ${x} ${y}`
}

/** The lattice as drawn or generated, before disorder. Its face area is only what is stated. */
export function cleanLattice(spec: LatticeSpec, seed: number): Lattice {
  if (spec.kind !== 'custom') {
    return buildLattice({ ...spec, disorder: { seed: spec.disorder?.seed } }, seed)
  }
  const lattice = customLattice(spec)
  return { ...lattice, faceArea: spec.cellArea, terminals: placeTerminals(lattice, spec.terminals) }
}

function terminalsOf({ terminals }: Lattice): TerminalsSpec | undefined {
  if (!terminals) return undefined
  const { source, drain, contact, probes } = terminals
  return { source, drain, contact, ...(probes && { probes }) }
}

/**
 * A lattice as a network to edit, island for island. A generated one keeps its cell's area, so that
 * a hole cut later does not change what a filling means.
 */
export function toNetwork(spec: LatticeSpec, seed: number): Network {
  if (spec.kind === 'custom') {
    const byInset = spec.terminals?.probes && 'inset' in spec.terminals.probes
    return byInset ? { ...spec, terminals: terminalsOf(cleanLattice(spec, seed)) } : spec
  }
  const lattice = cleanLattice(spec, seed)
  return {
    kind: 'custom',
    islands: Array.from(lattice.x, (x, i) => ({ x, y: lattice.y[i] })),
    junctions: Array.from(lattice.from, (from, e) =>
      tidyJunction({
        from,
        to: lattice.to[e],
        ...statedValues((key) => arrayOf(lattice, key)[e]),
        wrap: [lattice.wrapX[e], lattice.wrapY[e]],
      }),
    ),
    boundary: spec.boundary,
    box: lattice.periodic.x || lattice.periodic.y ? lattice.box : undefined,
    cellArea: lattice.faceArea,
    terminals: terminalsOf(lattice),
    disorder: spec.disorder,
    realizations: spec.disorder ? spec.realizations : 1,
  }
}

export function boundsOfPoints(points: Position[]): Bounds {
  return boundsOf({ x: points.map(({ x }) => x), y: points.map(({ y }) => y) })
}

/** Along an open direction the box follows the islands, and so does the area Ω. */
export function withIslands(network: Network, islands: Position[]): Network {
  const { box, boundary } = network
  if (!box) return { ...network, islands }
  const [before, after] = [boundsOfPoints(network.islands), boundsOfPoints(islands)]
  const follow = (size: number, was: number, is: number): number =>
    is === was ? size : is + (size > was ? size - was : 1)
  const x = follow(box.x, before.right - before.left, after.right - after.left)
  const y = follow(box.y, before.top - before.bottom, after.top - after.bottom)
  return {
    ...network,
    islands,
    box: { x: boundary.x === 'open' ? x : box.x, y: boundary.y === 'open' ? y : box.y },
  }
}

/** Opening a boundary removes the junctions across it. */
export function setBoundary(network: Network, boundary: { x: Boundary; y: Boundary }): Network {
  const open = { x: boundary.x === 'open', y: boundary.y === 'open' }
  return {
    ...network,
    boundary,
    box: open.x && open.y ? undefined : customLattice(network).box,
    junctions: network.junctions.filter(
      ({ wrap: [x, y] = [0, 0] }) => !(open.x && x) && !(open.y && y),
    ),
  }
}
