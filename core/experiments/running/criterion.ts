/** How long a voltage is watched before it is held against the criterion, and when that decides Ic. */
import { average } from '../../analysis/statistics.ts'
import { latticeSize } from '../../lattice/build.ts'
import type { Point } from '../../study/point.ts'
import { hasTerminals } from '../../study/sweep/geometry.ts'
import type { PointData } from '../estimating/harvest.ts'
import { longestDefaultTime, USUAL_SLOWEST, type ProblemSize } from '../planning/problem-size.ts'
import { drivePeriod } from './averaging.ts'

/** A round takes two windows: the current rises and settles in one, and the next is measured. */
export const WINDOWS_PER_SEARCH = 20
/** The last round measures the voltage at these shares of the critical current. */
export const BELOW = [0.4, 0.8]

/** Long enough for the slowest junction, and for two phase slips at a given criterion. */
export function defaultWindow(point: Point, { relaxation, slowness }: ProblemSize): number {
  const { lattice, experiment, conditions } = point
  const { area } = latticeSize(lattice)
  const slip = (2 * Math.PI) / (hasTerminals(lattice) ? 1 : Math.sqrt(area))
  const resolving = Math.min(
    (2 * slip) / (experiment.criterion ?? Infinity),
    longestDefaultTime(lattice) / WINDOWS_PER_SEARCH,
  )
  return Math.max(
    1000,
    10 * relaxation,
    10 * USUAL_SLOWEST * slowness,
    resolving,
    drivePeriod(conditions),
  )
}

/** Says where the voltage does not vanish below the critical current, so that the criterion sets it. */
export function criterionWarnings(data: PointData): string[] {
  const batches = data.batches.filter(({ tally }) => tally.below)
  if (batches.length === 0) return []
  const [low, high, resolved] = [
    batches.map(({ tally }) => tally.below[0]),
    batches.map(({ tally }) => tally.below[1]),
    batches.map(({ tally }) => tally.resolved[0]),
  ].map((values) => average(batches, values).value)
  if (low > Math.max(resolved, BELOW[0] / 2)) {
    return [
      'The sample is ohmic, or its vortices flow, far below this current. It is only where the voltage reaches experiment.criterion, and a smaller criterion gives a much smaller value.',
    ]
  }
  if (high < Math.max(resolved, 0.01)) return []
  return [
    `There is still a voltage at ${100 * BELOW[1]}% of this critical current, so the value is set by experiment.criterion. A much smaller criterion gives a smaller value: use that of your measurement.`,
  ]
}
