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
  const coarseness = tasks.map(({ lanes }) =>
    Math.max(...lanes.map(({ points }) => strides[points[0]])),
  )
  return [...tasks.keys()].sort((a, b) => coarseness[b] - coarseness[a]).map((at) => tasks[at])
}
