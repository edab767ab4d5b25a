/**
 * The step of Andersson and Lidmar for the ideal network, and the heat current, which is defined on
 * it. It is Euler's under Langevin dynamics, and otherwise the leap-frog: V and u belong to half a
 * step before γ, and a junction without a capacitance gets C = G dt/2.
 */
import type { Branch, Circuit } from './circuit.ts'
import { supercurrent } from './junction.ts'
import { zeros, type Vector } from './linear.ts'
import { networkOf } from './network.ts'
import type { Drive, State } from './state.ts'
import { thermal, type Noise, type Stepper } from './step.ts'

export interface Heat {
  /** Ω JQx in the last step, and then its magnetisation part. */
  total: Vector
  /** The same without the transverse noise, which moves no phase. */
  vortex: Vector
  /** Itr by branch: what the resistors alone would carry at a unit of drive. */
  transport: Vector
}

export function paperStep(circuit: Circuit, dt: number, heat?: Heat): Stepper {
  const { branches, G0, C0, feed, x } = circuit
  const isLangevin = G0[0] > 0
  const isEulers = branches.every(({ C }) => C === 0)
  const capacitance = ({ G, C }: Branch): number => C || (G * dt) / 2
  const { emf, source, fed, V, I, u, solve } = networkOf(circuit, {
    s: 0,
    w: (branch) => capacitance(branch) / dt + branch.G / 2,
    w0: (k) => G0[k] + C0[k] / dt,
  })
  const resistors = isLangevin
    ? undefined
    : networkOf(circuit, { s: 0, w: ({ G }) => G, w0: () => 0 })
  const noiseCurrent = resistors?.source ?? zeros(I.length)
  const [centred, quiet] = [zeros(u.length), zeros(I.length)]

  /** Ω JQx = Σ [r_x (u_i + u_j)/2 − x r_y dΔy/dt] (I − Itr). */
  function carry(currents: Vector, drive: number, transport: Vector, into: Vector): void {
    let [along, moment] = [0, 0]
    for (let e = 0; e < branches.length; e++) {
      const { i, j, rx, ry, middle } = branches[e]
      const current = currents[e] - drive * transport[e]
      along += ((rx * (centred[i] + centred[j])) / 2) * current
      moment += middle * ry * current
    }
    into[1] = -centred[u.length - 1] * moment
    into[0] = along + into[1]
  }

  /** Rates and currents must belong to one instant. */
  function measureHeat(state: State, { total, vortex, transport }: Heat): void {
    for (let k = 0; k < u.length; k++) centred[k] = isLangevin ? u[k] : (u[k] + state.u[k]) / 2
    // The current that the noise alone would drive round the resistors is its transverse part.
    resistors?.solve()
    for (let e = 0; e < I.length; e++) {
      quiet[e] = resistors
        ? I[e] - resistors.I[e]
        : (I[e] + supercurrent(branches[e], state.gamma[e])) / 2
    }
    carry(isLangevin ? quiet : I, state.drive.current, transport, total)
    carry(quiet, state.drive.current, transport, vortex)
  }

  function step(state: State, next: Drive, noise: Noise): void {
    const { gamma, drive } = state
    // Euler's step takes the drive's mean, so that the voltage does not lag behind it.
    const current = isEulers ? (drive.current + next.current) / 2 : drive.current
    for (let k = 0; k < fed.length; k++) {
      fed[k] = feed[k] * current + (C0[k] * state.u[k]) / dt
      if (G0[k]) fed[k] += thermal(drive, x[k], G0[k], dt) * noise.ground[k]
    }
    for (let e = 0; e < branches.length; e++) {
      const branch = branches[e]
      emf[e] = (-(next.field - drive.field) / dt) * branch.A
      if (branch.wire) continue
      noiseCurrent[e] = thermal(drive, branch.middle, branch.G, dt) * noise.branches[e]
      const memory = (branch.G / 2 - capacitance(branch) / dt) * state.V[e]
      source[e] = supercurrent(branch, gamma[e]) + noiseCurrent[e] + memory
    }
    solve()
    for (let e = 0; e < branches.length; e++) {
      gamma[e] += V[e] * dt
      state.V[e] = V[e]
    }
    if (heat) measureHeat(state, heat)
    for (let k = 0; k < u.length; k++) state.u[k] = u[k]
    state.drive = next
  }
  return { step, u }
}

export const heatBeside = (transport: Vector): Heat => ({
  total: zeros(2),
  vortex: zeros(2),
  transport,
})
