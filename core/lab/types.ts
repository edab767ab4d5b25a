import type { KernelChoice } from '../native/choice.ts'
import type { Advisory } from '../experiments/engine.ts'
import type { ProjectChange, RunListing, StoredPoint } from '../project/types.ts'
import type { Study } from '../study/document/parse.ts'
import type { CurveResult } from '../study/result.ts'
import type { Stage } from '../text/stage.ts'

export interface RunView extends RunListing {
  study: Study
  /** The finished points, in the order of the sweep. */
  points: StoredPoint[]
  curves: CurveResult[]
  advisories: Advisory[]
}

export interface QueueEntry {
  id: string
  name: string
  status: 'queued' | 'running'
  progress: number
  pointsDone: number
  pointCount: number
  /** Of this run alone, once it has its turn. Null where it is not known. */
  secondsLeft: number | null
  stage?: Stage
  /** Another process works on it. */
  elsewhere: boolean
}

export interface ProjectInfo {
  file: string
  name: string
  /** Of the program. */
  version: string
  workers: number
  kernel: KernelChoice
  bytes: number
  readOnly: boolean
  hasRuns: boolean
  /** Whether jobs can be sent to Slurm from this machine. */
  slurm: boolean
  /** How many runs this service has queued or under way. */
  active: number
}

export type LabEvent =
  | ProjectChange
  | { type: 'queue'; queue: QueueEntry[] }
  | { type: 'points'; id: string; pointsDone: number }
  | { type: 'project'; project: ProjectInfo }

export interface LabFailure {
  message: string
  field?: string
}

export type LabReply<Result = unknown> = { result: Result } | { error: LabFailure }

export interface ChildRequest {
  id: number
  name: string
  input: unknown
}

export type ChildMessage =
  | { ready: ProjectInfo }
  | { failed: LabFailure }
  | { event: LabEvent }
  | ({ id: number } & LabReply)

/** From `jjlab serve` to one tab of a browser. */
export type TabMessage = { ready: true } | { event: LabEvent } | ({ call: number } & LabReply)
