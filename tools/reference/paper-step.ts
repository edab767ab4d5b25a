/**
 * The step of Andersson and Lidmar for the ideal network, and the heat current, which is defined on
 * it. It is Euler's under Langevin dynamics, and otherwise the leap-frog: V and u belong to half a
 * step before γ, and a junction without a capacitance gets C = G dt/2.
 */
import type { Branch, Circuit } from './circuit.ts'
import { supercurrent } from './junction.ts'
import { zeros, type Vector } from './linear.ts'
import { networkOf, resistorsOf } from './network.ts'
import type { Drive, State } from './state.ts'
import { thermal, type Noise, type Stepper } from './step.ts'

/** Each is Ω JQx in the last step, and then its magnetisation part. */
export interface Heat {
  total: Vector
  /** Without the transverse noise, which moves no phase. */
  vortex: Vector
  /** Of the current that the resistors alone would carry. The other two include it. */
  transport: Vector
}

export function paperStep(circuit: Circuit, dt: number, heat?: Heat): Stepper {
  const { branches, G0, C0, feed, x } = circuit
  const isLangevin = G0[0] > 0
  const capacitance = ({ G, C }: Branch): number => C || (G * dt) / 2
  const { emf, source, fed, V, I, u, solve } = networkOf(circuit, {
    s: 0,
    w: (branch) => capacitance(branch) / dt + branch.G / 2,
    w0: (k) => G0[k] + C0[k] / dt,
  })
  const resistors = resistorsOf(circuit)
  const transport = resistors.I.slice()
  resistors.fed.fill(0)
  const [noiseCurrent, centred, quiet] = [resistors.source, zeros(u.length), zeros(I.length)]

  /** Ω JQx = Σ [r_x (u_i + u_j)/2 − x r_y dΔy/dt] I. */
  function carry(currents: Vector, factor: number, into: Vector): void {
    let [along, moment] = [0, 0]
    for (let e = 0; e < branches.length; e++) {
      const { i, j, rx, ry, middle } = branches[e]
      along += ((rx * (centred[i] + centred[j])) / 2) * currents[e]
      moment += middle * ry * currents[e]
    }
    into[1] = -factor * centred[u.length - 1] * moment
    into[0] = factor * along + into[1]
  }

  /** Rates and currents must belong to one instant. */
  function measureHeat(state: State, { total, vortex, transport: ofTransport }: Heat): void {
    for (let k = 0; k < u.length; k++) centred[k] = isLangevin ? u[k] : (u[k] + state.u[k]) / 2
    // The current that the noise alone would drive round the resistors is its transverse part.
    if (!isLangevin) resistors.solve()
    for (let e = 0; e < I.length; e++) {
      quiet[e] = isLangevin
        ? (I[e] + supercurrent(branches[e], state.gamma[e])) / 2
        : I[e] - resistors.I[e]
    }
    carry(isLangevin ? quiet : I, 1, total)
    carry(quiet, 1, vortex)
    carry(transport, state.drive.current, ofTransport)
  }

  function step(state: State, next: Drive, noise: Noise): void {
    const { gamma, drive } = state
    for (let k = 0; k < fed.length; k++) {
      fed[k] = feed[k] * drive.current + (C0[k] * state.u[k]) / dt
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

export const noHeat = (): Heat => ({ total: zeros(2), vortex: zeros(2), transport: zeros(2) })
