import type { KernelName } from '../kernel/backend.ts'
import type { ExperimentKind } from '../study/point.ts'
import type { PointResult } from '../study/result.ts'

/** `interrupted` is also what `queued` and `running` become when their process is gone. */
export const RUN_STATUSES = [
  'queued',
  'running',
  'paused',
  'interrupted',
  'cancelled',
  'failed',
  'submitted',
  'done',
] as const
export type RunStatus = (typeof RUN_STATUSES)[number]

/** Enough of a study to search and filter the archive without reading the study itself. */
export interface RunSummary {
  experiment: ExperimentKind
  lattice: string
  /** The name of the project's design that a drawn network was, when the run began. */
  design?: string
  model: string
  hasSample: boolean
  /** The id of the named sample that its study was made from. */
  sample?: string
  /** The parameters that take more than one value. */
  swept: string[]
  /** Least and greatest value of every numeric parameter, in reduced units. */
  ranges: Record<string, [number, number]>
  /** The same in SI, of the parameters to which the study's sample gives a unit. */
  siRanges?: Record<string, { range: [number, number]; unit: string }>
  /** Those that have worked on the run. The first release, which had only one, left this out. */
  kernels?: KernelName[]
  timing?: RunTiming
}

/** How long the steps of a run's latest session took on one machine, and the estimate for them. */
export interface RunTiming {
  machine: string
  seconds: number
  estimated: number
}

export interface Labels {
  name: string
  tags: string[]
  notes: string
}

export interface RunListing extends Labels {
  id: string
  status: RunStatus
  /** Why the run failed, or a remark on how it ended. */
  message?: string
  createdAt: string
  finishedAt?: string
  /** Of the program that started the run. */
  version: string
  seed: number
  pointCount: number
  pointsDone: number
  /** How many finished points carry a warning. */
  warnings: number
  /** From 0 to 1, of the run or of its latest extension. */
  progress: number
  /** Wall-clock time spent on it. */
  seconds: number
  summary: RunSummary
  /** Where the run's cluster job was written. */
  jobFolder?: string
}

export interface StoredPoint extends PointResult {
  /** Place in the sweep. */
  index: number
}

/** The error that an extension works towards. A point is finished when it meets either bound. */
export interface PrecisionGoal {
  quantity: string
  relative?: number
  absolute?: number
  /** No point is sampled for longer. */
  maxTime: number
}

/** The kind of the document that holds the window's unfinished study. It is not merged. */
export const DRAFT_KIND = 'draft'

export interface DocumentListing extends Labels {
  id: string
  kind: string
  createdAt: string
  updatedAt: string
}

export interface StoredDocument<Body = unknown> extends DocumentListing {
  body: Body
}

export interface TrashItem {
  id: string
  /** `run`, or the kind of a document. */
  kind: string
  name: string
  createdAt: string
  deletedAt: string
}

export type ProjectChange = { type: 'runs' } | { type: 'documents'; kind?: string }
