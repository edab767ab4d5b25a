import type { Task } from '../experiments/engine.ts'
import type { TaskProgress } from '../project/work.ts'
import type { Stage } from '../text/stage.ts'
import { totalCost } from './backlog.ts'
import type { Forecast } from './workload.ts'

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
  /** The first report of each kind. The time before it says nothing of the rate. */
  private firstFactoring: { time: number; share: number } | undefined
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
    this.firstFactoring ??= { time: now(), share }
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
    const { running } = this.forecast
    if (!this.firstProgress) return this.secondsToFirstStep + running
    const { time, done } = this.firstProgress
    const trusted = Math.min(TRUST.seconds, TRUST.share * running)
    const gained = Math.max(0, this.done - done) + ((this.total - done) * trusted) / running
    return gained > 0 ? (Math.max(0, this.total - this.done) * (now() - time + trusted)) / gained : 0
  }

  private get secondsToFirstStep(): number {
    const { stage, firstFactoring: first } = this
    const { building, factoring } = this.forecast
    if (stage?.name !== 'factoring' || !first) {
      return Math.max(0, building - (now() - this.createdAt)) + factoring
    }
    const gained = stage.share - first.share
    return (1 - stage.share) * (gained > 0 ? (now() - first.time) / gained : factoring)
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
