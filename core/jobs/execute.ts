import { pathToFileURL } from 'node:url'
import { MessageChannel } from 'node:worker_threads'
import Tinypool from 'tinypool'
import { InputError } from '../errors.ts'
import type { Task } from '../experiments/engine.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import { entries } from '../package.ts'
import type { Point } from '../study/point.ts'
import { Backlog } from './backlog.ts'
import type { Checkpoint, FromWorker, Order, ToWorker } from './messages.ts'

export interface Assignment {
  tasks: Task[]
  pointAt(index: number): Point
  workers: number
  /** The size up to which a finished task's state is kept, for a later extension. */
  finalStateBytes: number
  /** Aborting it has the workers checkpoint and stop. */
  signal: AbortSignal
  /** The state in the task's latest checkpoint, or else the one that it continues. */
  savedState(task: Task): Uint8Array | undefined
  onProgress(task: number, progress: number): void
  onCheckpoint(checkpoint: Checkpoint): void
}

/** A worker that is still deaf by then, in the middle of a long set-up, is ended by force. */
const STOP_GRACE_MILLISECONDS = 5000
const MAX_DEATHS_PER_TASK = 3
export const MAX_WORKERS = 1024

/** How often a long task saves its state. */
export function checkpointSeconds(): number {
  return Number(process.env.JJLAB_CHECKPOINT_SECONDS) || 15
}

/** Runs tasks in a pool of workers until all are done, the signal aborts, or one fails. */
export async function executeTasks(assignment: Assignment): Promise<void> {
  const threads = Math.min(assignment.workers, assignment.tasks.length)
  if (threads === 0) return
  const filename = pathToFileURL(entries.worker).href
  // The caller's flags, such as --eval or --input-type, mean nothing to a worker or break it.
  const pool = new Tinypool({ filename, minThreads: 0, maxThreads: threads, execArgv: [] })
  const backlog = new Backlog(assignment.tasks, threads)
  const failure = new AbortController()
  const stop = AbortSignal.any([assignment.signal, failure.signal])
  const deaths = new Map<Task, number>()
  pool.on('error', (error) => failure.abort(error))

  async function keepWorkerBusy(): Promise<void> {
    while (!backlog.empty && !stop.aborted) {
      const death = await employWorker(pool, assignment, backlog, stop)
      if (!death || stop.aborted) return
      const [task] = death.unfinished
      deaths.set(task, (deaths.get(task) ?? 0) + 1)
      if (deaths.get(task) === MAX_DEATHS_PER_TASK) {
        throw new Error(`A worker died ${MAX_DEATHS_PER_TASK} times on one task. ${death.cause}`)
      }
      backlog.putBack(death.unfinished)
    }
  }

  await Promise.all(
    Array.from({ length: threads }, () => keepWorkerBusy().catch((error) => failure.abort(error))),
  )
  await pool.destroy()
  failure.signal.throwIfAborted()
}

interface Death {
  unfinished: Task[]
  cause: string
}

/** Feeds one worker from the backlog for as long as it lives. Rejects if a task throws. */
function employWorker(
  pool: Tinypool,
  assignment: Assignment,
  backlog: Backlog,
  stop: AbortSignal,
): Promise<Death | undefined> {
  const { port1: port, port2 } = new MessageChannel()
  const terminate = new AbortController()
  const held: Task[] = []
  let lattice: LatticeSpec | undefined
  let grace: NodeJS.Timeout | undefined
  let stopped = false
  let failure: unknown
  let cause = 'It fell silent.'

  const send = (message: ToWorker): void => port.postMessage(message)

  function halt(): void {
    send('stop')
    grace ??= setTimeout(() => port.close(), STOP_GRACE_MILLISECONDS)
  }

  function toOrder(task: Task): Order {
    const points = task.points.map((index) => {
      const point = assignment.pointAt(index)
      if (point.lattice === lattice) return { ...point, lattice: undefined }
      lattice = point.lattice
      return point
    })
    return { task, points, saved: assignment.savedState(task) }
  }

  function feed(): void {
    if (grace) return
    const tasks = backlog.take(held)
    held.push(...tasks)
    if (tasks.length > 0) send(tasks.map(toOrder))
    else if (held.length === 0) halt()
  }

  function receive(message: FromWorker): void {
    if (message.type === 'progress') assignment.onProgress(message.task, message.progress)
    else if (message.type === 'stopped') stopped = true
    else if (message.type === 'failed') failure ??= restoreError(message)
    else {
      if (message.checkpoint.done) {
        held.shift()
        feed()
      }
      assignment.onCheckpoint(message.checkpoint)
    }
  }

  function guarded(action: () => void): void {
    try {
      action()
    } catch (error) {
      failure ??= error
      port.close()
    }
  }

  const settings = {
    port: port2,
    finalStateBytes: assignment.finalStateBytes,
    checkpointSeconds: checkpointSeconds(),
  }
  const job = pool
    .run(settings, { transferList: [port2], signal: terminate.signal })
    .catch((error: Error) => {
      if (!terminate.signal.aborted) cause = error.message
      port2.close()
    })

  reportSilentExits(pool)

  return new Promise((resolve, reject) => {
    port.on('message', (message: FromWorker) => guarded(() => receive(message)))
    // However a thread ends, its port closes, and only after delivering all that was sent.
    port.once('close', async () => {
      clearTimeout(grace)
      stop.removeEventListener('abort', halt)
      // A worker that was cut off may be deep in a computation.
      const reap = setTimeout(() => terminate.abort(), 200)
      await job
      clearTimeout(reap)
      if (failure) reject(failure)
      else resolve(stopped || held.length === 0 ? undefined : { unfinished: held, cause })
    })
    stop.addEventListener('abort', halt)
    guarded(feed)
  })
}

const watchedThreads = new WeakSet<object>()

/** Tinypool notices a thread that crashes, but would wait for ever for one that just exits. */
function reportSilentExits(pool: Tinypool): void {
  for (const thread of pool.threads) {
    if (watchedThreads.has(thread)) continue
    watchedThreads.add(thread)
    thread.once('exit', () => {
      if (pool.threads.includes(thread)) thread.emit('error', new Error('A worker thread exited.'))
    })
  }
}

/** An error loses its class on the way between threads. */
function restoreError({ error, input }: Extract<FromWorker, { type: 'failed' }>): Error {
  return input ? Object.assign(new InputError(error.message), { field: input.field }) : error
}
