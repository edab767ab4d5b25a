import { randomStream, seedWords } from '../../lattice/random-stream.ts'
import type { Simulator } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { Task } from '../planning/task.ts'

/** Keys that keep these random streams apart from the lattices' own. */
const NOISE_STREAM = 1001
const START_STREAM = 1002

/** Gives each lane the noise and the start of its point, realization and replica. */
export function seedLanes(simulator: Simulator, task: Task, points: Point[]): void {
  const { lanes, realization } = task
  points.forEach((point, lane) => {
    // A spare lane repeats the first, but with noise of its own.
    const [replica, spare] = lanes[lane] ? [lanes[lane].replica, 0] : [lanes[0].replica, lane]
    const keys = [point.sampling.seed, point.index, realization, replica, spare]
    simulator.seed(lane, seedWords(NOISE_STREAM, ...keys))
    // Without noise, equal phases could rest for ever on an unstable symmetric state.
    const random = randomStream(START_STREAM, ...keys)
    simulator.shiftPhases(lane, () => 1e-3 * (random() - 0.5))
  })
}
