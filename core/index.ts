/** The library. What this file exports is public, and keeps working in every later release. */
import { InputError } from './errors.ts'
import { planStudy } from './jobs/plan.ts'
import { Lab } from './lab/lab.ts'
import { publicListing, publicRun, type Run, type RunEntry } from './lab/public.ts'
import { readRun } from './lab/runs/view.ts'
import { IN_MEMORY } from './project/open.ts'
import { Project } from './project/project.ts'
import { requireRecentNode } from './sqlite.ts'
import type { StudyDocument } from './study/document/parse.ts'

export { InputError }
export type { Run, RunEntry, StudyDocument }
export type { CurveResult, Estimate, PointResult, Result } from './study/result.ts'

requireRecentNode()

export interface RunOptions {
  /** The project file that stores the run, made if need be. Without one nothing is stored. */
  project?: string
  /** Defaults to one for each core. The numbers do not depend on it. */
  workers?: number
  /** Includes each point's Kubo integrals, maps, state, trace and spectrum. */
  details?: boolean
  /** Aborting checkpoints the run, for `jjlab resume`, and rejects. */
  signal?: AbortSignal
  /** Called a few times a second, with a fraction from 0 to 1. */
  onProgress?: (progress: { fraction: number; secondsLeft: number }) => void
}

export interface ProjectReader {
  /** Oldest first. */
  listRuns(): RunEntry[]
  /** By its id, the start of one, or its name. */
  readRun(run: string, options?: { details?: boolean }): Run
  close(): void
}

/** Runs a study. A fault in it rejects with an InputError, whose `field` names the place. */
export async function runStudy(study: StudyDocument, options: RunOptions = {}): Promise<Run> {
  const { project = IN_MEMORY, workers, details, signal, onProgress } = options
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) {
    throw new InputError(`${workers} is not allowed; give a whole number from 1`, 'workers')
  }
  signal?.throwIfAborted()
  const planned = planStudy(study)
  const lab = new Lab(project, { workers, create: true })
  const stop = (): void => void lab.close()
  signal?.addEventListener('abort', stop)
  try {
    const id = lab.startPlanned(planned)
    lab.on((event) => {
      const entry = event.type === 'queue' && event.queue.find((run) => run.id === id)
      if (entry) onProgress?.({ fraction: entry.progress, secondsLeft: entry.secondsLeft ?? 0 })
    })
    return publicRun(await lab.finished(id, { details }))
  } finally {
    signal?.removeEventListener('abort', stop)
    await lab.close()
  }
}

/** Opens a project file for reading. Other programs may use it meanwhile. */
export function openProject(file: string): ProjectReader {
  const project = new Project(file)
  return {
    listRuns: () => project.runs.list().reverse().map(publicListing),
    readRun: (run, { details } = {}) =>
      publicRun(readRun(project, project.runs.find(run), details)),
    close: () => project.close(),
  }
}
