import type { Task } from '../experiments/engine.ts'
import type { Project } from '../project/project.ts'
import type { StopStatus } from '../project/runs.ts'
import type { Study } from '../study/document/parse.ts'
import { studyGrid } from '../study/sweep/sweep.ts'
import { continueExtension } from './extension.ts'
import type { Meter } from './meter.ts'
import { learnedPace } from './pace.ts'
import { Pool } from './workers/pool.ts'
import { executePlan } from './run.ts'
import { Workload } from './workers/workload.ts'

export interface QueueHost {
  readonly project: Project
  readonly workers: number
  /** The queue has moved, and perhaps finished some points of a run. */
  queueChanged(pointsOf?: string): void
}

export interface Expectation {
  seconds: number
  workers: number
}

export interface QueuedRun {
  id: string
  /** By the forecast, until the run has a meter. */
  expectedSeconds: number
  meter?: Meter
  /** Aborted with the status that the run is to be left in. */
  stop: AbortController
  /** Resolves when the run has left the queue, to the error that it failed with, if any. */
  outcome: Promise<unknown>
  settle(error?: unknown): void
}

/** The runs that this process has claimed. One at a time gets all the workers. */
export class Queue {
  readonly runs: QueuedRun[] = []
  private readonly host: QueueHost
  private readonly pool = new Pool()

  constructor(host: QueueHost) {
    this.host = host
  }

  expect(study: Study, tasks: Task[]): Expectation {
    const workload = new Workload(tasks, studyGrid(study).pointAt, this.host.workers)
    const pace = learnedPace(this.host.project, workload.kernel)
    return { seconds: workload.expectedSeconds(pace), workers: workload.workers }
  }

  /** Takes a run that this process has just claimed. */
  add(id: string, expectedSeconds = this.expectRest(id).seconds): void {
    let settle!: QueuedRun['settle']
    const outcome = new Promise((resolve) => (settle = resolve))
    this.runs.push({ id, expectedSeconds, stop: new AbortController(), outcome, settle })
    this.host.queueChanged()
    if (this.runs.length === 1) void this.drain()
  }

  find(id: string): QueuedRun | undefined {
    return this.runs.find((run) => run.id === id)
  }

  /** Resolves once the run's checkpoints are stored and its claim is given up. */
  async stop(run: QueuedRun, status: StopStatus): Promise<void> {
    run.stop.abort(status)
    if (this.runs.indexOf(run) > 0) this.leave(run, status)
    await run.outcome
  }

  /** Also ends the idle workers. */
  async stopAll(status: StopStatus): Promise<void> {
    while (this.runs.length > 0) await this.stop(this.runs.at(-1)!, status)
    await this.pool.close()
  }

  private expectRest(id: string): Expectation {
    const { project } = this.host
    const work = project.work(id)
    const progress = work.progress()
    const open = work
      .plans()
      .at(-1)!
      .filter(({ index }) => !progress.get(index)?.done)
    return this.expect(project.runs.study(id), open)
  }

  private async drain(): Promise<void> {
    for (let run = this.runs[0]; run; run = this.runs[0]) {
      // Lets the caller answer first, and listen for events.
      await new Promise((resolve) => setImmediate(resolve))
      try {
        const { status, note } = await this.execute(run)
        this.leave(run, status, note)
      } catch (error) {
        this.leave(run, 'failed', error instanceof Error ? error.message : String(error), error)
      }
    }
  }

  private async execute(run: QueuedRun): Promise<{ status: StopStatus | 'done'; note?: string }> {
    const { project } = this.host
    const { signal } = run.stop
    project.runs.markRunning(run.id)
    while (!signal.aborted) {
      const complete = await executePlan(project, run.id, {
        pool: this.pool,
        workers: this.host.workers,
        signal,
        onStart: (meter) => (run.meter = meter),
        onTick: (pointsFinished) => {
          this.obeyOtherProcesses()
          this.host.queueChanged(pointsFinished > 0 ? run.id : undefined)
        },
      })
      if (!complete) break
      const { more, note } = continueExtension(project, run.id)
      if (!more) return { status: 'done', note }
    }
    return { status: signal.reason }
  }

  private obeyOtherProcesses(): void {
    for (const { id, status } of this.host.project.runs.stopRequests()) {
      const run = this.find(id)
      if (run) void this.stop(run, status)
    }
  }

  private leave(
    run: QueuedRun,
    status: StopStatus | 'done' | 'failed',
    message?: string,
    error?: unknown,
  ): void {
    const { runs, owners } = this.host.project
    try {
      runs.release(run.id, status, message)
    } catch (fault) {
      error ??= fault
      runs.abandon(run.id, (error as Error).message)
    }
    this.runs.splice(this.runs.indexOf(run), 1)
    if (this.runs.length === 0) owners.leave()
    this.host.queueChanged()
    run.settle(error)
  }
}
