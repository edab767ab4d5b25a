import { estimatePoint, type Task } from '../experiments/engine.ts'
import type { Project } from '../project/project.ts'
import type { TaskProgress, Work } from '../project/work.ts'
import { withLaboratoryUnits } from '../study/sample/laboratory.ts'
import type { Study } from '../study/document/parse.ts'
import { studyGrid, type StudyGrid } from '../study/sweep/sweep.ts'
import type { Checkpoint } from './workers/messages.ts'

/**
 * The account of a run's latest plan: it stores checkpoints, from workers or from a cluster, and
 * estimates each point that has all its harvests.
 */
export class Ledger {
  readonly grid: StudyGrid
  readonly plan: Task[]
  readonly progress: Map<number, TaskProgress>
  readonly work: Work
  private readonly project: Project
  private readonly id: string
  private readonly study: Study
  /** By point: how many harvests are still to come. */
  private readonly awaited: Int32Array
  /** The tasks that had begun before this account was opened. */
  private readonly resumed: Set<number>
  /** Points that have all their harvests, and are yet to be estimated. */
  private due: number[]

  constructor(project: Project, id: string) {
    this.project = project
    this.id = id
    this.study = project.runs.study(id)
    this.grid = studyGrid(this.study)
    this.work = project.work(id)
    const plans = this.work.plans()
    this.plan = plans.at(-1)!
    this.progress = this.work.progress()
    this.resumed = new Set(this.progress.keys())
    this.awaited = new Int32Array(this.grid.count)
    for (const task of this.openTasks()) {
      const begun = this.progress.has(task.index)
      for (const point of task.points) {
        if (!begun || !this.work.hasHarvest(point, task.index)) this.awaited[point]++
      }
    }
    // A stored point may be from before an extension, and estimating it again does no harm.
    const settled = new Set(plans.length > 1 ? [] : project.points(id).indices())
    const planned = new Set<number>()
    for (const points of new Set(this.plan.map((task) => task.points)))
      for (const point of points) planned.add(point)
    this.due = [...planned].filter((point) => this.awaited[point] === 0 && !settled.has(point))
  }

  get hasDuePoints(): boolean {
    return this.due.length > 0
  }

  openTasks(): Task[] {
    return this.plan.filter(({ index }) => !this.progress.get(index)?.done)
  }

  get complete(): boolean {
    const harvested = this.awaited.every((count) => count === 0)
    return harvested && !this.hasDuePoints && this.openTasks().length === 0
  }

  /**
   * One transaction, which includes `also`. Returns how many points it finished. The end of a ramp's
   * last realization makes hundreds due at once, so those not reached in `milliseconds` wait.
   */
  record(checkpoints: Checkpoint[], also?: () => void, milliseconds = Infinity): number {
    const latest = new Map(checkpoints.map((checkpoint) => [checkpoint.task, checkpoint]))
    const arrived = new Map<number, number>()
    const due = [...this.due]
    let finished = 0
    this.project.store.write(() => {
      for (const { task, harvests } of checkpoints) {
        for (const { point, data } of harvests) {
          // A ramp that an earlier release began starts again, and repeats the points that it gave.
          if (this.resumed.has(task) && this.work.hasHarvest(point, task)) continue
          this.work.addHarvest(point, task, data)
          arrived.set(point, (arrived.get(point) ?? 0) + 1)
        }
      }
      for (const [task, checkpoint] of latest)
        this.work.saveTask(task, checkpoint, checkpoint.state)
      for (const kernel of new Set(checkpoints.map((checkpoint) => checkpoint.kernel ?? 'wasm')))
        this.project.runs.addKernel(this.id, kernel)
      const stored = this.project.points(this.id)
      for (const [index, count] of arrived) if (count === this.awaited[index]) due.push(index)
      const deadline = performance.now() + milliseconds
      for (const index of due) {
        if (performance.now() > deadline) break
        const point = this.grid.pointAt(index)
        const result = estimatePoint(point, this.work.harvests(index))
        stored.put(index, withLaboratoryUnits(point, result))
        finished++
      }
      also?.()
    })
    // Only now, because a write that fails is tried again.
    this.due = due.slice(finished)
    for (const [index, count] of arrived) this.awaited[index] -= count
    for (const [task, { done, progress }] of latest) this.progress.set(task, { done, progress })
    return finished
  }
}
