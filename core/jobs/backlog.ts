import type { Task } from '../experiments/engine.ts'

/** Short tasks are handed out ahead, so that a worker does not idle while results are written. */
const SECONDS_AHEAD = 0.5
const MAX_TASKS_AHEAD = 512

/** The tasks that no worker holds yet, in the order of the sweep. */
export class Backlog {
  /** Reversed, to take from the cheap end. */
  private readonly tasks: Task[]
  private readonly workers: number
  private cost: number

  constructor(tasks: Task[], workers: number) {
    this.tasks = tasks.toReversed()
    this.workers = workers
    this.cost = totalCost(tasks)
  }

  get empty(): boolean {
    return this.tasks.length === 0
  }

  /** More work for a worker that holds `held`. Less is given near the end, so all end together. */
  take(held: Task[]): Task[] {
    const taken: Task[] = []
    if (held.length > MAX_TASKS_AHEAD / 2) return taken
    let allowance = Math.min(SECONDS_AHEAD, this.cost / (4 * this.workers)) - totalCost(held)
    while (!this.empty && held.length + taken.length < MAX_TASKS_AHEAD) {
      const { cost } = this.tasks.at(-1)!
      if (cost > allowance && held.length + taken.length > 0) break
      taken.push(this.tasks.pop()!)
      allowance -= cost
      this.cost -= cost
    }
    return taken
  }

  putBack(tasks: Task[]): void {
    this.tasks.push(...tasks.toReversed())
    this.cost += totalCost(tasks)
  }
}

export function totalCost(tasks: Task[]): number {
  return tasks.reduce((sum, task) => sum + task.cost, 0)
}

/** Wall-clock seconds by the engine's estimates: no task is shared between workers. */
export function expectedSeconds(tasks: Task[], workers: number): number {
  const longest = tasks.reduce((most, task) => Math.max(most, task.cost), 0)
  return Math.max(longest, totalCost(tasks) / workers)
}
