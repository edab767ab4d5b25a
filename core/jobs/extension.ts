import { InputError } from '../errors.ts'
import { planExtension } from '../experiments/engine.ts'
import type { Project } from '../project/project.ts'
import type { PrecisionGoal, StoredPoint } from '../project/types.ts'
import { LIMITS } from '../study/document/limits.ts'
import { expandStudy } from '../study/sweep/sweep.ts'

export interface Precision {
  quantity: string
  /** The wanted error over the value's magnitude. */
  relative?: number
  /** The wanted error, in reduced units. */
  absolute?: number
}

/** Exactly one of: more time for each point, a factor on each point's time, or a precision. */
export interface Extension {
  time?: number
  factor?: number
  precision?: Precision
}

/** A value that is truly zero never reaches a relative precision, so the search must end. */
const MAX_GROWTH = 100
/** Errors are estimates too, so a round goes no further than this before looking again. */
const MAX_GROWTH_PER_ROUND = 8
const MIN_GROWTH_PER_ROUND = 1.25
const OVERSHOOT = 1.1

/** Plans more work for a finished run. False if it already has the wanted precision. */
export function beginExtension(project: Project, id: string, extension: Extension): boolean {
  const { time, factor, precision } = extension
  if ([time, factor, precision].filter((way) => way !== undefined).length !== 1) {
    throw new InputError('Extend a run by exactly one of: a time, a factor or a precision.')
  }
  const run = project.runs.get(id)
  if (run.status !== 'done') {
    throw new InputError(`The run "${run.name}" is ${run.status}. Finish it before extending it.`)
  }
  const points = project.points(id).all()
  let extra = (point: StoredPoint): number => time ?? point.sampling.time * (factor! - 1)
  if (precision) {
    const goal = toGoal(precision, points)
    if (!points.some((point) => shortfall(point, goal) > 1)) return false
    project.runs.setGoal(id, goal)
    extra = (point) => timeTowards(goal, point)
  }
  if (points.some((point) => point.sampling.time + extra(point) > LIMITS.time)) {
    throw new InputError(
      `That is past the limit of ${LIMITS.time.toExponential()} in time a point.`,
    )
  }
  if (!addTime(project, id, points, extra)) {
    throw new InputError(`More time would not change the results of the run "${run.name}".`)
  }
  return true
}

/** After a plan is done: plans the next round towards the run's precision, if it needs one. */
export function continueExtension(project: Project, id: string): { more: boolean; note?: string } {
  const goal = project.runs.goal(id)
  if (!goal) return { more: false }
  const points = project.points(id).all()
  if (addTime(project, id, points, (point) => timeTowards(goal, point))) return { more: true }
  const short = points.filter((point) => shortfall(point, goal) > 1).length
  if (short === 0) return { more: false }
  const note =
    `${short} of ${points.length} points did not reach the wanted precision in ${goal.quantity} ` +
    `within ${MAX_GROWTH} times the sampling time. A value near zero needs an absolute precision.`
  return { more: false, note }
}

function toGoal(precision: Precision, points: StoredPoint[]): PrecisionGoal {
  const { quantity, relative, absolute } = precision
  const known = [...new Set(points.flatMap((point) => Object.keys(point.results)))]
  if (!known.includes(quantity)) {
    const message = `the run has no result ${JSON.stringify(quantity)}. It has ${known.join(', ')}.`
    throw new InputError(message, 'quantity')
  }
  if (relative === undefined && absolute === undefined) {
    throw new InputError('give a relative or an absolute error to reach.', 'precision')
  }
  const longest = points.reduce((most, point) => Math.max(most, point.sampling.time), 0)
  return { ...precision, maxTime: MAX_GROWTH * longest }
}

/** The point's error over the wanted one. */
function shortfall(point: StoredPoint, goal: PrecisionGoal): number {
  const result = point.results[goal.quantity]
  if (!result?.error) return 0
  return result.error / Math.max(goal.absolute ?? 0, (goal.relative ?? 0) * Math.abs(result.value))
}

function timeTowards(goal: PrecisionGoal, point: StoredPoint): number {
  const ratio = shortfall(point, goal)
  const { time } = point.sampling
  if (ratio <= 1 || time * MIN_GROWTH_PER_ROUND > goal.maxTime) return 0
  const needed = Math.max(MIN_GROWTH_PER_ROUND, OVERSHOOT * ratio ** 2)
  return Math.min(time * Math.min(needed, MAX_GROWTH_PER_ROUND), goal.maxTime) - time
}

function addTime(
  project: Project,
  id: string,
  points: StoredPoint[],
  extra: (point: StoredPoint) => number,
): boolean {
  const times = points.map((point) => [point.index, extra(point)] as const)
  const work = project.work(id)
  const tasks = planExtension(
    expandStudy(project.runs.study(id)),
    work.plans().flat(),
    new Map(times.filter(([, time]) => time > 0)),
    (task) => work.hasState(task),
  )
  if (tasks.length === 0) return false
  project.store.write(() => {
    work.addPlan(tasks)
    project.runs.addProgress(id, 0, 0)
  })
  return true
}
