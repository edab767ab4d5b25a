import { InputError } from '../../errors.ts'
import { CutError } from '../../simulation/circuit.ts'
import type { Point } from '../../study/point.ts'
import { decode, encode } from '../estimating/encoding.ts'
import type { CutHarvest, EncodedHarvest } from '../estimating/harvest.ts'
import type { Task } from '../planning/task.ts'
import { definitionOf } from '../registry.ts'
import { Apparatus } from './apparatus.ts'
import { advanceSideBySide, type Runner } from './side-by-side.ts'

/** A task under way. Its numbers do not depend on where it is paused, saved or resumed. */
export interface TaskRun extends Partial<Runner> {
  readonly done: boolean
  readonly progress: number
  readonly hasHarvests: boolean
  advance(milliseconds: number): void
  /** The points that this task has finished since the last call. */
  takeHarvests(): EncodedHarvest[]
  /** A task that resumes from here does not finish any point again, so take the harvests too. */
  checkpoint(): Uint8Array
  /** Frees its memory for the next task. */
  release(): void
}

interface Checkpoint {
  task: number
  simulator?: Int32Array
  protocol: unknown
  version?: number
}

/** `saved` is the task's own checkpoint, or the final one of the task that it continues. */
export function startTask(
  task: Task,
  pointAt: (index: number) => Point,
  saved?: Uint8Array,
): TaskRun {
  const experiment = definitionOf(pointAt(task.points[0]))
  let apparatus: Apparatus
  try {
    apparatus = new Apparatus(task, pointAt, experiment)
  } catch (error) {
    if (error instanceof CutError) return cutRun(task)
    throw error
  }
  const protocol = experiment.start(apparatus)
  const checkpoint = saved && decode<Checkpoint>(saved)
  const isCurrent = checkpoint && checkpoint.version === protocol.version
  if (task.continues !== undefined && !checkpoint)
    throw new InputError('the final state that this extension goes on from is missing')
  // The checkpoint of another version starts its task again. An extension keeps the network's state.
  if (checkpoint?.simulator && (isCurrent || task.continues !== undefined))
    apparatus.simulator.loadState(checkpoint.simulator)
  if (isCurrent && checkpoint.task === task.index) protocol.state = checkpoint.protocol
  else if (isCurrent) protocol.continueFrom?.(checkpoint.protocol)

  return {
    apparatus,
    protocol,
    get done() {
      return protocol.progress() >= 1
    },
    get progress() {
      return protocol.progress()
    },
    get hasHarvests() {
      return apparatus.finished.length > 0
    },
    advance(milliseconds) {
      advanceSideBySide([this], milliseconds)
    },
    takeHarvests: () => apparatus.finished.splice(0),
    checkpoint: () =>
      encode({
        task: task.index,
        simulator: apparatus.built?.saveState(),
        protocol: protocol.state,
        version: protocol.version,
      } satisfies Checkpoint),
    release: () => apparatus.built?.release(),
  }
}

/** A task on a realization that does not conduct is done at once, and has no apparatus. */
function cutRun({ points, realization }: Task): TaskRun {
  const data = (): Uint8Array => encode({ cutRealization: realization } satisfies CutHarvest)
  const harvests = [...new Set(points)].map((point) => ({ point, data: data() }))
  return {
    done: true,
    progress: 1,
    get hasHarvests() {
      return harvests.length > 0
    },
    advance: () => {},
    takeHarvests: () => harvests.splice(0),
    checkpoint: data,
    release: () => {},
  }
}
