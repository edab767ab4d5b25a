/** The state of a circuit at one instant, and what can be read from it. */
import type { Faces } from '../../core/lattice/lattice.ts'
import { across, type Branch, type Circuit } from './circuit.ts'
import { junctionEnergy } from './junction.ts'
import { dot, times, zeros, type Vector } from './linear.ts'
import { networkOf } from './network.ts'

/** What the laboratory sets. The temperature at x is `temperature` − `gradient` × x. */
export interface Drive {
  current: number
  field: number
  temperature: number
  gradient: number
}

/** The phases themselves are not needed: D q − B A = γ + Φ. */
export interface State {
  /** By branch: γ, dγ/dt, the total current, and the flux Φ = 𝐋 I. */
  gamma: Vector
  V: Vector
  I: Vector
  flux: Vector
  /** By coordinate: dq/dt. */
  u: Vector
  drive: Drive
}

export const TURN = 2 * Math.PI
export const wrapped = (phase: number): number => phase - TURN * Math.round(phase / TURN)

/** B, from the flux quanta in the mean face. */
export function fieldOf({ lattice }: Circuit, filling: number): number {
  return filling && (TURN * filling) / lattice.faceArea!
}

/** θ_i − θ_j − B A of each branch. */
export function dropsOf({ branches }: Circuit, field: number, phases: ArrayLike<number>): Vector {
  const q = Float64Array.from([...Array.from(phases), 0, 0])
  return Float64Array.from(branches, (branch) => across(branch, q) - field * branch.A)
}

/** A state without motion or drive, in which the drop along each junction is all γ. */
export function stateOf(circuit: Circuit, field: number, drops: Vector): State {
  const { branches, feed } = circuit
  const state = {
    gamma: drops.map((drop, e) => (branches[e].wire ? 0 : drop)),
    flux: drops.map((drop, e) => (branches[e].wire ? drop : 0)),
    V: zeros(drops.length),
    I: zeros(drops.length),
    u: zeros(feed.length),
    drive: { current: 0, field, temperature: 0, gradient: 0 },
  }
  if (!branches.some(({ wire }) => wire)) return state
  // Stiff springs hold the junctions, while the wires' flux spreads to obey Kirchhoff's law.
  return pullBySprings(circuit, state, () => 1e4, state.gamma)
}

/** Moves the state to where it would rest if each junction carried k × (γ − its `rest`). */
export function pullBySprings(
  circuit: Circuit,
  state: State,
  k: (branch: Branch) => number,
  rest: Vector,
): State {
  const springs = networkOf(circuit, { s: 1, w: k, w0: () => 0 })
  springs.emf.set(state.flux)
  springs.source.set(
    circuit.branches.map((b, e) => (b.wire ? 0 : k(b) * (state.gamma[e] - rest[e]))),
  )
  springs.solve()
  return {
    ...state,
    gamma: state.gamma.map((gamma, e) => gamma + springs.V[e]),
    I: springs.I.slice(),
    flux: times(circuit.inductance, springs.I),
  }
}

/** Both per island. */
export function josephsonEnergy({ branches, lattice }: Circuit, { gamma }: State): number {
  let sum = 0
  for (let e = 0; e < branches.length; e++) sum += junctionEnergy(branches[e], gamma[e])
  return sum / lattice.x.length
}

export function magneticEnergy({ lattice }: Circuit, { I, flux }: State): number {
  return dot(I, flux) / (2 * lattice.x.length)
}

/** The winding number of each face, with every γ − phase taken between −π and π. */
export function vorticesOf({ branches }: Circuit, state: State, faces: Faces): Vector {
  return faces.area.map((area, face) => {
    let sum = state.drive.field * area
    for (let at = faces.start[face]; at < faces.start[face + 1]; at++) {
      const [side, e] = [faces.sides[at], Math.max(faces.sides[at], ~faces.sides[at])]
      const drop = wrapped(state.gamma[e] - branches[e].phase) + branches[e].phase + state.flux[e]
      sum += side >= 0 ? drop : -drop
    }
    return Math.round(sum / TURN)
  })
}
