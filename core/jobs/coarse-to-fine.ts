import { groupBy } from '../analysis/statistics.ts'
import type { Task } from '../experiments/engine.ts'
import { placeInGrid } from '../study/sweep/axes.ts'
import type { StudyGrid } from '../study/sweep/sweep.ts'

/**
 * The tasks in the order that shows a whole sweep soonest: its corners, then every 2ⁿ-th value of
 * each axis, down to every one. The order of work changes no digit.
 */
export function coarseToFine(tasks: Task[], { count, settings }: StudyGrid): Task[] {
  const strideOf = (place: number, axis: number): number =>
    place === 0 || place === settings[axis].values.length - 1 ? count : place & -place
  const strides = Int32Array.from({ length: count }, (_, point) =>
    Math.min(count, ...placeInGrid(settings, point).map(strideOf)),
  )
  // A ramp is run whole, and starts at one of its ends.
  const coarsenessOf = ({ lanes }: Task): number =>
    lanes.reduce((most, { points }) => Math.max(most, strides[points[0]]), 0)
  const levels = groupBy(tasks, coarsenessOf).sort(([a], [b]) => coarsenessOf(b) - coarsenessOf(a))
  return ([] as Task[]).concat(...levels)
}
