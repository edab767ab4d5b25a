import type { Task } from './task.ts'

interface StoredTask extends Omit<Task, 'points' | 'lanes'> {
  lanes: [chain: number, replica: number][]
}

/**
 * A plan as JSON. Thousands of tasks may follow one long ramp, so each chain of points is written
 * once. Files of format 1 hold the plain list of tasks.
 */
export type StoredPlan = { chains: number[][]; tasks: StoredTask[] } | Task[]

export function storedPlan(plan: Task[]): StoredPlan {
  const chains: number[][] = []
  // A point belongs to one chain only, so the first point names it.
  const numbers = new Map<number, number>()
  const numberOf = (chain: number[]): number => {
    if (!numbers.has(chain[0])) numbers.set(chain[0], chains.push(chain) - 1)
    return numbers.get(chain[0])!
  }
  const tasks = plan.map(({ points, lanes, ...task }): StoredTask => ({
    ...task,
    lanes: lanes.map((lane) => [numberOf(lane.points), lane.replica]),
  }))
  return { chains, tasks }
}

export function restoredPlan(stored: StoredPlan): Task[] {
  if (Array.isArray(stored)) return stored
  return stored.tasks.map((task) => {
    const lanes = task.lanes.map(([chain, replica]) => ({ points: stored.chains[chain], replica }))
    const visited = [...new Set(lanes.map((lane) => lane.points))]
    return { ...task, lanes, points: visited.reduce((all, chain) => all.concat(chain)) }
  })
}
