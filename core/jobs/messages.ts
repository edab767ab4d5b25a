import type { MessagePort } from 'node:worker_threads'
import type { EncodedHarvest, Task } from '../experiments/engine.ts'
import type { Point } from '../study/point.ts'

export interface WorkerSettings {
  port: MessagePort
  checkpointSeconds: number
  /** A larger final state is not sent back. */
  finalStateBytes: number
}

export interface Order {
  task: Task
  /** A point leaves out its lattice, which may be huge, if the point before it had the same. */
  points: (Omit<Point, 'lattice'> & Partial<Point>)[]
  saved?: Uint8Array
}

export type ToWorker = Order[] | 'stop'

/** Where a task has come to. Its harvests and state belong together, and are stored together. */
export interface Checkpoint {
  task: number
  progress: number
  done: boolean
  harvests: EncodedHarvest[]
  state?: Uint8Array
}

export type FromWorker =
  | { type: 'progress'; task: number; progress: number }
  | { type: 'checkpoint'; checkpoint: Checkpoint }
  | { type: 'failed'; error: Error; input?: { field?: string } }
  | { type: 'stopped' }
