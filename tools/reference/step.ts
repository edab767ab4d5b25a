/**
 * The equations of motion, with every effect:
 *
 *     the flux rule    D q − B A = γ + 𝐋 I
 *     each junction    I = Is(γ) + g(V) G V + C dV/dt + noise,      V = dγ/dt
 *     Kirchhoff        Dᵀ I + G0 u + C0 du/dt = feed × current + noise,      u = dq/dt
 *
 * Each is averaged over one step by the trapezoidal rule, which is of second order. It adds no
 * damping, and gives a linear circuit its exact thermal energy however fast its loops are.
 */
import { across, type Circuit } from './circuit.ts'
import { conductanceShare, supercurrent } from './junction.ts'
import { zeros, type Vector } from './linear.ts'
import { networkOf } from './network.ts'
import type { Drive, State } from './state.ts'

/** Standard normal numbers, by branch and by coordinate. */
export type Noise = Record<'branches' | 'ground', Vector>

export interface Stepper {
  /** Moves the state on by `dt`, during which the drive changes to `next`. */
  step(state: State, next: Drive, noise: Noise): void
  /** The mean of dq/dt over the last step. */
  u: Vector
}

/** The deviation of a resistor's noise current, averaged over dt: √(2 T G / dt). */
export function thermal(
  { temperature, gradient }: Drive,
  x: number,
  G: number,
  dt: number,
): number {
  return Math.sqrt((2 * (temperature - gradient * x) * G) / dt)
}

export function trapezoidalStep(circuit: Circuit, dt: number): Stepper {
  const { branches, gap, G0, C0, feed, x } = circuit
  const least = conductanceShare(gap, 0)
  // The unknowns are means over the step. So V ends at 2 V − V(t), and dV/dt is s (V − V(t)).
  const s = 2 / dt
  const { emf, source, fed, V, I, u, solve } = networkOf(circuit, {
    s,
    w: ({ G, C }) => least * G + s * C,
    w0: (k) => G0[k] + s * C0[k],
  })
  const [atStart, kicks] = [zeros(branches.length), zeros(branches.length)]

  function step(state: State, next: Drive, noise: Noise): void {
    const { gamma, flux, drive, V: startV, I: startI, u: startU } = state
    const fieldRate = (next.field - drive.field) / dt
    for (let k = 0; k < fed.length; k++) {
      fed[k] = (feed[k] * (drive.current + next.current)) / 2 + s * C0[k] * startU[k]
      if (G0[k]) fed[k] += thermal(drive, x[k], G0[k], dt) * noise.ground[k]
    }

    // The currents that are not linear, Is and that beyond the gap, first keep their start values.
    for (let e = 0; e < branches.length; e++) {
      const branch = branches[e]
      emf[e] = s * flux[e] - fieldRate * branch.A
      if (branch.wire) continue
      const g = conductanceShare(gap, startV[e])
      atStart[e] = supercurrent(branch, gamma[e]) + (g - least) * branch.G * startV[e]
      kicks[e] = thermal(drive, branch.middle, branch.G, dt) * noise.branches[e]
      source[e] = atStart[e] + Math.sqrt(g) * kicks[e] - s * branch.C * startV[e]
    }
    solve()

    // That predicts the end, and the step is taken again with their mean, as in Heun's rule. The
    // noise takes g at the end: that is its drift term, without which it would miss Boltzmann's law.
    for (let e = 0; e < branches.length; e++) {
      const branch = branches[e]
      if (branch.wire) continue
      const endV = 2 * V[e] - startV[e]
      const g = conductanceShare(gap, endV)
      const atEnd = supercurrent(branch, gamma[e] + V[e] * dt) + (g - least) * branch.G * endV
      source[e] = (atStart[e] + atEnd) / 2 + Math.sqrt(g) * kicks[e] - s * branch.C * startV[e]
    }
    solve()

    for (let e = 0; e < branches.length; e++) {
      gamma[e] += V[e] * dt
      flux[e] += (across(branches[e], u) - fieldRate * branches[e].A - V[e]) * dt
      startV[e] = 2 * V[e] - startV[e]
      startI[e] = 2 * I[e] - startI[e]
    }
    for (let k = 0; k < u.length; k++) startU[k] = 2 * u[k] - startU[k]
    state.drive = next
  }
  return { step, u }
}

/** A step that is good to a few parts in 1000, where no junction has more than `voltage`. */
export function resolvingStep(circuit: Circuit, T: number, voltage: number, ω: number): number {
  const { branches, gap, G0 } = circuit
  const rates = [0.2, ω / 0.1]
  const coupling = zeros(G0.length)
  for (const { i, j, ic, harmonic, transparency, G, C, wire } of branches) {
    if (wire || i === j) continue
    const steepest = ic * (1 + 2 * Math.abs(harmonic) + 2 * transparency)
    for (const end of [i, j]) coupling[end] += steepest
    const r = G ? 1 / G : 2
    // The relaxation, or else the plasma oscillation.
    if (G) rates.push(Math.min(steepest * r, Math.sqrt(steepest / C)) / 0.1 || 0)
    // The phase's rotation and diffusion, unless they are so fast that Is does not matter.
    if (ic * r > 0.005 * Math.max(voltage, T * r)) rates.push(voltage / 0.25, (T * r) / 0.1)
    if (!gap) continue
    // The rise of g(V) at the gap, which neither the damping nor the noise may jump over.
    const rise = gap.width * gap.voltage
    const felt = voltage + 5 * Math.sqrt(T / C) + 2 * Math.sqrt(ic / C) > gap.voltage
    if (felt) rates.push(gap.voltage / 0.25, G / (C * gap.width), (8 * T * G) / (C * rise) ** 2)
  }
  if (G0[0]) rates.push(Math.max(...coupling) / 0.1)
  return 1 / Math.max(...rates)
}
