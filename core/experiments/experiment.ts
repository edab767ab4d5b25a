import type { Circuit, Wiring } from '../simulation/circuit.ts'
import type { Point } from '../study/point.ts'
import type { Estimate, PointDetails } from '../study/result.ts'
import type { Apparatus } from './running/apparatus.ts'
import type { Setting, TalliedBatch, Tally } from './estimating/samples.ts'

/** One kind of experiment: how it is wired, what it does to a simulator, and what that yields. */
export interface ExperimentDefinition {
  wiring: Wiring
  needsHeat?(point: Point, circuit: Circuit): boolean
  /** The time between two looks at the simulator. */
  blockTime(point: Point): number
  start(apparatus: Apparatus): Protocol
  estimate(point: Point, data: PointData): Findings
}

/** The course of one task. `state` and the simulator's state together are its checkpoint. */
export interface Protocol<State = unknown> {
  state: State
  /** Simulates one block. It must set the conditions itself on its first call. */
  advance(): void
  /** Reaches 1 when all is done. */
  progress(): number
  /** Takes over from the final state of a task that this one extends. */
  continueFrom?(state: State): void
}

/** All that the tasks found for one point. */
export interface PointData {
  setting: Setting
  batches: TalliedBatch[]
  details: Tally[]
}

export interface Findings {
  results: Record<string, Estimate>
  warnings: string[]
  details?: PointDetails
}
