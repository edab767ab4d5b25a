import type { Task } from './task.ts'

/** What a stored task leaves out if the task before it has the same. */
const INHERITED = [
  'realization',
  'time',
  'warmup',
  'stretches',
  'scheme',
  'cost',
  'extendable',
] as const

/** Without an index it follows the task before it, and without lanes it has that task's. */
interface StoredTask extends Partial<Omit<Task, 'points' | 'lanes'>> {
  lanes?: StoredLanes[]
}

/** Lanes on one chain, with consecutive replicas. There is one unless `count` says more. */
type StoredLanes = [chain: number, replica: number, count?: number]

/**
 * A plan as JSON. It may have a million tasks, and thousands may follow one long ramp, so each chain
 * of points is written once and a task says only what is new. Files of format 1 hold plain tasks.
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
  const tasks = plan.map((task, at) => {
    const before: Task | undefined = plan[at - 1]
    const stored: StoredTask = {}
    if (!before || task.index !== before.index + 1) stored.index = task.index
    for (const key of INHERITED)
      if (task[key] !== before?.[key]) Object.assign(stored, { [key]: task[key] })
    if (task.precision) stored.precision = task.precision
    if (task.continues !== undefined) stored.continues = task.continues
    if (!before || !haveSameLanes(task, before)) stored.lanes = storedLanes(task, numberOf)
    return stored
  })
  return { chains, tasks }
}

function storedLanes({ lanes }: Task, numberOf: (chain: number[]) => number): StoredLanes[] {
  const stored: StoredLanes[] = []
  for (let first = 0, end = 1; first < lanes.length; first = end++) {
    const { points, replica } = lanes[first]
    while (lanes[end]?.points === points && lanes[end].replica === replica + end - first) end++
    stored.push([numberOf(points), replica, end - first])
  }
  // A list that has grown keeps spare room, which a million of them cannot afford.
  return stored.slice()
}

function haveSameLanes({ lanes }: Task, { lanes: others }: Task): boolean {
  return lanes.length === others.length && lanes.every((lane, k) => lane === others[k])
}

export function restoredPlan(plan: StoredPlan): Task[] {
  if (Array.isArray(plan)) return plan
  let before = {} as Task
  return plan.tasks.map((stored) => {
    const lanes = stored.lanes && restoredLanes(stored.lanes, plan.chains)
    const task: Task = {
      index: stored.index ?? before.index + 1,
      points: lanes ? pointsOf(lanes) : before.points,
      lanes: lanes ?? before.lanes,
      realization: stored.realization ?? before.realization,
      time: stored.time ?? before.time,
      warmup: stored.warmup ?? before.warmup,
      stretches: stored.stretches ?? before.stretches,
      scheme: stored.scheme ?? before.scheme,
      cost: stored.cost ?? before.cost,
      extendable: stored.extendable ?? before.extendable,
    }
    if (stored.precision) task.precision = stored.precision
    if (stored.continues !== undefined) task.continues = stored.continues
    return (before = task)
  })
}

function restoredLanes(stored: StoredLanes[], chains: number[][]): Task['lanes'] {
  const lanes: Task['lanes'] = []
  for (const [chain, first, count = 1] of stored)
    for (let k = 0; k < count; k++) lanes.push({ points: chains[chain], replica: first + k })
  return lanes.slice()
}

/** The lanes of one chain lie next to each other. */
function pointsOf(lanes: Task['lanes']): number[] {
  return lanes.reduce(
    (all, { points }, k) => (k === 0 || points === lanes[k - 1].points ? all : all.concat(points)),
    lanes[0].points,
  )
}
