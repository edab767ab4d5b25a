import type { Circuit } from '../simulation/circuit.ts'
import type { Point } from '../study/point.ts'
import type { PointResult } from '../study/result.ts'
import type { Findings, PointData } from './estimating/harvest.ts'
import type { ProblemSize } from './planning/problem-size.ts'
import type { Apparatus, Hookup } from './running/apparatus.ts'
import type { Blocks } from './running/blocks.ts'

/** One kind of experiment: how it is wired, what it does to a simulator, and what that yields. */
export interface ExperimentDefinition extends Hookup {
  /** The default `sampling.time`, of all replicas together. It should grow with `size.slowness`. */
  defaultTime(point: Point, size: ProblemSize): number
  /** The share of that time below which no precision is trusted. A tenth, unless given. */
  leastShare?: number
  /** Without it, the number of replicas follows from the time. */
  defaultReplicas?: number
  /** The warm-up, where it is not the `usual` one of a steady state. */
  warmup?(point: Point, usual: number, size: ProblemSize): number
  /** A task's seconds, where they are not just those that `stepping` through its time takes. */
  cost?(point: Point, times: { time: number; warmup: number }, stepping: number): number
  /** Whether replicas differ even at T = 0, because the experiment heats the sample itself. */
  bringsNoise?: boolean
  /** Whether one trajectory takes all the lanes of its task. */
  takesAllLanes?: boolean

  /** Refuses a network on which the experiment makes no sense. */
  check?(circuit: Circuit): void
  start(apparatus: Apparatus): Protocol
  estimate(point: Point, data: PointData): Findings
  /** Which of two independent estimates to keep, where their mean would be meaningless. */
  better?(earlier: PointResult, later: PointResult): PointResult
}

/** The course of one task. `state` and the simulator's state together are its checkpoint. */
export interface Protocol<State = unknown> {
  state: State
  /** A checkpoint of another version cannot go on, so its task starts anew. */
  version?: number
  /**
   * Takes the task one block further. It yields the block to have it simulated, beside those of
   * other tasks. A checkpoint holds no conditions, so the first call must set them.
   */
  advance(): Blocks | void
  /** Reaches 1 when all is done. */
  progress(): number
  /** Takes over from the final state of a task that this one extends. */
  continueFrom?(state: State): void
}
