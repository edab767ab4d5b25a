import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { InputError } from '../../errors.ts'
import { discard } from '../../files.ts'
import * as jobs from '../../jobs/cluster/job.ts'
import { readResult } from '../../jobs/cluster/part.ts'
import { partsInSlurm, sendJob, type SlurmOptions } from '../../jobs/cluster/slurm.ts'
import { Ledger } from '../../jobs/ledger.ts'
import { progressOf } from '../../jobs/meter.ts'
import { storeRun, type PlannedStudy } from '../../jobs/plan.ts'
import type { Project } from '../../project/project.ts'
import { isActive } from '../../project/runs.ts'
import { newId } from '../../project/store.ts'

export interface ClusterReport {
  /** Of the run. */
  id: string
  name: string
  folder: string
  parts: number
  /** The parts that this call brought into the project. */
  collected: number[]
  /** The parts that have no result yet. */
  missing: number[]
  /** The parts that this call sent to Slurm. */
  sent: number[]
  /** Result files that could not be used. Their parts count as missing. */
  problems: string[]
  done: boolean
  slurmJob?: string
}

export interface Submission extends SlurmOptions {
  /** If it holds other files, the job gets a folder of its own inside it. */
  folder: string
  send?: boolean
  parts?: number
}

/** Writes a job folder, sends it if asked to, and stores its run as `submitted`. */
export async function submitStudy(
  project: Project,
  planned: PlannedStudy,
  { folder: wanted, send, parts, ...options }: Submission,
): Promise<ClusterReport> {
  const job = jobs.makeJob(newId(), planned, options.cpus, parts)
  const folder = emptyFolder(resolve(wanted), job.id)
  const existed = existsSync(folder)
  jobs.writeJob(folder, job, options)
  try {
    adopt(project, job, folder)
    const all = [...job.parts.keys()]
    const slurmJob = send ? await sendJob(folder) : undefined
    return report(job, folder, { missing: all, sent: send ? all : [], slurmJob })
  } catch (error) {
    jobs.removeJob(folder)
    if (!existed) discard(folder)
    if (project.runs.has(job.id)) project.runs.erase(job.id)
    throw error
  }
}

/** Brings in the parts that have finished since the last time, into any project. */
export function collectJob(project: Project, path: string): ClusterReport {
  const folder = resolve(path)
  const job = jobs.readJob(folder)
  const { runs } = project
  return project.store.write(() => {
    if (!runs.has(job.id)) adopt(project, job, folder)
    if (isActive(runs.get(job.id))) {
      throw new InputError('This run is under way on this machine. Pause it, then collect.')
    }
    const ledger = new Ledger(project, job.id)
    const found = report(job, folder)
    for (const part of job.parts.keys()) {
      const isOpen = (task: number): boolean => !ledger.progress.get(task)?.done
      if (!jobs.tasksOfPart(job, part).some(({ index }) => isOpen(index))) continue
      const result = readResult(folder, job, part)
      if (!result || 'problem' in result) {
        found.missing.push(part)
        if (result) found.problems.push(result.problem)
        continue
      }
      // The run may have been resumed here for a while, which gave the same harvests.
      const fresh = result.checkpoints
        .filter(({ task }) => isOpen(task))
        .map((checkpoint) => ({
          ...checkpoint,
          harvests: checkpoint.harvests.filter(
            (s) => !ledger.work.hasHarvest(s.point, checkpoint.task),
          ),
        }))
      ledger.record(fresh)
      found.collected.push(part)
    }
    // A stop on this machine may have left points with all their harvests and no estimate.
    if (ledger.record([]) + found.collected.length > 0) {
      runs.addProgress(job.id, progressOf(ledger.plan, ledger.progress), 0)
      runs.setJobFolder(job.id, folder)
      runs.release(job.id, ledger.complete ? 'done' : 'submitted')
    }
    return { ...found, done: found.missing.length === 0 }
  })
}

/** Sends the parts that have no sound result and are not in Slurm's queue. Needs no project. */
export async function resendJob(path: string, options: SlurmOptions): Promise<ClusterReport> {
  const folder = resolve(path)
  const job = jobs.readJob(folder)
  // In this order, so that a part that ends in between is not sent for nothing.
  const underWay = new Set(await partsInSlurm(job.id))
  const missing = [...job.parts.keys()].filter(
    (part) => !('checkpoints' in (readResult(folder, job, part) ?? {})),
  )
  const sent = missing.filter((part) => !underWay.has(part))
  const slurmJob = sent.length > 0 ? await sendJob(folder, sent, options) : undefined
  return report(job, folder, { missing, sent, slurmJob, done: missing.length === 0 })
}

function adopt(project: Project, { id, planned, version }: jobs.Job, folder: string): void {
  project.store.write(() => {
    storeRun(project, planned, { id, version })
    project.runs.setJobFolder(id, folder)
    project.runs.release(id, 'submitted')
  })
}

function emptyFolder(folder: string, id: string): string {
  if (!existsSync(folder)) return folder
  if (!statSync(folder).isDirectory()) throw new InputError(`${folder} is not a folder.`, 'folder')
  if (existsSync(join(folder, jobs.JOB_FILE))) {
    throw new InputError(`${folder} already holds a job. Choose another folder.`, 'folder')
  }
  return readdirSync(folder).length === 0 ? folder : join(folder, `job-${id}`)
}

function report(job: jobs.Job, folder: string, news: Partial<ClusterReport> = {}): ClusterReport {
  const nothing = { collected: [], missing: [], sent: [], problems: [], done: false }
  const { name } = job.planned.study
  return { id: job.id, name, folder, parts: job.parts.length, ...nothing, ...news }
}
