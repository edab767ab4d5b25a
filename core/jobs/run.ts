import { setImmediate as nextTurn } from 'node:timers/promises'
import { StorageError } from '../errors.ts'
import type { Project } from '../project/project.ts'
import { coarseToFine } from './coarse-to-fine.ts'
import { executeTasks } from './workers/execute.ts'
import { Ledger } from './ledger.ts'
import type { Checkpoint } from './workers/messages.ts'
import { Meter } from './meter.ts'
import { learnedPace, recordTiming } from './pace.ts'
import type { Pool } from './workers/pool.ts'
import { Workload } from './workers/workload.ts'

export interface Session {
  pool: Pool
  workers: number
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
  session: Session,
): Promise<boolean> {
  const ledger = new Ledger(project, id)
  const { plan, progress, grid } = ledger
  const workload = new Workload(
    coarseToFine(ledger.openTasks(), grid),
    grid.pointAt,
    session.workers,
  )
  const pace = learnedPace(project, workload.kernel)
  const meter = new Meter(plan, progress, workload.forecast(pace, progress))
  const timing = { seconds: 0, estimated: 0 }
  const fault = new AbortController()
  let unwritten: Checkpoint[] = []
  let writtenAt = performance.now()

  function write(): number {
    const time = performance.now()
    const account = (): void => {
      project.runs.addProgress(id, meter.progress, (time - writtenAt) / 1000)
      recordTiming(project, id, workload.kernel, timing)
    }
    const finished = ledger.record(unwritten, account, ESTIMATING_MILLISECONDS)
    unwritten = []
    writtenAt = time
    return finished
  }

  function tick(): void {
    const idle = performance.now() - writtenAt
    try {
      const news = unwritten.length > 0 || ledger.hasDuePoints
      session.onTick(news || idle > PROGRESS_MILLISECONDS ? write() : 0)
    } catch (error) {
      const passing = error instanceof StorageError && error.busy
      if (!passing || idle > MAX_BLOCKED_MILLISECONDS) fault.abort(error)
    }
    // Counted from the end of a write, however long, so that other processes get their turn.
    ticker.refresh()
  }

  session.onStart(meter)
  const ticker = setTimeout(tick, TICK_MILLISECONDS)
  try {
    await executeTasks({
      workload,
      pool: session.pool,
      finalStateBytes: FINAL_STATES_BYTES / plan.length,
      signal: AbortSignal.any([session.signal, fault.signal]),
      savedState({ index, continues }) {
        const recent = unwritten.findLast(({ task }) => task === index)
        if (recent) return recent.state
        if (continues === undefined && !progress.has(index)) return undefined
        const state = ledger.work.state(index)
        if (!state) throw new Error(`The saved state of task ${index} is missing from the project.`)
        return state
      },
      onFactoring: (share) => meter.factoring(share),
      onProgress: (task, share) => meter.update(task, share),
      onTiming({ seconds, estimated }) {
        if (estimated === 0) return
        timing.seconds += seconds
        timing.estimated += estimated
      },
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
    session.onTick(write())
    while (ledger.hasDuePoints && !session.signal.aborted) {
      await nextTurn()
      session.onTick(write())
    }
  } catch (error) {
    fault.abort(error)
  }
  fault.signal.throwIfAborted()
  if (!ledger.complete && !session.signal.aborted) {
    throw new Error('The tasks ended without giving every point its harvests.')
  }
  return ledger.complete
}
