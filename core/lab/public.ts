/** Runs as scripts see them, in `--json` and in the library. Add keys, and never remove one. */
import type { KernelName } from '../kernel/backend.ts'
import type { RunListing, RunStatus } from '../project/types.ts'
import type { Study } from '../study/document/parse.ts'
import type { ExperimentKind } from '../study/point.ts'
import type { CurveResult } from '../study/result.ts'
import type { RunView } from './types.ts'

export interface RunEntry {
  id: string
  name: string
  status: RunStatus
  /** Why the run failed, or a remark on how it ended. */
  message?: string
  experiment: ExperimentKind
  tags: string[]
  notes: string
  /** ISO 8601. */
  createdAt: string
  pointCount: number
  pointsDone: number
}

export interface Run extends RunEntry {
  /** Of the program that started it. */
  version: string
  seed: number
  /** Those that worked on it, which all give the same digits. Empty if none was recorded. */
  kernels: KernelName[]
  study: Study
  curves: CurveResult[]
  /** Faults of the release that started the run, which may have touched its numbers. */
  advisories: { fault: string; message: string }[]
  /** The finished points, in the order of the sweep. */
  points: RunView['points']
}

export function publicListing(run: RunListing): RunEntry {
  const { id, name, status, message, tags, notes, createdAt, pointCount, pointsDone } = run
  const { experiment } = run.summary
  return { id, name, status, message, experiment, tags, notes, createdAt, pointCount, pointsDone }
}

export function publicRun(run: RunView): Run {
  const { version, seed, study, advisories, curves, points } = run
  const { kernels = [] } = run.summary
  return { ...publicListing(run), version, seed, kernels, study, advisories, curves, points }
}
