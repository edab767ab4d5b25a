import { expect } from 'vitest'
import { analyseCurves } from '../../core/analysis/curves.ts'
import { estimatePoint, planTasks, startTask } from '../../core/experiments/engine.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'

export const pointsOf = (study) => expandStudy(parseStudy(study))

/** Runs tasks in this thread, adding their harvests to `harvests`. Returns their final states. */
export function runTasks(points, tasks, harvests, states = new Map()) {
  for (const task of tasks) {
    const run = startTask(task, (index) => points[index], states.get(task.continues))
    run.advance(Infinity)
    for (const { point, data } of run.takeHarvests()) harvests[point].push(data)
    states.set(task.index, run.checkpoint())
  }
  return states
}

/** A whole study, without workers or a project. */
export function simulate(study) {
  const points = pointsOf(study)
  const harvests = points.map(() => [])
  runTasks(points, planTasks(points), harvests)
  const results = points.map((point) => estimatePoint(point, harvests[point.index]))
  return analyseCurves(results, points[0])
}

export const resultsOf = (study) => simulate(study).points.map((point) => point.results)

export const square = (nx, ny = nx, x = 'periodic', y = 'periodic') => ({
  kind: 'square',
  nx,
  ny,
  boundary: { x, y },
})

export { oneJunction as junction } from '../../core/lattice/one-junction.ts'

/** The difference of two estimates in standard errors. A plain number is exact. */
export function sigmas(a, b) {
  const other = typeof b === 'number' ? { value: b, error: 0 } : b
  return Math.abs(a.value - other.value) / Math.hypot(a.error, other.error)
}

/** Every earlier result is still there, within four errors and with an error of about the same size. */
export function expectAgreement(results, earlier) {
  expect(Object.keys(earlier).length).toBeGreaterThan(0)
  for (const [key, before] of Object.entries(earlier)) {
    const allowed = 4 * Math.hypot(before.error, Math.min(results[key].error, 3 * before.error))
    expect(Math.abs(results[key].value - before.value), key).toBeLessThanOrEqual(allowed)
  }
}

export const squid = (second = {}) => ({
  kind: 'custom',
  islands: [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 0, y: 1 },
    { x: 1, y: 1 },
  ],
  junctions: [
    { from: 0, to: 1 },
    { from: 2, to: 3, ...second },
  ],
  terminals: { source: [0, 2], drain: [1, 3] },
})
