/** The linear circuit about a state at rest, in which each junction is an inductance 1/Is′(γ). */
import type { Branch, Circuit } from './circuit.ts'
import { conductanceShare, stiffness } from './junction.ts'
import { add, dot, emptyMatrix, solverOf, zeros, type Vector } from './linear.ts'
import { matrixOf } from './network.ts'

export interface Impedance {
  resistance: number
  reactance: number
}

export interface LinearResponse extends Impedance {
  probes: Impedance | undefined
  /** The largest amplitude of γ at a unit of drive, which tells how small a drive must be. */
  swing: number
}

/** The network's equations with d/dt = iω, as one real system of twice the size. */
export function linearResponse(circuit: Circuit, gamma: Vector, ω: number): LinearResponse {
  const { gap, G0, C0, feed, voltmeter, probes } = circuit
  const m = circuit.branches.length
  const real = matrixOf(circuit, {
    s: 0,
    w: ({ G }) => conductanceShare(gap, 0) * G,
    w0: (k) => G0[k],
  })
  const w = (branch: Branch, e: number): number => ω * branch.C - stiffness(branch, gamma[e]) / ω
  const imaginary = matrixOf(circuit, { s: ω, w, w0: (k) => ω * C0[k] })
  // The terms without a weight are real.
  const bare = matrixOf(circuit, { s: 0, w: () => 0, w0: () => 0 })
  bare.forEach((row, k) => row.forEach((value, l) => add(imaginary, k, l, -value)))

  const size = real.length
  const matrix = emptyMatrix(2 * size)
  for (let k = 0; k < size; k++) {
    for (const [l, value] of real[k]) {
      add(matrix, k, l, value)
      add(matrix, size + k, size + l, value)
    }
    for (const [l, value] of imaginary[k]) {
      add(matrix, k, size + l, -value)
      add(matrix, size + k, l, value)
    }
  }
  const [right, unknowns] = [zeros(2 * size), zeros(2 * size)]
  right.set(feed, 2 * m)
  solverOf(matrix)(right, unknowns)

  const read = (meter: Vector): Impedance => ({
    resistance: dot(meter, unknowns.subarray(2 * m)),
    reactance: dot(meter, unknowns.subarray(size + 2 * m)),
  })
  const voltages = circuit.branches.map((_, e) => Math.hypot(unknowns[e], unknowns[size + e]))
  return { ...read(voltmeter), probes: probes && read(probes), swing: Math.max(...voltages) / ω }
}
