import type { Task } from '../experiments/engine.ts'
import type { TaskProgress } from '../project/work.ts'
import type { Stage } from '../text/stage.ts'
import { totalCost } from './workers/backlog.ts'
import type { Forecast } from './workers/workload.ts'

/** The forecast of the rate weighs as much as watching this long, or this part of a run. */
const TRUST = { seconds: 1, share: 0.02 }
/** A preparation that is over sooner is not worth announcing. */
const BRIEF_SECONDS = 0.5

/** How far a plan has come, by the tasks' costs, and how long the rest will take. */
export class Meter {
  stage: Stage | undefined

  private readonly plan: Task[]
  private readonly forecast: Forecast
  private readonly fractions: Float64Array
  private readonly total: number
  private readonly createdAt = now()
  private done = 0
  /** The time before the first report of progress says nothing of the rate. */
  private firstProgress: { time: number; done: number } | undefined

  constructor(plan: Task[], saved: Map<number, TaskProgress>, forecast: Forecast) {
    this.plan = plan
    this.forecast = forecast
    this.fractions = new Float64Array(plan.length)
    this.total = totalCost(plan)
    for (const [index, { progress }] of saved) if (index >= plan[0].index) this.set(index, progress)
    if (forecast.building + forecast.factoring > BRIEF_SECONDS) this.stage = { name: 'building' }
  }

  /** Workers factor at once, and the one that leads will be the first to step. */
  factoring(share: number): void {
    const before = this.stage?.name === 'factoring' ? this.stage.share : 0
    this.stage = { name: 'factoring', share: Math.max(before, share) }
  }

  update(task: number, fraction: number): void {
    this.set(task, fraction)
    this.stage = undefined
    this.firstProgress ??= { time: now(), done: this.done }
  }

  get progress(): number {
    return this.total > 0 ? Math.min(1, Math.max(0, this.done / this.total)) : 0
  }

  get secondsLeft(): number {
    if (!this.firstProgress) return this.secondsLeftWhilePreparing
    const { running } = this.forecast
    const { time, done } = this.firstProgress
    const trusted = Math.min(TRUST.seconds, TRUST.share * running)
    const gained = Math.max(0, this.done - done) + ((this.total - done) * trusted) / running
    return gained > 0
      ? (Math.max(0, this.total - this.done) * (now() - time + trusted)) / gained
      : 0
  }

  /** A preparation that is slower than its forecast tells of a slow machine, or a busy one. */
  private get secondsLeftWhilePreparing(): number {
    const { building, factoring, running } = this.forecast
    const elapsed = now() - this.createdAt
    const { stage } = this
    const covered =
      stage?.name === 'factoring' ? building + stage.share * factoring : Math.min(elapsed, building)
    const slowness = (elapsed + TRUST.seconds) / (covered + TRUST.seconds)
    return (stage ? slowness : 1) * (building + factoring - covered + running)
  }

  private set(task: number, fraction: number): void {
    const at = task - this.plan[0].index
    this.done += (fraction - this.fractions[at]) * this.plan[at].cost
    this.fractions[at] = fraction
  }
}

/** The share of a plan's cost that is done. */
export function progressOf(plan: Task[], saved: Map<number, TaskProgress>): number {
  return new Meter(plan, saved, { building: 0, factoring: 0, running: 0 }).progress
}

function now(): number {
  return performance.now() / 1000
}
