import { InputError } from '../../errors.ts'
import { discard } from '../../files.ts'
import { version } from '../../package.ts'
import { studyGrid } from '../../study/sweep/sweep.ts'
import { checkpointSeconds } from '../workers/contact.ts'
import { executeTasks } from '../workers/execute.ts'
import type { Checkpoint } from '../workers/messages.ts'
import { Pool } from '../workers/pool.ts'
import { Workload } from '../workers/workload.ts'
import { readJob, tasksOfPart, type Job } from './job.ts'
import { partFile, readPartFile, writePartFile } from './part-file.ts'

/** The part's whole result, if its file is sound and is this part's. */
export function readResult(
  folder: string,
  job: Job,
  part: number,
): ReturnType<typeof readPartFile> {
  const file = partFile(folder, part, 'result')
  const reading = readPartFile(file, job)
  if (!reading || 'problem' in reading) return reading
  const done = new Set(reading.checkpoints.filter(({ done }) => done).map(({ task }) => task))
  const whole = tasksOfPart(job, part).every(({ index }) => done.has(index))
  return whole ? reading : { problem: `${file} does not hold the result of part ${part}.` }
}

/** What one element of the job array does, from its checkpoint if it has one. False if stopped. */
export async function runPart(
  folder: string,
  part: number,
  workers: number,
  signal: AbortSignal,
): Promise<boolean> {
  const job = readJob(folder)
  if (job.version !== version) {
    throw new InputError(
      `The job was written by jjlab ${job.version}, and this is ${version}. ` +
        'Install the same version here, so that the numbers are the same.',
    )
  }
  if (!(part in job.parts)) {
    throw new InputError(`The job has parts 0 to ${job.parts.length - 1}, and no part ${part}.`)
  }
  if ('checkpoints' in (readResult(folder, job, part) ?? {})) return true

  const tasks = tasksOfPart(job, part)
  const checkpointFile = partFile(folder, part, 'checkpoint')
  const saved = readPartFile(checkpointFile, job)
  const restored = saved && 'checkpoints' in saved ? saved.checkpoints : []
  // Each holds all the harvests of its task so far.
  const latest = new Map(restored.map((checkpoint) => [checkpoint.task, checkpoint]))
  const save = (file: string): void => writePartFile(file, job, [...latest.values()])
  let savedAt = performance.now()

  const open = tasks.filter(({ index }) => !latest.get(index)?.done)
  const pool = new Pool()
  await executeTasks({
    workload: new Workload(open, studyGrid(job.planned.study).pointAt, workers),
    pool,
    finalStateBytes: 0,
    signal,
    savedState: ({ index }) => latest.get(index)?.state,
    onCheckpoint(checkpoint: Checkpoint) {
      const harvests = latest.get(checkpoint.task)?.harvests ?? []
      for (const harvest of checkpoint.harvests) harvests.push(harvest)
      latest.set(checkpoint.task, { ...checkpoint, harvests })
      if (performance.now() - savedAt < 500 * checkpointSeconds()) return
      try {
        save(checkpointFile)
      } catch (error) {
        // The part can go on, and the last save of all reports a fault that lasts.
        console.error(`No checkpoint this time. ${(error as Error).message}`)
      }
      savedAt = performance.now()
    },
  }).finally(() => pool.close())

  const done = tasks.every(({ index }) => latest.get(index)?.done)
  save(done ? partFile(folder, part, 'result') : checkpointFile)
  if (done) discard(checkpointFile)
  return done
}
