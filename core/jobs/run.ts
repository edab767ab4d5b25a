import { setImmediate as nextTurn } from 'node:timers/promises'
import { StorageError } from '../errors.ts'
import type { Project } from '../project/project.ts'
import { coarseToFine } from './coarse-to-fine.ts'
import { executeTasks } from './execute.ts'
import { Ledger } from './ledger.ts'
import type { Checkpoint } from './messages.ts'
import { Meter } from './meter.ts'

export interface RunWatcher {
  signal: AbortSignal
  onStart(meter: Meter): void
  /** Called a few times a second. */
  onTick(pointsFinished: number): void
}

/** Checkpoints are written together, since every commit waits for the disk. */
const TICK_MILLISECONDS = 300
/** The service answers no call while it estimates points. */
const ESTIMATING_MILLISECONDS = 500
/** Progress alone is written less often, for other processes to see. */
const PROGRESS_MILLISECONDS = 2000
/** Of the final states of one plan. Without its state a task is extended by fresh replicas. */
const FINAL_STATES_BYTES = 512 * 2 ** 20
/** How long results wait in memory while another program holds the project's lock. */
const MAX_BLOCKED_MILLISECONDS = 10 * 60_000

/** Works on the open tasks of a claimed run. True if all are done, false if it was stopped. */
export async function executePlan(
  project: Project,
  id: string,
  workers: number,
  watcher: RunWatcher,
): Promise<boolean> {
  const ledger = new Ledger(project, id)
  const meter = new Meter(ledger.plan, ledger.progress, workers)
  const fault = new AbortController()
  let unwritten: Checkpoint[] = []
  let writtenAt = performance.now()

  function write(): number {
    const time = performance.now()
    const finished = ledger.record(
      unwritten,
      () => project.runs.addProgress(id, meter.progress, (time - writtenAt) / 1000),
      ESTIMATING_MILLISECONDS,
    )
    unwritten = []
    writtenAt = time
    return finished
  }

  function tick(): void {
    const idle = performance.now() - writtenAt
    try {
      const news = unwritten.length > 0 || ledger.hasDuePoints
      watcher.onTick(news || idle > PROGRESS_MILLISECONDS ? write() : 0)
    } catch (error) {
      const passing = error instanceof StorageError && error.busy
      if (!passing || idle > MAX_BLOCKED_MILLISECONDS) fault.abort(error)
    }
    // Counted from the end of a write, however long, so that other processes get their turn.
    ticker.refresh()
  }

  watcher.onStart(meter)
  const ticker = setTimeout(tick, TICK_MILLISECONDS)
  try {
    await executeTasks({
      tasks: coarseToFine(ledger.openTasks(), ledger.grid),
      pointAt: ledger.grid.pointAt,
      workers,
      finalStateBytes: FINAL_STATES_BYTES / ledger.plan.length,
      signal: AbortSignal.any([watcher.signal, fault.signal]),
      savedState({ index, continues }) {
        const recent = unwritten.findLast(({ task }) => task === index)
        if (recent) return recent.state
        if (continues === undefined && !ledger.progress.has(index)) return undefined
        const state = ledger.work.state(index)
        if (!state) throw new Error(`The saved state of task ${index} is missing from the project.`)
        return state
      },
      onProgress: (task, progress) => meter.update(task, progress),
      onCheckpoint(checkpoint) {
        meter.update(checkpoint.task, checkpoint.progress)
        unwritten.push(checkpoint)
      },
    })
  } catch (error) {
    fault.abort(error)
  }
  clearTimeout(ticker)
  // After a failure too: what the other workers finished is worth keeping.
  try {
    watcher.onTick(write())
    while (ledger.hasDuePoints && !watcher.signal.aborted) {
      await nextTurn()
      watcher.onTick(write())
    }
  } catch (error) {
    fault.abort(error)
  }
  fault.signal.throwIfAborted()
  if (!ledger.complete && !watcher.signal.aborted) {
    throw new Error('The tasks ended without giving every point its harvests.')
  }
  return ledger.complete
}
