import type { LatticeSpec } from '../lattice/spec.ts'
import type { Results } from './result.ts'
import type { Sample } from './sample/sample.ts'
import type { Conditions, RampedCondition } from './tables/conditions.ts'
import type { ExperimentKind } from './tables/experiments.ts'

export type { Conditions, ExperimentKind }

/** One point of a study's sweep: all that the engine needs, in reduced units. Plain JSON. */
export interface Point {
  index: number
  /** What users see: every condition and every swept value, by its leaf name, as used. */
  parameters: Record<string, number | string>
  /** Points on the same lattice share this object. */
  lattice: LatticeSpec
  dynamics: Dynamics
  experiment: Experiment
  conditions: Conditions
  sampling: Sampling
  /** The study's sample, with the swept values of this point. The engine never reads it. */
  sample?: Sample
  /** With `sample`: the temperature at which Ic, and so every scale, is taken. */
  kelvin?: number
  /** The largest current of the sweep, AC included, where several currents make a curve. */
  largestDrive?: number
  /** On a ramp, the points of one `chain` pass their state on in the order of `step`. */
  ramp?: { chain: number; step: number }
  /** Known before any simulation, such as a filling that had to move. */
  warnings: string[]
}

export type Dynamics = CircuitValues &
  ({ model: 'langevin' } | { model: 'rsj' } | { model: 'rcsj'; Q: number; C0: number })

/** What a real circuit has beyond the ideal one. Each is off where it is left out. */
export interface CircuitValues {
  /** The series inductance of a branch with l = 1. Langevin dynamics has no inductance. */
  L?: number
  /** The factor on the matrix of mutual inductances, which needs the `wireWidth`. */
  screening?: number
  wireWidth?: number
  /** The flux quanta through a junction with area = 1, at this point's field. */
  junctionFlux?: number
  /** A factor on every ic. */
  icFactor?: number
  /** For `rcsj`: below the `gap` voltage, the resistance is `subgap` times larger. */
  gap?: number
  subgap?: number
  gapWidth?: number
}

export interface Experiment {
  kind: ExperimentKind
  /** Carries the state along one swept condition, and with `back` down it again. */
  ramp?: { over: RampedCondition; back: boolean }
  /** Keeps time-averaged maps of current and vorticity. */
  maps?: boolean
  /** Keeps the voltage (or electric field) against time. */
  trace?: boolean
  /** Keeps the voltage's spectral density. */
  spectrum?: boolean
  /** False leaves out the heat current, which needs the paper's short step. */
  heat?: boolean
  /** For `critical-current`: the voltage (or electric field) that counts as resistive. */
  criterion?: number
  /** For `static`: all the vortices of the state, and whether to find the one vortex's barrier. */
  vortices?: Vortex[]
  barrier?: boolean
}

/** It lies in the face around a point. A positive field brings in positive charges. */
export interface Vortex {
  x: number
  y: number
  charge: number
}

/** The paper's time step, or one that is chosen by its accuracy and is mostly longer. */
export const SCHEMES = ['accurate', 'paper'] as const
export type Scheme = (typeof SCHEMES)[number]

/** What the study leaves out, `resolveSampling` chooses. */
export interface Sampling {
  time?: number
  warmup?: number
  replicas?: number
  dt?: number
  scheme?: Scheme
  seed: number
  /** Each point is sampled until these results have no larger errors. `time` is then the cap. */
  precision?: Results<Tolerance>
}

/** One of these. */
export interface Tolerance {
  absolute?: number
  /** A share of the result's own magnitude. */
  relative?: number
  /** A current, whose voltage across the network's resistors is the error allowed. */
  ofNormal?: number
  /** A share of the reduced unit, or of the result's magnitude where that is larger. */
  ofRange?: number
}
