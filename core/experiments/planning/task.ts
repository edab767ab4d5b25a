import type { Scheme } from '../../study/point.ts'

/** A piece of work for one core: up to four trajectories on one network. Plain JSON. */
export interface Task {
  index: number
  /** Every point that the task serves. */
  points: number[]
  /** A lane visits its points in turn, one in each leg. Only a ramp has more than one. */
  lanes: { points: number[]; replica: number }[]
  realization: number
  /** How long each lane samples, and warms up, at each of its points. */
  time: number
  warmup: number
  /** The number of batches into which that time is cut. */
  stretches: number
  /**
   * With `sampling.precision`, `time` is only the least. A lane then samples for at most `limit`,
   * and is one of the `trajectories` that together give its point the wanted error.
   */
  precision?: { limit: number; trajectories: number }
  /** Plans of earlier releases lack it, and keep the paper's. */
  scheme?: Scheme
  /** Estimated seconds. */
  cost: number
  /** Whether a later task can go on from this one's final state. */
  extendable: boolean
  /** The task from whose final state this one goes on. */
  continues?: number
}
