import { MessageChannel, type MessagePort } from 'node:worker_threads'
import { InputError } from '../../errors.ts'
import type { Task } from '../../experiments/engine.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Backlog } from './backlog.ts'
import type { Checkpoint, FromWorker, Order, Timing, ToWorker } from './messages.ts'
import type { Pool } from './pool.ts'
import type { Workload } from './workload.ts'

export interface Assignment {
  workload: Workload
  pool: Pool
  /** The size up to which a finished task's state is kept, for a later extension. */
  finalStateBytes: number
  /** Aborting it has the workers checkpoint and stop. */
  signal: AbortSignal
  /** The state in the task's latest checkpoint, or else the one that it continues. */
  savedState(task: Task): Uint8Array | undefined
  onCheckpoint(checkpoint: Checkpoint): void
  onFactoring?(share: number): void
  onProgress?(task: number, progress: number): void
  onTiming?(timing: Timing): void
}

/** A worker that is still deaf by then, in the middle of a long set-up, is ended by force. */
const STOP_GRACE_MILLISECONDS = 5000
const SILENCE = 'It fell silent.'

/** How often a long task saves its state. */
export function checkpointSeconds(): number {
  return Number(process.env.JJLAB_CHECKPOINT_SECONDS) || 15
}

/** The service's end of the line to one worker, for as long as that lives. */
export class Contact {
  held: Task[] = []
  /** When it last held a task. */
  busyAt = performance.now()
  /** Whether it has yet to answer a `recall`. */
  recalling = false
  /** Resolves to the cause if the worker died, and rejects if a task threw. */
  readonly ended: Promise<string | undefined>

  private readonly assignment: Assignment
  private readonly backlog: Backlog
  private readonly port: MessagePort
  private lattice: LatticeSpec | undefined
  private grace: NodeJS.Timeout | undefined
  private failure: unknown

  /** `heard` is called after each message. */
  constructor(assignment: Assignment, backlog: Backlog, heard: () => void) {
    const { port1, port2 } = new MessageChannel()
    this.assignment = assignment
    this.backlog = backlog
    this.port = port1
    port1.on('message', (message: FromWorker) => {
      try {
        this.receive(message)
        heard()
      } catch (error) {
        this.failure ??= error
        port1.close()
      }
    })
    this.ended = this.employ(port2)
  }

  give(tasks: Task[]): void {
    if (tasks.length === 0) return
    this.held.push(...tasks)
    this.send({ type: 'orders', orders: tasks.map((task) => this.toOrder(task)) })
  }

  /** They come back to the backlog, unless they finish first. */
  recall(tasks: Task[]): void {
    this.recalling = true
    this.send({ type: 'recall', tasks: tasks.map(({ index }) => index) })
  }

  stop(): void {
    if (this.grace) return
    this.send({ type: 'stop' })
    this.grace = setTimeout(() => this.port.close(), STOP_GRACE_MILLISECONDS)
  }

  private async employ(port: MessagePort): Promise<string | undefined> {
    const { workload, pool, finalStateBytes } = this.assignment
    const { kernel } = workload
    const settings = { port, kernel, finalStateBytes, checkpointSeconds: checkpointSeconds() }
    const terminate = new AbortController()
    let cause = SILENCE
    const job = pool.work(settings, terminate).catch((error: Error) => {
      cause = (terminate.signal.reason ?? error).message
      port.close()
    })

    // However a thread ends, its port closes, and only after delivering all that was sent.
    await new Promise((resolve) => this.port.once('close', resolve))
    // A worker that was cut off may be deep in a computation.
    const reap = setTimeout(() => terminate.abort(new Error(SILENCE)), 200)
    await job
    clearTimeout(reap)
    clearTimeout(this.grace)
    if (this.failure) throw this.failure
    return this.grace ? undefined : cause
  }

  private send(message: ToWorker): void {
    this.port.postMessage(message)
  }

  private toOrder(task: Task): Order {
    const { workload, savedState } = this.assignment
    const points = task.points.map((index) => {
      const point = workload.pointAt(index)
      if (point.lattice === this.lattice) return { ...point, lattice: undefined }
      this.lattice = point.lattice
      return point
    })
    const [family, width] = [workload.familyOf(task), workload.widthFor(task)]
    return { task, family, width, points, saved: savedState(task) }
  }

  private receive(message: FromWorker): void {
    const { assignment } = this
    if (message.type === 'factoring') return assignment.onFactoring?.(message.share)
    if (message.type === 'failed') throw restoreError(message)

    this.busyAt = performance.now()
    for (const checkpoint of message.checkpoints) {
      assignment.onCheckpoint(checkpoint)
      if (checkpoint.done) this.drop(checkpoint.task)
    }
    if (message.type === 'report') {
      for (const [task, share] of message.progress) assignment.onProgress?.(task, share)
      assignment.onTiming?.(message.timing)
    } else if (message.type === 'returned') {
      this.recalling = false
      this.backlog.putBack(message.tasks.map((index) => this.drop(index)))
    }
  }

  private drop(task: number): Task {
    const at = this.held.findIndex(({ index }) => index === task)
    return this.held.splice(at, 1)[0]
  }
}

/** An error loses its class on the way between threads. */
function restoreError({ error, input }: Extract<FromWorker, { type: 'failed' }>): Error {
  return input ? Object.assign(new InputError(error.message), { field: input.field }) : error
}
