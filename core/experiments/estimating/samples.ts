import { groupBy, type Batch } from '../../analysis/statistics.ts'
import type { PointResult } from '../../study/result.ts'

/** Named sums. Tallies of one batch add up, entry by entry. */
export type Tally = Record<string, Float64Array>

export interface TalliedBatch extends Batch {
  replica: number
  /** Where replicas are few, each is cut into stretches, so that there is a scatter to measure. */
  stretch: number
  tally: Tally
}

/** What an estimate needs to know of the network and the run beside the tallies. */
export interface Setting {
  dt: number
  blockTime: number
  warmup: number
  area: number
  islands: number
  /** The change of the voltage's, or the electric field's, time integral in one phase slip. */
  slip: number
  hasTerminals: boolean
  hasProbes: boolean
  periodicDirections: number
  grainSizeSpread?: number
}

/** What one task found for one point. */
export interface Sample {
  setting: Setting
  warnings: string[]
  batches: TalliedBatch[]
  /** Arrays as large as the network, and traces. They come from realization 0 alone. */
  details?: Tally
}

/** Stands in for samples that were dropped to save space. */
export interface Summary {
  summary: Pick<PointResult, 'sampling'> & {
    results: Record<string, [value: number, error: number]>
  }
}

/** The named array, which starts as zeros. */
export function entry(tally: Tally, name: string, length: number): Float64Array {
  return (tally[name] ??= new Float64Array(length))
}

export function addTallies(tallies: Tally[]): Tally {
  const total: Tally = {}
  for (const [name, values] of tallies.flatMap((tally) => Object.entries(tally))) {
    const before = total[name] ?? []
    const length = Math.max(before.length, values.length)
    total[name] = Float64Array.from({ length }, (_, i) => (before[i] ?? 0) + (values[i] ?? 0))
  }
  return total
}

/** Joins the batches that an extension has continued. */
export function joinBatches(samples: Sample[]): TalliedBatch[] {
  const batches = samples.flatMap((sample) => sample.batches)
  return groupBy(batches, (batch) => `${batch.realization} ${batch.replica} ${batch.stretch}`).map(
    (parts) =>
      parts.length === 1
        ? parts[0]
        : {
            ...parts[0],
            time: parts.reduce((time, part) => time + part.time, 0),
            tally: addTallies(parts.map((part) => part.tally)),
          },
  )
}

/** Five digits are more than a picture of the lattice can show. */
export function roundedList(values: ArrayLike<number>, factor = 1): number[] {
  return Array.from(values, (value) => +(value * factor).toPrecision(5))
}
