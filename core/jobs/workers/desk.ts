import {
  advanceSideBySide,
  secondsPerStep,
  sideBySideCost,
  startTask,
  type TaskRun,
} from '../../experiments/engine.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Point } from '../../study/point.ts'
import type { Checkpoint, Order, Report, WorkerSettings } from './messages.ts'

/** How long a worker is deaf to messages, and how often it reports progress. */
const SLICE_MILLISECONDS = 200

interface Job extends Omit<Order, 'points'> {
  points: Map<number, Point>
}

interface OpenJob extends Job {
  run: TaskRun
  savedAt: number
}

/** The tasks that one worker holds: a few that are open, and the rest in line behind them. */
export class Desk {
  private readonly settings: WorkerSettings
  private waiting: Job[] = []
  private open: OpenJob[] = []
  private lattice: LatticeSpec | undefined

  constructor(settings: WorkerSettings) {
    this.settings = settings
  }

  get tasks(): number[] {
    return [...this.open, ...this.waiting].map(({ task }) => task.index)
  }

  get empty(): boolean {
    return this.open.length + this.waiting.length === 0
  }

  add({ points, ...order }: Order): void {
    const whole = points.map((point): [number, Point] => {
      this.lattice = point.lattice ?? this.lattice
      return [point.index, { ...point, lattice: this.lattice! }]
    })
    this.waiting.push({ ...order, points: new Map(whole) })
  }

  /** Advances the first task, and those that can go with it, for one slice of time. */
  work(): Report {
    this.openMore()
    const { checkpointSeconds } = this.settings
    const start = performance.now()
    const { company, steps } = advanceSideBySide(
      this.open.map((job) => job.run),
      Math.min(SLICE_MILLISECONDS, 1000 * checkpointSeconds),
    )
    const seconds = (performance.now() - start) / 1000
    const [{ task, points }] = this.open
    const estimated =
      steps * secondsPerStep(points.get(task.points[0])!) * sideBySideCost(company.length)

    const report: Report = { progress: [], checkpoints: [], timing: { seconds, estimated } }
    for (const job of this.open.filter(({ run }) => company.includes(run) || run.done)) {
      const { run } = job
      const overdue = performance.now() - job.savedAt > 1000 * checkpointSeconds
      if (run.done || run.hasHarvests || overdue) report.checkpoints.push(this.checkpoint(job))
      else report.progress.push([job.task.index, run.progress])
      if (run.done) this.close(job)
    }
    return report
  }

  /** Gives up those of the tasks that are still here. */
  handBack(indices: number[]): { tasks: number[]; checkpoints: Checkpoint[] } {
    const named = ({ task }: Job): boolean => indices.includes(task.index)
    const tasks = this.tasks.filter((index) => indices.includes(index))
    const begun = this.open.filter(named)
    const checkpoints = begun.map((job) => this.checkpoint(job))
    for (const job of begun) this.close(job)
    this.waiting = this.waiting.filter((job) => !named(job))
    return { tasks, checkpoints }
  }

  private openMore(): void {
    const { open, waiting } = this
    while (waiting.length > 0) {
      const [first] = open
      if (first && (open.length === first.width || waiting[0].family !== first.family)) return
      const { saved, ...job } = waiting.shift()!
      const run = startTask(job.task, (index) => job.points.get(index)!, saved)
      open.push({ ...job, run, savedAt: performance.now() })
    }
  }

  private checkpoint(job: OpenJob): Checkpoint {
    const { task, run } = job
    const { finalStateBytes, kernel } = this.settings
    const { done, progress } = run
    let state = !done || (task.extendable && finalStateBytes > 0) ? run.checkpoint() : undefined
    if (done && state && state.byteLength > finalStateBytes) state = undefined
    job.savedAt = performance.now()
    return { task: task.index, progress, done, harvests: run.takeHarvests(), state, kernel }
  }

  private close(job: OpenJob): void {
    job.run.release()
    this.open = this.open.filter((other) => other !== job)
  }
}
