import type { Scheme } from '../study/point.ts'
import type { BranchState } from './inductive/branch-state.ts'
import type { Placement } from './links.ts'

export interface IntegratorOptions {
  dt: number
  /** Without it, the paper's. It changes the step of RSJ dynamics alone. */
  scheme?: Scheme
  /** Whether the heat current is wanted. */
  heat: boolean
  /** gradient / T, so that T(x) = T (1 − relativeGradient × x). */
  relativeGradient: number
}

/** A term of a linear readout: a vector in the kernel's memory, and its weight. */
export type Term = [address: number, weight: number]

/** What differs between the kinds of step, once they are written into the kernel. */
export interface Integrator extends Placement {
  /** Only where γ is a variable of its own. */
  branches?: BranchState
  /** The addresses between which the links keep values of earlier steps, if they do. */
  history?: [number, number]
  /** Whether a step takes the drive's mean over its own time, and not the value at its start. */
  averagesDrive?: boolean
  step(steps: number): void
  /** Call after changing phases or the gauge from outside. */
  refresh(): void
  /** The kernel's flags, given the lanes' lowest and highest T and whether any has a current. */
  flags(coldest: number, hottest: number, driven: boolean): number
  /** The standard deviation of one draw of noise. */
  noiseAt(temperature: number): number
  /** Turns the totals of readouts and heat into integrals over time. */
  totalUnit: number

  /** Readouts of d(θ + Δ·r)/dt, of dθ/dt (which needs `heat`), and of dΔy/dt. */
  voltageOf(node: number, weight: number): Term[]
  potentialOf(node: number, weight: number): Term
  twistRateY(weight: number): Term
}
