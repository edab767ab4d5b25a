import { availableParallelism } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { InputError } from '../errors.ts'
import { beginExtension, type Extension } from '../jobs/extension.ts'
import { planStudy, storeRun, type PlannedStudy } from '../jobs/plan.ts'
import { Queue, type Expectation } from '../jobs/queue.ts'
import { Project } from '../project/project.ts'
import { isActive, type StopStatus } from '../project/runs.ts'
import type { Labels, RunListing } from '../project/types.ts'
import { LabEvents, type LabListener } from './events.ts'
import { RunStopped } from './failure.ts'
import { readRun } from './runs/view.ts'
import type { LabEvent, QueueEntry, RunView } from './types.ts'

export interface LabOptions {
  /** Defaults to one for each core. */
  workers?: number
  /** Makes the project file if there is none. */
  create?: boolean
}

const POLL_MILLISECONDS = 200

/** The service behind every front end: one open project, and the runs under way in it. */
export class Lab {
  project: Project
  workers: number
  private readonly queue = new Queue(this)
  private readonly events = new LabEvents(this)
  private closing: Promise<void> | undefined

  constructor(file: string, { workers = availableParallelism(), create = false }: LabOptions = {}) {
    this.workers = workers
    this.project = this.openProject(file, create)
  }

  on(listener: LabListener): () => void {
    return this.events.on(listener)
  }

  emit(event: LabEvent): void {
    this.events.emit(event)
  }

  getRun(id: string, { details = false } = {}): RunView {
    return readRun(this.project, id, details)
  }

  /** Stores and queues a study, and returns the id of its run. */
  startStudy(document: unknown, labels?: Partial<Labels>): string {
    return this.startPlanned(planStudy(document), labels)
  }

  startPlanned(planned: PlannedStudy, labels?: Partial<Labels>): string {
    // What this machine cannot hold is refused here, before anything is stored.
    const { seconds } = this.expect(planned)
    return this.enqueue(() => storeRun(this.project, planned, labels), seconds)!
  }

  /** How long a study would take here, and on how many workers. */
  expect({ study, tasks }: PlannedStudy): Expectation {
    return this.queue.expect(study, tasks)
  }

  async runStudy(document: unknown, labels?: Partial<Labels>): Promise<RunView> {
    return this.finished(this.startStudy(document, labels))
  }

  /** Queues what is left of a run. One that is done, or already under way, is left to itself. */
  resume(id: string): void {
    this.enqueue(() => {
      const run = this.project.runs.get(id)
      return run.status === 'done' || isActive(run) ? undefined : id
    })
  }

  /** Queues more work for a finished run. False if it already has the wanted precision. */
  extend(id: string, extension: Extension): boolean {
    return id === this.enqueue(() => (beginExtension(this.project, id, extension) ? id : undefined))
  }

  /** Stops a run, whichever process works on it. What it has done is kept, to be resumed. */
  async stop(id: string, status: StopStatus): Promise<void> {
    const ours = this.queue.find(id)
    if (ours) return this.queue.stop(ours, status)
    const { runs, store } = this.project
    store.write(() => {
      const run = runs.get(id)
      if (isActive(run)) runs.requestStop(id, status)
      else if (run.status !== 'done') runs.release(id, status)
    })
    await this.settled(id)
  }

  /** Waits until no process works on the run. Rejects with the cause if it failed in this one. */
  async settled(id: string): Promise<RunListing> {
    const { project } = this
    const error = await this.queue.find(id)?.outcome
    if (error) throw error
    for (;;) {
      if (this.closed || this.project !== project) throw new RunStopped(id, 'interrupted')
      const run = project.runs.get(id)
      if (!isActive(run)) return run
      await sleep(POLL_MILLISECONDS)
    }
  }

  /** The run once it is done. Rejects if it fails or is stopped. */
  async finished(id: string, options?: { details?: boolean }): Promise<RunView> {
    const { status, message } = await this.settled(id)
    if (status !== 'done') throw new RunStopped(id, status, message)
    return this.getRun(id, options)
  }

  /** This process's runs in their order, then those of other processes. */
  listQueue(): QueueEntry[] {
    const { runs } = this.project
    const ours = this.queue.runs.map(({ id, meter, expectedSeconds }) => ({
      ...standing(runs.get(id)),
      ...(meter && { progress: meter.progress, stage: meter.stage }),
      secondsLeft: meter?.secondsLeft ?? expectedSeconds,
      elsewhere: false,
    }))
    const others = runs.listElsewhere()
    return [
      ...ours,
      ...others.map((run) => ({ ...standing(run), secondsLeft: null, elsewhere: true })),
    ]
  }

  /** How many runs this process has queued or under way. */
  get active(): number {
    return this.queue.runs.length
  }

  get closed(): boolean {
    return this.closing !== undefined
  }

  /** For the queue to call. */
  queueChanged(pointsOf?: string): void {
    if (pointsOf) this.events.pointsChanged(pointsOf)
    this.events.queueChanged()
  }

  /** Changes to another project. If that cannot be opened, the current one goes on undisturbed. */
  async open(file: string, create: boolean): Promise<void> {
    const next = this.openProject(file, create)
    await this.closeProject()
    this.project = next
    this.events.watch()
  }

  /** Checkpoints the runs under way, which are left `interrupted`, and closes the file. */
  close(): Promise<void> {
    return (this.closing ??= this.closeProject())
  }

  private openProject(file: string, create: boolean): Project {
    return new Project(file, { create, onChange: (change) => this.events.projectChanged(change) })
  }

  private async closeProject(): Promise<void> {
    await this.queue.stopAll('interrupted')
    this.events.rest()
    this.project.close()
  }

  /** Prepares and claims a run in one transaction, so that no other process comes between. */
  private enqueue(prepare: () => string | undefined, seconds?: number): string | undefined {
    if (this.closed) throw new InputError('The project is closed.')
    const id = this.project.store.write(() => {
      const prepared = prepare()
      if (prepared) this.project.runs.claim(prepared)
      return prepared
    })
    try {
      if (id) this.queue.add(id, seconds)
    } catch (error) {
      this.project.runs.abandon(id!, (error as Error).message)
      throw error
    }
    return id
  }
}

function standing(run: RunListing): Omit<QueueEntry, 'secondsLeft' | 'elsewhere'> {
  const { id, name, status, progress, pointsDone, pointCount } = run
  return { id, name, status: status as QueueEntry['status'], progress, pointsDone, pointCount }
}
