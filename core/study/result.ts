import type { ResultKey } from './quantities.ts'

/** A value and one standard error. Both are finite: an undefined result is left out. */
export interface Estimate {
  value: number
  error: number
}

export interface Result extends Estimate {
  si?: Estimate & { unit: string }
}

/** Results as the code names them, so that a misspelt key does not compile. */
export type Results<Value = Estimate> = { [Key in ResultKey]?: Value }

/** A finished point, as it is stored and printed. */
export interface PointResult {
  parameters: Record<string, number | string>
  /** With `sample`: the parameters that have a unit. */
  siParameters?: Record<string, { value: number; unit: string }>
  warnings: string[]
  results: Record<string, Result>
  /** What was simulated, defaults and extensions included. */
  sampling: {
    time: number
    warmup: number
    replicas: number
    dt: number
    /** `accurate` or `paper`. Runs of earlier releases lack it, and took the paper's. */
    scheme?: string
    /** Set where the details hold each replica's own results. */
    replicasDiffer?: boolean
  }
  details?: PointDetails
}

/** What a point keeps beside its numbers, in reduced units. */
export interface PointDetails {
  /** The running Kubo integral of each result, and the window at which the result was read. */
  kubo?: {
    windows: number[]
    integrals: Record<string, { values: number[]; errors: number[]; window: number }>
  }
  /** On realization 0: mean current by junction, and by face its vorticity and any screened flux. */
  maps?: { current: number[]; vorticity: number[]; flux?: number[] }
  /** The state at rest on realization 0, by island, junction and face. Screening adds the flux. */
  state?: { phases: number[]; current: number[]; vorticity: number[]; flux?: number[] }
  /** Voltage (or electric field) of one trajectory, each value the mean over `interval`. */
  trace?: { interval: number; values: number[] }
  /** Where the replicas stay in different states: each one's own value, by result and replica. */
  replicas?: Record<string, number[]>
  /** The voltage's one-sided spectral density, per cycle, against the angular frequency. */
  spectrum?: { frequencies: number[]; values: number[]; errors: number[] }
}

/** A number that belongs to a whole curve, such as a switching current or T_BKT. */
export interface CurveResult {
  /** The swept parameters that single out the curve. */
  parameters: Record<string, number | string>
  results: Record<string, Result>
  warnings: string[]
  histograms?: Histograms
}

/** How the replicas' own values are distributed, by the key of their mean. */
export type Histograms = Results<Bin[]>

/** The share of the replicas whose value lies between two neighbouring points. */
export interface Bin {
  from: number
  to: number
  share: number
  si?: { from: number; to: number; unit: string }
}
