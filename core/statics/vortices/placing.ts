/** The state that has given vortices, and no others. */
import { faceFinder } from '../../lattice/face-finder.ts'
import type { Lattice } from '../../lattice/lattice.ts'
import { spanningForest } from '../../lattice/pieces.ts'
import { withEdgeBusbars } from '../../lattice/terminals.ts'
import { drainThrough } from '../../simulation/inductive/loops.ts'
import type { Vortex } from '../../study/point.ts'
import type { Landscape } from '../solver/landscape.ts'
import type { Solver } from '../solver/solver.ts'
import { TURN, turnsOf, type State } from '../solver/state.ts'
import { findDual, vorticityOf, type Dual } from './dual.ts'

/** A junction at exactly ±π has its vortex on both sides. */
const HALF_TURN = Math.PI + 1e-6

export interface Placement {
  dual: Dual
  /** The face of each vortex. */
  faces: number[]
  /** By link: the whole turns, in radians, that put the vortices there. */
  turns: Float64Array
}

/** Why vortices cannot be placed: a point in no face, or other flux than a closed region holds. */
export type Misplacement = 'no face' | 'wrong total'

export function placeVortices(landscape: Landscape, vortices: Vortex[]): Placement | Misplacement {
  const { circuit, links } = landscape
  // Busbars close further faces along the edge, which must stay empty too.
  const lattice = withEdgeBusbars(circuit.lattice)
  const faces = vortices.length > 0 ? facesAround(lattice, vortices) : []
  if (!faces.every((face) => face !== undefined)) return 'no face'

  // A shorted junction has the phase that the field gives it, whatever the vortices.
  const turns = landscape.offsets.map((offset, e) =>
    landscape.isShorted(e) && !circuit.values.wire[e] ? -TURN * turnsOf(offset) : 0,
  )
  const dual = findDual(landscape, lattice)
  const surplus = new Float64Array(dual.outside + 1)
  surplus.set(vorticityOf(landscape, dual.faces, turns))
  vortices.forEach(({ charge }, k) => (surplus[faces[k]] -= charge))

  // What a face has too many of leaves across junctions, each of which slips by a turn.
  const forest = spanningForest(surplus.length, dual, [dual.outside])
  const slips = new Float64Array(links)
  drainThrough(forest, surplus, slips)
  const stranded = (face: number): boolean => forest.parent[face] < 0 && surplus[face] !== 0
  if (dual.faces.area.some((_, face) => stranded(face))) return 'wrong total'
  slipTwinsAlike(lattice, slips)
  return { dual, faces, turns: turns.map((phase, e) => phase + TURN * slips[e]) }
}

/** The stable state of a placement, if there is one. */
export function restWith(solver: Solver, { turns }: Placement, drive: number): State | undefined {
  const state = solver.landscape.stateOf(turns.slice(), drive)
  return solver.relax(state, Math.PI) && keepsVortices(solver.landscape, state, turns)
    ? state
    : undefined
}

/** Whether no vortex has crossed a junction. Across one without ic, that would mean nothing. */
export function keepsVortices({ ic }: Landscape, { gamma }: State, turns: Float64Array): boolean {
  return gamma.every((phase, e) => ic[e] === 0 || Math.abs(phase - turns[e]) <= HALF_TURN)
}

function facesAround(lattice: Lattice, vortices: Vortex[]): (number | undefined)[] {
  const faceAt = faceFinder(lattice)
  return vortices.map(({ x, y }) => faceAt(x, y))
}

/** Junctions between the same two islands enclose no face, so a vortex crosses all of them at once. */
function slipTwinsAlike({ from, to, wrapX, wrapY }: Lattice, slips: Float64Array): void {
  const slipped = new Map<string, number>()
  const pathOf = (e: number, sign: number): string =>
    `${sign > 0 ? [from[e], to[e]] : [to[e], from[e]]} ${sign * wrapX[e]} ${sign * wrapY[e]}`
  from.forEach((_, e) => {
    if (slips[e] !== 0) for (const sign of [1, -1]) slipped.set(pathOf(e, sign), sign * slips[e])
  })
  if (slipped.size > 0) from.forEach((_, e) => (slips[e] = slipped.get(pathOf(e, 1)) ?? 0))
}
