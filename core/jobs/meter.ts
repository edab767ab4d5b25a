import type { Task } from '../experiments/engine.ts'
import type { TaskProgress } from '../project/work.ts'
import { totalCost } from './backlog.ts'

/** The engine's estimate of the rate weighs as much as watching this long, or this part of a run. */
const TRUST = { seconds: 1, share: 0.02 }

/** How far a plan has come, by the tasks' costs, and how long the rest will take. */
export class Meter {
  private readonly plan: Task[]
  private readonly fractions: Float64Array
  private readonly total: number
  private readonly expectedRate: number
  private readonly startedAt = performance.now()
  private readonly doneAtStart: number
  private done = 0

  constructor(plan: Task[], saved: Map<number, TaskProgress>, workers: number) {
    this.plan = plan
    this.fractions = new Float64Array(plan.length)
    this.total = totalCost(plan)
    for (const { index } of plan) this.update(index, saved.get(index)?.progress ?? 0)
    this.doneAtStart = this.done
    const open = plan.filter(({ index }) => !saved.get(index)?.done).length
    this.expectedRate = Math.max(1, Math.min(workers, open))
  }

  update(task: number, fraction: number): void {
    const at = task - this.plan[0].index
    this.done += (fraction - this.fractions[at]) * this.plan[at].cost
    this.fractions[at] = fraction
  }

  get progress(): number {
    return this.total > 0 ? Math.min(1, Math.max(0, this.done / this.total)) : 0
  }

  get secondsLeft(): number {
    // Until the first report, the time has gone into starting workers and says nothing of the rate.
    const elapsed = this.done > this.doneAtStart ? (performance.now() - this.startedAt) / 1000 : 0
    const trusted = Math.min(TRUST.seconds, (TRUST.share * this.total) / this.expectedRate)
    const gained = Math.max(0, this.done - this.doneAtStart) + this.expectedRate * trusted
    return gained > 0 ? (Math.max(0, this.total - this.done) * (elapsed + trusted)) / gained : 0
  }
}
