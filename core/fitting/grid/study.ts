/** The study that simulates a grid, and whether a stored run will do in its place. */
import { planTasks, resolveSampling } from '../../experiments/engine.ts'
import { rampKey, settingsOf } from '../../study/sweep/axes.ts'
import { reducerAt } from '../../study/sample/reduce.ts'
import { samplingAt } from '../../study/sweep/sampling.ts'
import { parseStudy } from '../../study/document/parse.ts'
import type { Point } from '../../study/point.ts'
import type { Study } from '../../study/document/schema.ts'
import { expandStudy } from '../../study/sweep/sweep.ts'
import { CONDITION_KEYS } from '../../study/tables/conditions.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { COORDINATES, type Coordinate } from '../model/coordinates.ts'
import type { Needs } from './needs.ts'
import type { Nodes } from './nodes.ts'
import type { Model } from '../model/model.ts'

export interface GridOrder {
  /** What to simulate if nothing stored will do. */
  study: Study
  /** What a stored run must cover. */
  needs: Needs
}

export interface Allowance {
  /** The most that the grid may cost, in seconds of one core. */
  seconds: number
  /** The simulated time per point beyond which the fit's errors would hardly shrink. */
  enoughTime: number
  /** A survey only finds the region, so it may skimp on the warm-up. */
  survey: boolean
}

export function gridStudy(model: Model, nodes: Nodes, allowance: Allowance): Study {
  const { study } = model
  const { kind, ramp } = study.experiment
  const single = (values: number[]): number | number[] => (values.length > 1 ? values : values[0])
  const conditions = Object.fromEntries(
    CONDITION_KEYS.filter((key) => nodes[key].some((value) => value !== 0)).map((key) => {
      const listed = settingsOf(study).find((setting) => setting.key === key)?.values ?? []
      const falling = key === rampKey(study) && listed[0] > listed[1]
      return [key, single(falling ? nodes[key].toReversed() : nodes[key])]
    }),
  )
  const ramps = ramp && nodes[rampKey(study)!].length > 1
  const { dt, seed, warmup } = samplingAt(
    study,
    reducerAt(model.sample, model.geometry, model.curves[0].given.temperature),
  )
  const withTime = (time?: number): Study =>
    parseStudy({
      name: `${allowance.survey ? 'Survey' : 'Grid'} for ${study.name}`.slice(0, 1000),
      lattice: model.lattice,
      dynamics:
        study.dynamics.model === 'rcsj'
          ? { ...study.dynamics, Q: single(nodes.Q) }
          : study.dynamics,
      experiment: { kind, ramp: ramps ? ramp : undefined, criterion: reducedCriterion(study) },
      conditions,
      sampling: {
        time,
        dt,
        seed,
        warmup: allowance.survey ? Math.min(warmup ?? 200, 200) : warmup,
      },
    })
  const { leastTime } = EXPERIMENTS[kind].fits!
  if (!leastTime) return { ...withTime(), sampling: study.sampling }

  let time = leastTime * (allowance.survey ? 1 : 2)
  const next = (): number => Math.round(time * Math.SQRT2)
  while (time < allowance.enoughTime && costOf(withTime(next())) <= allowance.seconds) time = next()
  return withTime(Number(time.toPrecision(2)))
}

function reducedCriterion({ experiment }: Study): number | undefined {
  return typeof experiment.criterion === 'number' ? experiment.criterion : undefined
}

/** Estimated seconds of one core. */
export function costOf(study: Study): number {
  return planTasks(expandStudy(study)).reduce((sum, task) => sum + task.cost, 0)
}

/** Whether a stored run has the ordered physics, covers the needs, and is about as fine and precise. */
export function satisfies(stored: Study, order: GridOrder): boolean {
  const [have, want] = [stored, order.study].map(expandStudy)
  const physics = new Set([...have, ...want].map(physicsKey()))
  if (physics.size > 1) return false

  const [sampled, wanted] = [have, want].map((points) => resolveSampling(points[0], points.length))
  const rushed = stored.sampling.warmup !== undefined && sampled.warmup < 0.5 * wanted.warmup
  if (sampled.time < 0.45 * wanted.time || rushed) return false

  const axes = COORDINATES.filter((key) => key !== 'direction').map((key) => ({
    key,
    values: valuesOf(have, key),
  }))
  const ways = stored.experiment.ramp?.back ? 2 : 1
  const full = axes.reduce((product, { values }) => product * values.length, ways) === have.length
  return (
    full && axes.every(({ key, values }) => covers(values, valuesOf(want, key), order.needs[key]))
  )
}

/** All that a point's result depends on, but for its coordinates. */
function physicsKey(): (point: Point) => string {
  const lattices = new Map<unknown, string>()
  return ({ lattice, dynamics, experiment: { kind, ramp, criterion }, sampling }) => {
    if (!lattices.has(lattice)) lattices.set(lattice, JSON.stringify(lattice, sortedKeys))
    const drawn = lattice.kind === 'random' || lattice.disorder
    const C0 = dynamics.model === 'rcsj' ? dynamics.C0 : 0
    const rest = [dynamics.model, C0, kind, ramp, criterion, sampling.dt, drawn ? sampling.seed : 0]
    return lattices.get(lattice) + JSON.stringify(rest)
  }
}

function sortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
}

function valuesOf(points: Point[], key: Coordinate): number[] {
  const values = new Set(points.map(({ parameters }) => Number(parameters[key] ?? 0)))
  return [...values].sort((a, b) => a - b)
}

function covers(
  have: number[],
  planned: number[],
  { interval: [low, high], exactly }: Needs[Coordinate],
): boolean {
  const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.abs(b) + 1e-9
  if (exactly) return planned.every((value) => have.some((node) => same(node, value)))
  const [first, last] = [have[0], have.at(-1)!]
  if (!(first < low || same(first, low)) || !(last > high || same(last, high))) return false
  const tooWide = (from: number, to: number): boolean =>
    to > low && from < high && planned.filter((value) => value > from && value < to).length > 2
  return (
    have.length >= Math.min(3, planned.length) &&
    !have.slice(1).some((to, i) => tooWide(have[i], to))
  )
}
