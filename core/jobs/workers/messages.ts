import type { MessagePort } from 'node:worker_threads'
import type { EncodedHarvest, Task } from '../../experiments/engine.ts'
import type { KernelName } from '../../kernel/backend.ts'
import type { Point } from '../../study/point.ts'

export interface WorkerSettings {
  port: MessagePort
  kernel: KernelName
  checkpointSeconds: number
  /** A larger final state is not sent back. */
  finalStateBytes: number
}

export interface Order {
  task: Task
  /** Tasks of one family are opened together, up to `width` of them, to run side by side. */
  family: number
  width: number
  /** A point leaves out its lattice, which may be huge, if the point before it had the same. */
  points: (Omit<Point, 'lattice'> & Partial<Point>)[]
  saved?: Uint8Array
}

export type ToWorker =
  | { type: 'orders'; orders: Order[] }
  /** Checkpoint these tasks and give them up, for a worker that has none. */
  | { type: 'recall'; tasks: number[] }
  | { type: 'stop' }

/** Where a task has come to. Its harvests and state belong together, and are stored together. */
export interface Checkpoint {
  task: number
  progress: number
  done: boolean
  harvests: EncodedHarvest[]
  state?: Uint8Array
  /** The first release, whose cluster parts lack this, had only WebAssembly. */
  kernel?: KernelName
}

/** How long some steps took, and how long the engine's estimates say. */
export interface Timing {
  seconds: number
  estimated: number
}

/** After each slice of work, of the tasks that it advanced. */
export interface Report {
  progress: [task: number, share: number][]
  checkpoints: Checkpoint[]
  timing: Timing
}

export type FromWorker =
  | { type: 'factoring'; share: number }
  | ({ type: 'report' } & Report)
  | { type: 'returned'; tasks: number[]; checkpoints: Checkpoint[] }
  | { type: 'failed'; error: Error; input?: { field?: string } }
  | { type: 'stopped'; checkpoints: Checkpoint[] }
