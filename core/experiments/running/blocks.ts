import type { Point } from '../../study/point.ts'

/** The steps between two looks at a simulator. */
export interface Block {
  steps: number
  /** Whether the simulator is to measure its energy after them. */
  energy?: boolean
  /** With this, it measures the mean of so many energies, evenly spread over the steps. */
  energies?: number
}

/** A piece of a protocol, which waits at each `yield` until that block has been simulated. */
export type Blocks = Generator<Block, void, void>

/** A stretch has at least this many blocks. */
export const LEAST_BLOCKS = 16
/** The energy is measured this often: it changes slowly, and costs as much as a step. */
export const SNAPSHOT_TIME = 1.92
/** A whole number of the paper's steps, and shorter than a Josephson period. */
export const SHORT_BLOCK = 0.24
/** Between the samples of a spectrum: short enough for angular frequencies up to 39. */
export const SPECTRUM_INTERVAL = 0.04

/** Plain means do with blocks of any length. */
export function meanBlockTime({ experiment }: Point): number {
  return experiment.trace ? SHORT_BLOCK : Infinity
}
