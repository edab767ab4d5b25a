// What tasks hand in, and what estimates make of it. Project files keep harvests, so their keys stay.
import { groupBy, sum, type Batch } from '../../analysis/statistics.ts'
import type { Scheme } from '../../study/point.ts'
import type { PointDetails, PointResult, Results } from '../../study/result.ts'
import { addTallies, type Tally } from './tally.ts'

/** What one task gathered for one point. */
export interface Harvest {
  setting: Setup
  warnings: string[]
  batches: TalliedBatch[]
  /** Arrays as large as the network, and traces. They come from realization 0 alone. */
  details?: Tally
}

/** A harvest as it travels and is stored. */
export interface EncodedHarvest {
  point: number
  data: Uint8Array
}

export interface TalliedBatch extends Batch {
  replica: number
  /** Where replicas are few, each is cut into stretches, so that there is a scatter to measure. */
  stretch: number
  tally: Tally
}

/** What an estimate needs to know of the network and the run beside the tallies. */
export interface Setup {
  dt: number
  scheme?: Scheme
  blockTime: number
  warmup: number
  area: number
  islands: number
  /** What one phase slip adds to the time integral of the voltage, or of the electric field. */
  slip: number
  hasTerminals: boolean
  hasProbes: boolean
  periodicDirections: number
  grainSizeSpread?: number
  /** Kept where a precision may refer to it. */
  normalResistance?: number
  /** With a precision: the longest that one replica may sample. */
  limit?: number
}

/** The harvest of a realization through which no current can flow. */
export interface CutHarvest {
  cutRealization: number
}

/** Stands in for harvests that were dropped to save space. */
export interface Summary {
  summary: Pick<PointResult, 'sampling'> & {
    results: Record<string, [value: number, error: number]>
  }
}

/** All the harvests of one point together. */
export interface PointData {
  /** That of the first realization, and that of each. */
  setup: Setup
  setups: Map<number, Setup>
  batches: TalliedBatch[]
  details: Tally[]
}

/** What an experiment concludes from them. */
export interface Findings {
  results: Results
  warnings: string[]
  details?: PointDetails
  /** The results may be off by more than their errors, which more time would mend. */
  tooShort?: boolean
  /** In spite of the noise, the replicas stay in different states. */
  frozen?: boolean
}

export function poolHarvests(harvests: Harvest[]): PointData {
  return {
    setup: harvests[0].setting,
    setups: new Map(harvests.map(({ batches, setting }) => [batches[0].realization, setting])),
    batches: joinContinued(harvests.flatMap((harvest) => harvest.batches)),
    details: harvests.map((harvest) => harvest.details).filter((part) => part !== undefined),
  }
}

/** A batch that an extension has continued is one longer batch, not two independent ones. */
export function joinContinued(batches: TalliedBatch[]): TalliedBatch[] {
  return groupBy(batches, (batch) => `${batch.realization} ${batch.replica} ${batch.stretch}`).map(
    (parts) =>
      parts.length === 1
        ? parts[0]
        : {
            ...parts[0],
            time: sum(parts.map((part) => part.time)),
            tally: addTallies(parts.map((part) => part.tally)),
          },
  )
}
