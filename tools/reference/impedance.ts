/** The linear circuit about a state at rest, in which each junction is an inductance 1/Is′(γ). */
import type { Branch, Circuit } from './circuit.ts'
import { conductanceShare, stiffness } from './junction.ts'
import { dot, solverOf, zeros, type Vector } from './linear.ts'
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
  // Without the terms that have no weight, only those in iω remain.
  const bare = matrixOf(circuit, { s: 0, w: () => 0, w0: () => 0 })
  const w = (branch: Branch, e: number): number => ω * branch.C - stiffness(branch, gamma[e]) / ω
  const imaginary = matrixOf(circuit, { s: ω, w, w0: (k) => ω * C0[k] }).map((row, k) =>
    row.map((value, l) => value - bare[k][l]),
  )

  const size = real.length
  const [right, unknowns] = [zeros(2 * size), zeros(2 * size)]
  right.set(feed, 2 * m)
  solverOf([
    ...real.map((row, k) => Float64Array.of(...row, ...imaginary[k].map((value) => -value))),
    ...real.map((row, k) => Float64Array.of(...imaginary[k], ...row)),
  ])(right, unknowns)

  const read = (meter: Vector): Impedance => ({
    resistance: dot(meter, unknowns.subarray(2 * m)),
    reactance: dot(meter, unknowns.subarray(size + 2 * m)),
  })
  const voltages = circuit.branches.map((_, e) => Math.hypot(unknowns[e], unknowns[size + e]))
  return { ...read(voltmeter), probes: probes && read(probes), swing: Math.max(...voltages) / ω }
}
