import type { Task } from '../../experiments/engine.ts'
import type { Workload } from './workload.ts'

/** Short tasks are handed out ahead, so that a worker does not idle while results are written. */
const SECONDS_AHEAD = 0.5
const MAX_TASKS_AHEAD = 512
/** How far down the plan a task's companions are looked for. */
const HORIZON = 4096

/** What all the workers hold. */
export interface Holdings {
  tasks: number
  idleWorkers: number
}

/** The tasks that no worker holds yet. They go in the plan's order, each followed by companions. */
export class Backlog {
  private readonly workload: Pick<Workload, 'tasks' | 'workers' | 'widthFor' | 'familyOf'>
  /** Reversed, to take from the cheap end. */
  private readonly distant: Task[]
  private near = new Set<Task>()
  private readonly nearByFamily = new Map<number, Task[]>()
  private cost: number

  constructor(workload: Backlog['workload']) {
    this.workload = workload
    this.distant = workload.tasks.toReversed()
    this.cost = totalCost(workload.tasks)
    this.lookAhead()
  }

  get size(): number {
    return this.near.size + this.distant.length
  }

  /**
   * More work for a worker that holds `held`. It gets companions only while every other worker has
   * its share too, and less ahead near the end, so that all end together.
   */
  take(held: Task[], all: Holdings): Task[] {
    const { workers } = this.workload
    if (held.length > MAX_TASKS_AHEAD / 2) return []
    const share = Math.ceil((this.size + all.tasks) / workers)
    const owed = all.idleWorkers - (held.length === 0 ? 1 : 0)
    const mine = [...held]
    let allowance = Math.min(SECONDS_AHEAD, this.cost / (4 * workers)) - totalCost(held)
    while (this.size > (mine.length === 0 ? 0 : owed) && mine.length < MAX_TASKS_AHEAD) {
      const companion = this.companionFor(mine)
      const task = companion ?? this.near.values().next().value!
      const needed =
        mine.length === 0 ||
        (companion && mine.length < Math.min(share, this.workload.widthFor(task)))
      if (!needed && task.cost > allowance) break
      this.remove(task)
      mine.push(task)
      allowance -= task.cost
    }
    return mine.slice(held.length)
  }

  putBack(tasks: Task[]): void {
    this.distant.push(...[...tasks, ...this.near].reverse())
    this.near = new Set()
    this.nearByFamily.clear()
    this.cost += totalCost(tasks)
    this.lookAhead()
  }

  /** The next task that can run beside the last of these, if there is room. */
  private companionFor(tasks: Task[]): Task | undefined {
    if (tasks.length === 0) return undefined
    const { workload } = this
    const family = workload.familyOf(tasks.at(-1)!)
    const company = tasks.length - 1 - tasks.findLastIndex((t) => workload.familyOf(t) !== family)
    return company % workload.widthFor(tasks[tasks.length - 1]) === 0
      ? undefined
      : this.nearByFamily.get(family)?.[0]
  }

  /** A task that is taken is always the first of its family. */
  private remove(task: Task): void {
    const family = this.workload.familyOf(task)
    const relatives = this.nearByFamily.get(family)!
    relatives.shift()
    if (relatives.length === 0) this.nearByFamily.delete(family)
    this.near.delete(task)
    this.cost -= task.cost
    this.lookAhead()
  }

  private lookAhead(): void {
    while (this.near.size < HORIZON && this.distant.length > 0) {
      const task = this.distant.pop()!
      const family = this.workload.familyOf(task)
      if (!this.nearByFamily.has(family)) this.nearByFamily.set(family, [])
      this.nearByFamily.get(family)!.push(task)
      this.near.add(task)
    }
  }
}

export function totalCost(tasks: Task[]): number {
  return tasks.reduce((sum, task) => sum + task.cost, 0)
}
