import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../../errors.ts'
import { restoredPlan, storedPlan, type StoredPlan, type Task } from '../../experiments/engine.ts'
import { discard } from '../../files.ts'
import { version } from '../../package.ts'
import { explainFault } from '../../project/faults.ts'
import { totalCost } from '../workers/backlog.ts'
import type { PlannedStudy } from '../plan.ts'
import { jobScript, SCRIPT_FILE, type SlurmOptions } from './slurm.ts'

/** A run as a cluster sees it. Each part is one element of the job array. */
export interface Job {
  id: string
  version: string
  planned: PlannedStudy
  /** How many of the planned tasks each part has, in their order. */
  parts: number[]
  /** Of all the above, so that an edited job, or a result of another, is noticed. */
  digest: string
}

type StoredJob = Omit<Job, 'planned'> & {
  planned: Omit<PlannedStudy, 'tasks'> & { tasks: StoredPlan }
}

export const JOB_FILE = 'job.json'
/** Slurm's default limit on an array. */
export const MAX_PARTS = 1000
/** Long enough that waiting for the scheduler is a small share. */
const SECONDS_PER_PART = 120

export function makeJob(id: string, planned: PlannedStudy, cpus = 1, wanted?: number): Job {
  const { tasks } = planned
  const byCost = Math.ceil(totalCost(tasks) / (SECONDS_PER_PART * cpus))
  const count = Math.max(1, Math.min(wanted ?? byCost, tasks.length, MAX_PARTS))
  const job = { id, version, planned, parts: divide(tasks, count), digest: '' }
  return { ...job, digest: digestOf(storedJob(job)) }
}

export function tasksOfPart({ planned, parts }: Job, part: number): Task[] {
  const start = parts.slice(0, part).reduce((sum, size) => sum + size, 0)
  return planned.tasks.slice(start, start + parts[part])
}

export function writeJob(folder: string, job: Job, options: SlurmOptions): void {
  try {
    for (const name of ['logs', 'results']) mkdirSync(join(folder, name), { recursive: true })
    // Slurm starts no part without this folder, and some ways of copying leave out an empty one.
    writeFileSync(join(folder, 'logs', 'README.txt'), 'Each part writes its messages here.\n')
    writeFileSync(join(folder, JOB_FILE), JSON.stringify(storedJob(job)))
    writeFileSync(join(folder, SCRIPT_FILE), jobScript(job.id, job.parts.length, options))
  } catch (error) {
    throw explainFault(error, folder)
  }
}

/** Takes back what `writeJob` wrote. */
export function removeJob(folder: string): void {
  for (const name of ['logs', 'results', JOB_FILE, SCRIPT_FILE]) {
    discard(join(folder, name))
  }
}

export function readJob(folder: string): Job {
  const file = join(folder, JOB_FILE)
  if (!existsSync(file))
    throw new InputError(`${folder} is not a job folder: it has no ${JOB_FILE}.`)
  try {
    const job = JSON.parse(readFileSync(file, 'utf8')) as StoredJob
    if (job.digest === digestOf(job))
      return { ...job, planned: { ...job.planned, tasks: restoredPlan(job.planned.tasks) } }
  } catch {
    // The same to the user as a wrong digest.
  }
  throw new InputError(`${file} was edited or is damaged. To change a study, submit it anew.`)
}

/** Consecutive tasks of about equal cost, so that a finished part means finished points. */
function divide(tasks: Task[], count: number): number[] {
  const sizes: number[] = []
  let costLeft = totalCost(tasks)
  let next = 0
  for (let partsLeft = count; partsLeft > 1; partsLeft--) {
    const start = next
    let cost = tasks[next++].cost
    while (
      tasks.length - next >= partsLeft &&
      cost + tasks[next].cost / 2 <= costLeft / partsLeft
    ) {
      cost += tasks[next++].cost
    }
    costLeft -= cost
    sizes.push(next - start)
  }
  return [...sizes, tasks.length - next]
}

function storedJob(job: Job): StoredJob {
  return { ...job, planned: { ...job.planned, tasks: storedPlan(job.planned.tasks) } }
}

function digestOf({ digest, ...job }: StoredJob): string {
  return createHash('sha256').update(JSON.stringify(job)).digest('hex')
}
