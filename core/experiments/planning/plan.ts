import { groupBy, sum } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import { LANES } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { schemeOf } from '../heat.ts'
import { definitionOf } from '../registry.ts'
import { LEAST_BLOCKS, SNAPSHOT_TIME } from '../running/blocks.ts'
import { builtInOf } from '../running/circuits.ts'
import { checkNetworks } from './check-networks.ts'
import { secondsPerTime } from './cost.ts'
import { expectedStep } from './expected-step.ts'
import { expectedMultiple, isDeterministic, resolveSampling, stretchesFor } from './sampling.ts'
import type { Task } from './task.ts'

/**
 * Trajectories yet to be packed into tasks: `count` replicas from number `first` on, on every
 * realization. They visit a chain of points, which is a whole ramp or else one point.
 */
interface Order extends Pick<Task, 'time' | 'warmup' | 'stretches' | 'precision' | 'scheme'> {
  chain: Point[]
  first: number
  count: number
}

const MAX_TASKS = 1_000_000
/** The project keeps a harvest for each point of each task, of about a kilobyte. */
const MAX_HARVESTS = 25_000_000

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
  const { kind } = points[0].experiment
  if (EXPERIMENTS[kind].timeless)
    throw new InputError(`the experiment "${kind}" simulates no time, so more would change nothing`)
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
      const groups = order.precision ? 1 : Math.floor(extra / order.time / lanesAtOnce)
      const count = lanesAtOnce * Math.max(1, groups)
      const time = Math.max(order.time, extra / count)
      fresh.push({
        chain,
        // A run keeps its scheme, which in an earlier release was the paper's.
        scheme: (tasks[0] ?? order).scheme,
        warmup: order.warmup,
        first: replicas,
        count,
        time,
        stretches: stretchesFor(chain[0], count),
      })
    }
  }

  const first = previous.reduce((next, task) => Math.max(next, task.index + 1), 0)
  const continuations = [...longer].map(([{ precision, ...task }, time], i): Task => {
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
  // All legs are equally long, so the point that needs most decides.
  let [time, warmup, limit] = [0, 0, 0]
  let { replicas } = resolveSampling(typical, pointCount)
  for (const point of chain) {
    const sampling = resolveSampling(point, pointCount)
    warmup = Math.max(warmup, sampling.warmup)
    if (isDeterministic(point) !== isDeterministic(typical)) continue
    if (isDeterministic(point)) replicas = Math.max(replicas, sampling.replicas)
    const sharing = isDeterministic(point) ? sampling.replicas : replicas
    time = Math.max(time, sampling.time / sharing)
    limit = Math.max(limit, (sampling.limit ?? 0) / sharing)
  }
  const stretches = stretchesFor(typical, replicas)
  const scheme = chain.some((point) => schemeOf(point) === 'paper') ? 'paper' : 'accurate'
  const order = { chain, first: 0, count: replicas, time, warmup, stretches, scheme } as const
  if (!typical.sampling.precision) return order
  const trajectories = replicas * typical.lattice.realizations
  return { ...order, precision: { limit, trajectories } }
}

/** The point of a chain that needs the shortest step, which all of them then take. */
function fastestOf(chain: Point[]): Point {
  const steps = chain.map((point) => expectedStep(point))
  return chain[steps.indexOf(steps.reduce((a, b) => Math.min(a, b)))]
}

function lanesPerTask(point: Point): number {
  return definitionOf(point).takesAllLanes ? 1 : LANES
}

function refuseTooMuch(orders: Order[]): void {
  const tasks = orders.map(
    ({ chain, count }) => (count * chain[0].lattice.realizations) / lanesPerTask(chain[0]),
  )
  const harvests = orders.map(
    ({ chain, count }) =>
      chain.length * chain[0].lattice.realizations * Math.ceil(count / lanesPerTask(chain[0])),
  )
  const amounts = [
    [sum(tasks), MAX_TASKS, 'tasks'],
    [sum(harvests), MAX_HARVESTS, 'sets of sums to store'],
  ] as const
  for (const [amount, limit, noun] of amounts) {
    if (amount <= limit) continue
    const [made, allowed] = [Math.ceil(amount), limit].map((n) => n.toLocaleString('en'))
    throw new InputError(
      `points × realizations × replicas make ${made} ${noun}, and the limit is ${allowed}`,
      'sampling.replicas',
    )
  }
}

/** Fills tasks with trajectories. Different points share a task if their network and times agree. */
function packLanes(orders: Order[], firstIndex: number): Task[] {
  refuseTooMuch(orders)
  const tasks: Task[] = []
  const lattices = new Map<unknown, number>()
  /** For each kind of order, the latest task of each realization. */
  const openByKind = new Map<string, Task[]>()
  for (const { chain, first, count, time, warmup, stretches, precision, scheme } of orders) {
    const [point] = chain
    if (!lattices.has(point.lattice)) lattices.set(point.lattice, lattices.size)
    const shared = JSON.stringify([
      lattices.get(point.lattice),
      chain.map((visited) => [builtInOf(visited), isDeterministic(visited)]),
      time,
      warmup,
      stretches,
      precision,
      scheme,
    ])
    if (!openByKind.has(shared)) openByKind.set(shared, [])
    const open = openByKind.get(shared)!
    const points = chain.map(({ index }) => index)
    // A stretch has some blocks however short it is, of one step each unless the instruments say more.
    const wanted = definitionOf(point).blockTime(point, scheme ?? 'paper')
    const block = wanted <= SNAPSHOT_TIME ? wanted : expectedStep(point)
    const sampled = Math.max(time, stretches * LEAST_BLOCKS * block)
    const expected = precision
      ? Math.min(expectedMultiple(point) * sampled, sampled + precision.limit)
      : sampled
    const stepping = (expected + warmup) * chain.length * secondsPerTime(fastestOf(chain))
    const cost = definitionOf(point).cost?.(point, { time, warmup }, stepping) ?? stepping
    const extendable = !point.ramp && EXPERIMENTS[point.experiment.kind].extendable
    const lanes = Array.from({ length: count }, (_, k) => ({ points, replica: first + k }))
    const width = lanesPerTask(point)

    for (let realization = 0; realization < point.lattice.realizations; realization++) {
      const latest = open[realization]
      // Tasks share these lists, so none is ever changed in place.
      const room = latest ? width - latest.lanes.length : 0
      if (room > 0) {
        latest.points = latest.points.concat(points)
        latest.lanes = latest.lanes.concat(lanes.slice(0, room))
      }
      for (let at = room; at < count; at += width) {
        const task: Task = {
          index: firstIndex + tasks.length,
          points,
          lanes: at === 0 && count <= width ? lanes : lanes.slice(at, at + width),
          realization,
          time,
          warmup,
          stretches,
          scheme,
          cost,
          extendable,
        }
        if (precision) task.precision = precision
        tasks.push((open[realization] = task))
      }
    }
  }
  return tasks
}
