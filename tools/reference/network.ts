/**
 * The three laws of the circuit as one linear system, in the branches' voltages V = dγ/dt, their
 * currents I, and the rates u = dq/dt:
 *
 *     the flux rule    V + s 𝐋 I − D u = emf
 *     each junction    I − w V = source          (on a wire, V = 0)
 *     Kirchhoff        Dᵀ I + w0 u = fed
 *
 * A time step, the resistors alone and a state of springs differ only in s, w, w0 and the right side.
 */
import { across, type Branch, type Circuit } from './circuit.ts'
import { solverOf, squareOfZeros, zeros, type Vector } from './linear.ts'

export interface Weights {
  s: number
  w(branch: Branch, e: number): number
  w0(coordinate: number): number
}

export function matrixOf({ branches, inductance, feed, twists }: Circuit, by: Weights): Vector[] {
  const [m, coordinates] = [branches.length, feed.length]
  const matrix = squareOfZeros(2 * m + coordinates)
  branches.forEach((branch, e) => {
    matrix[e][e] = 1
    inductance[e].forEach((L, f) => (matrix[e][m + f] = by.s * L))
    matrix[m + e][e] = branch.wire ? 1 : -by.w(branch, e)
    matrix[m + e][m + e] = branch.wire ? 0 : 1
  })
  for (let k = 0; k < coordinates; k++) {
    matrix[2 * m + k][2 * m + k] = by.w0(k)
    if (twists[k + 2 - coordinates] === false) continue
    const unit = zeros(coordinates).with(k, 1)
    branches.forEach((branch, e) => {
      matrix[e][2 * m + k] = -across(branch, unit)
      matrix[2 * m + k][m + e] = across(branch, unit)
    })
  }
  return matrix
}

/** Fill in `emf`, `source` and `fed`, call `solve`, and read `V`, `I` and `u`. */
export type Network = Record<'emf' | 'source' | 'fed' | 'V' | 'I' | 'u', Vector> & { solve(): void }

export function networkOf(circuit: Circuit, weights: Weights): Network {
  const matrix = matrixOf(circuit, weights)
  const m = circuit.branches.length
  const [right, scratch, unknowns] = [0, 1, 2].map(() => zeros(matrix.length))
  const [[emf, source, fed], [V, I, u]] = [right, unknowns].map((all) => [
    all.subarray(0, m),
    all.subarray(m, 2 * m),
    all.subarray(2 * m),
  ])
  const solver = solverOf(matrix)
  function solve(): void {
    for (let k = 0; k < right.length; k++) scratch[k] = right[k]
    solver(scratch, unknowns)
  }
  return { emf, source, fed, V, I, u, solve }
}

/** The resistors alone, solved for a unit of drive. */
export function resistorsOf(circuit: Circuit): Network {
  // Under Langevin dynamics the junctions have none, and share the current as equal ones would.
  const w = ({ G }: Branch, e: number): number => G || 1 / circuit.lattice.r[e]
  const resistors = networkOf(circuit, { s: 0, w, w0: () => 0 })
  resistors.fed.set(circuit.feed)
  resistors.solve()
  return resistors
}
