import { groupBy } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import { LANES } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { definitionOf } from '../registry.ts'
import { builtInOf } from '../running/circuits.ts'
import { checkNetworks } from './check-networks.ts'
import { secondsPerTime } from './cost.ts'
import { isDeterministic, resolveSampling, stretchesFor } from './sampling.ts'
import type { Task } from './task.ts'

/**
 * Trajectories yet to be packed into tasks: `count` replicas from number `first` on, on every
 * realization. They visit a chain of points, which is a whole ramp or else one point.
 */
interface Order extends Pick<Task, 'time' | 'warmup' | 'stretches'> {
  chain: Point[]
  first: number
  count: number
}

const MAX_TASKS = 1_000_000

export function planTasks(points: Point[]): Task[] {
  checkNetworks(points)
  return packLanes(
    chainsOf(points).map((chain) => orderFor(chain, points.length)),
    0,
  )
}

/**
 * Tasks that add `extraTime` to points, counted as `sampling.time` is. They go on from final states
 * where all of a point's were kept, and otherwise add fresh replicas.
 */
export function planExtension(
  points: Point[],
  previous: Task[],
  extraTime: Map<number, number>,
  hasFinalState: (task: number) => boolean,
): Task[] {
  const continued = new Set(previous.map((task) => task.continues))
  const latest = new Map<number, Task[]>()
  for (const task of previous.filter(({ index }) => !continued.has(index))) {
    for (const point of task.points) latest.set(point, [...(latest.get(point) ?? []), task])
  }

  const longer = new Map<Task, number>()
  const fresh: Order[] = []
  for (const chain of chainsOf(points)) {
    const extra = chain.reduce((most, point) => Math.max(most, extraTime.get(point.index) ?? 0), 0)
    if (extra <= 0) continue
    const order = orderFor(chain, points.length)
    const tasks = latest.get(chain[0].index) ?? []
    const lanes = tasks.flatMap((task) =>
      task.lanes.filter((lane) => lane.points[0] === chain[0].index),
    )
    const replicas = lanes.reduce((count, lane) => Math.max(count, lane.replica + 1), order.count)
    if (tasks.length > 0 && tasks.every((task) => task.extendable && hasFinalState(task.index))) {
      for (const task of tasks) longer.set(task, Math.max(longer.get(task) ?? 0, extra / replicas))
    } else {
      // No fresh replica is shorter than the first ones, since the shortest limits the Kubo window.
      const lanesAtOnce = Math.min(order.count, lanesPerTask(chain[0]))
      const count = lanesAtOnce * Math.max(1, Math.floor(extra / order.time / lanesAtOnce))
      const time = Math.max(order.time, extra / count)
      fresh.push({
        ...order,
        first: replicas,
        count,
        time,
        stretches: stretchesFor(chain[0], count),
      })
    }
  }

  const first = previous.reduce((next, task) => Math.max(next, task.index + 1), 0)
  const continuations = [...longer].map(([task, time], i): Task => {
    const cost = time * secondsPerTime(points[task.points[0]])
    return { ...task, index: first + i, time, warmup: 0, cost, continues: task.index }
  })
  return [...continuations, ...packLanes(fresh, first + continuations.length)]
}

function chainsOf(points: Point[]): Point[][] {
  const chains = groupBy(points, (point) => point.ramp?.chain ?? point.index)
  return chains.map((chain) => chain.sort((a, b) => a.ramp!.step - b.ramp!.step))
}

function orderFor(chain: Point[], pointCount: number): Order {
  // A temperature ramp may touch T = 0, but needs the replicas of its noisy points throughout.
  const typical = chain.find((point) => !isDeterministic(point)) ?? chain[0]
  const { replicas } = resolveSampling(typical, pointCount)
  // All legs are equally long, so the point that needs most decides.
  let [time, warmup] = [0, 0]
  for (const point of chain) {
    const sampling = resolveSampling(point, pointCount)
    warmup = Math.max(warmup, sampling.warmup)
    if (isDeterministic(point) === isDeterministic(typical)) time = Math.max(time, sampling.time)
  }
  const stretches = stretchesFor(typical, replicas)
  return { chain, first: 0, count: replicas, time: time / replicas, warmup, stretches }
}

function lanesPerTask(point: Point): number {
  return definitionOf(point).takesAllLanes ? 1 : LANES
}

/** Fills tasks with trajectories. Different points share a task if their network and times agree. */
function packLanes(orders: Order[], firstIndex: number): Task[] {
  const count = orders.reduce(
    (total, { chain, count }) =>
      total + (count * chain[0].lattice.realizations) / lanesPerTask(chain[0]),
    0,
  )
  if (count > MAX_TASKS) {
    throw new InputError(
      `points × realizations × replicas make ${Math.ceil(count)} tasks, and the limit is ${MAX_TASKS}`,
      'sampling.replicas',
    )
  }

  const tasks: Task[] = []
  const lattices = new Map<unknown, number>()
  const open = new Map<string, Task>()
  for (const { chain, first, count, time, warmup, stretches } of orders) {
    const [point] = chain
    if (!lattices.has(point.lattice)) lattices.set(point.lattice, lattices.size)
    const shared = JSON.stringify([
      lattices.get(point.lattice),
      chain.map((visited) => [builtInOf(visited), isDeterministic(visited)]),
      time,
      warmup,
      stretches,
    ])
    const points = chain.map(({ index }) => index)
    const cost = chain.length * (time + warmup) * secondsPerTime(point)
    const extendable = !point.ramp && EXPERIMENTS[point.experiment.kind].extendable

    for (let realization = 0; realization < point.lattice.realizations; realization++) {
      for (let replica = first; replica < first + count; replica++) {
        const key = `${realization} ${shared}`
        let task = open.get(key)
        if (!task || task.lanes.length === lanesPerTask(point)) {
          task = {
            index: firstIndex + tasks.length,
            points: [],
            lanes: [],
            realization,
            time,
            warmup,
            stretches,
            cost,
            extendable,
          }
          tasks.push(task)
          open.set(key, task)
        }
        if (task.lanes.at(-1)?.points !== points) task.points = task.points.concat(points)
        task.lanes.push({ points, replica })
      }
    }
  }
  return tasks
}
