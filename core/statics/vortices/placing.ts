/** The state that has given vortices, and no others. */
import { mapFaces, type FaceMap } from '../../lattice/face-map.ts'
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

export const NOT_STABLE =
  'No stable state has these vortices and no others: they would move, meet or leave, or others would enter. Place them otherwise, or change the field or the current.'

/** Or else a sentence on why no state can have these vortices. */
export function placeVortices(landscape: Landscape, vortices: Vortex[]): Placement | string {
  const { circuit, links } = landscape
  const { lattice } = circuit
  const map = faceMapOf(lattice)
  const faces = vortices.map(({ x, y }) => map.faceAt(x, y))
  if (!faces.every((face) => face !== undefined))
    return 'No stable state: a point of experiment.vortices lies in no face of this realization.'

  // A shorted junction has the phase that the field gives it, whatever the vortices.
  const turns = landscape.offsets.map((offset, e) =>
    landscape.isShorted(e) && !circuit.values.wire[e] ? -TURN * turnsOf(offset) : 0,
  )
  const dual = findDual(landscape, map.faces)
  const surplus = new Float64Array(dual.outside + 1)
  surplus.set(vorticityOf(landscape, dual.faces, turns))
  vortices.forEach(({ charge }, k) => (surplus[faces[k]] -= charge))

  // What a face has too many of leaves across junctions, each of which slips by a turn.
  const forest = spanningForest(surplus.length, dual, [dual.outside])
  const slips = new Float64Array(links)
  drainThrough(forest, surplus, slips)
  const stranded = (face: number): boolean => forest.parent[face] < 0 && surplus[face] !== 0
  if (dual.faces.area.some((_, face) => stranded(face))) return wrongTotal(landscape, vortices)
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

function wrongTotal({ circuit, filling }: Landscape, vortices: Vortex[]): string {
  const { periodic, area, faceArea } = circuit.lattice
  const rule = 'so the vortices must add up to the flux quanta in it'
  if (!periodic.x || !periodic.y || !faceArea)
    return `No stable state: no vortex can cross a loop of wires, ${rule}.`
  const faces = area / faceArea
  const total = vortices.reduce((sum, { charge }) => sum + charge, 0)
  const fitting = total === 0 ? '0' : `${total}/${Math.round(faces)}`
  return `No stable state: a torus has no edge, ${rule}, here ${Math.round(filling * faces)}. For a total of ${total}, set conditions.filling to ${fitting}, or open the edges.`
}

const maps = new WeakMap<Lattice, FaceMap>()

/** Busbars close further faces along the edge, which must stay empty too. */
function faceMapOf(lattice: Lattice): FaceMap {
  if (!maps.has(lattice)) maps.set(lattice, mapFaces(withEdgeBusbars(lattice)))
  return maps.get(lattice)!
}

/** Junctions between the same two islands enclose no face, so a vortex crosses all of them at once. */
function slipTwinsAlike({ from, to, wrapX, wrapY }: Lattice, slips: Float64Array): void {
  const slipped = new Map<string, number>()
  const touched = new Set<number>()
  const pathOf = (e: number, sign: number): string =>
    `${sign > 0 ? [from[e], to[e]] : [to[e], from[e]]} ${sign * wrapX[e]} ${sign * wrapY[e]}`
  from.forEach((_, e) => {
    if (slips[e] === 0) return
    for (const sign of [1, -1]) slipped.set(pathOf(e, sign), sign * slips[e])
    touched.add(from[e]).add(to[e])
  })
  from.forEach((island, e) => {
    if (touched.has(island)) slips[e] = slipped.get(pathOf(e, 1)) ?? 0
  })
}
