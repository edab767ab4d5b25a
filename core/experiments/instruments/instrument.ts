import type { Point } from '../../study/point.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import type { Tally } from '../estimating/tally.ts'
import type { Apparatus } from '../running/apparatus.ts'
import type { Block } from '../running/blocks.ts'

/** One thing that is measured in a steady state: what it records, and what it makes of that. */
export interface Instrument<Trial = unknown> {
  /** Whether it records at this point of this task. Without the method it always does. */
  wanted?(point: Point, apparatus: Apparatus): boolean
  /**
   * Takes one block of a trial that comes between the first warm-up and the sampling. It returns its
   * progress, or undefined when it is over and has put the network back as it was.
   */
  trial?(
    apparatus: Apparatus,
    memories: Tally[],
    before: Trial | undefined,
  ): Generator<Block, Trial | undefined, void>
  /** Called when the warm-up is over, and again whenever the task resumes. */
  begin?(apparatus: Apparatus): void
  afterBlock?(look: Look): void
  /** Called after some of the blocks, when the simulator has measured its energy. */
  atSnapshot?(look: Look): void
  /** Whether a lane should sample again for longer. It is not asked if the study gives the time. */
  wantsLonger?(recording: Recording): boolean
  /** Completes a lane's tallies, before they are handed in. */
  conclude?(recording: Recording): void
  estimate?(point: Point, data: PointData): Partial<Findings>
}

/** A look at the simulator, after one block of sampling. */
export interface Look {
  apparatus: Apparatus
  /** Counts from 0 to `blocks` − 1, through all the stretches of one leg. */
  block: number
  blocks: number
  /** The task's lanes, without the simulator's spare ones. */
  lanes: LaneLook[]
}

export interface LaneLook {
  point: Point
  /** The block's weight in a time average. It is 1 on average, and 0 if the block is left out. */
  weight: number
  /** The sums of the present stretch, which become one batch. */
  tally: Tally
  /** Sums over the whole leg, for pictures. */
  details: Tally
  /** Lasts through all legs and extensions of the trajectory, and is never handed in. */
  memory: Tally
}

/** What one lane has recorded, at the end of a leg's sampling. */
export interface Recording {
  apparatus: Apparatus
  point: Point
  /** The point of the leg before. */
  before: Point | undefined
  /** One for each stretch, which lasted `time`. */
  tallies: Tally[]
  time: number
  memory: Tally
}
