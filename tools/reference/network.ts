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
import type { Branch, Circuit } from './circuit.ts'
import { add, emptyMatrix, solverOf, zeros, type Matrix, type Vector } from './linear.ts'

export interface Weights {
  s: number
  w(branch: Branch, e: number): number
  w0(coordinate: number): number
}

export function matrixOf({ branches, inductance, feed, twists }: Circuit, by: Weights): Matrix {
  const [m, n] = [branches.length, feed.length - 2]
  const matrix = emptyMatrix(2 * m + n + 2)
  // Where each unknown stands. The three laws take their rows in the same order.
  const [V, I, u] = [0, m, 2 * m]
  branches.forEach((branch, e) => {
    const { i, j, rx, ry, wire } = branch
    add(matrix, V + e, V + e, 1)
    inductance[e].forEach((L, f) => add(matrix, V + e, I + f, by.s * L))
    add(matrix, I + e, V + e, wire ? 1 : -by.w(branch, e))
    add(matrix, I + e, I + e, wire ? 0 : 1)
    // prettier-ignore
    const rowOfD = [[i, 1], [j, -1], [n, twists[0] ? -rx : 0], [n + 1, twists[1] ? -ry : 0]]
    for (const [k, entry] of rowOfD) {
      add(matrix, V + e, u + k, -entry)
      add(matrix, u + k, I + e, entry)
    }
  })
  feed.forEach((_, k) => add(matrix, u + k, u + k, by.w0(k)))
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
    scratch.set(right)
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
