import fc from 'fast-check'
import { expect, it } from 'vitest'
import { restoredPlan, startTask, storedPlan } from '../../core/experiments/engine.ts'
import { coarseToFine } from '../../core/jobs/coarse-to-fine.ts'
import { Ledger } from '../../core/jobs/ledger.ts'
import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { openLab, quickStudy } from '../lab/helpers.ts'

function mapStudy({ fillings, currents, temperature = 0.1, realizations = 1, ramp, replicas = 4 }) {
  return {
    lattice: {
      kind: 'square',
      nx: 6,
      boundary: { y: 'open' },
      realizations,
      disorder: { icSpread: 0.1 },
    },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current', ...(ramp && { ramp: { over: 'current' } }) },
    conditions: {
      temperature,
      filling: { from: 0, to: 1, count: fillings },
      current: { from: 0, to: 8, count: currents },
    },
    sampling: { replicas },
  }
}

it('gives back any plan that it stored', () => {
  const size = fc.integer({ min: 2, max: 5 })
  const shapes = fc.record({
    fillings: size,
    currents: size,
    realizations: size,
    replicas: size,
    temperature: fc.constantFrom(0, 0.1),
    ramp: fc.boolean(),
  })
  const property = fc.property(shapes, (shape) => {
    const { tasks } = planStudy(mapStudy(shape))
    expect(tasks).not.toEqual([])
    expect(restoredPlan(JSON.parse(JSON.stringify(storedPlan(tasks))))).toEqual(tasks)
  })
  fc.assert(property, { seed: 1, numRuns: 20 })
})

it('stores a task in a size that does not grow with its ramp', () => {
  const { tasks } = planStudy(
    mapStudy({ fillings: 3, currents: 101, realizations: 100, ramp: true }),
  )
  expect(JSON.stringify(storedPlan(tasks)).length / tasks.length).toBeLessThan(250)
})

it('refuses a study whose sums no project could hold @slow', () => {
  const study = mapStudy({ fillings: 101, currents: 401, realizations: 1000, ramp: true })
  expect(() => planStudy(study)).toThrow(/realizations.*limit/)
})

it('covers the whole of a map with the first tenth of its tasks', () => {
  const { study, tasks } = planStudy(mapStudy({ fillings: 21, currents: 41 }))
  const ordered = coarseToFine(tasks, studyGrid(study))
  expect(ordered.toSorted((a, b) => a.index - b.index)).toEqual(tasks)
  const early = new Set(ordered.slice(0, tasks.length / 10).flatMap((task) => task.points))
  for (let row = 0; row < 21; row += 4)
    for (let column = 0; column < 41; column += 4) expect(early).toContain(41 * row + column)
})

it('estimates after a restart the points that were left waiting @slow', async () => {
  const lab = openLab()
  const id = storeRun(lab.project, planStudy(quickStudy()))
  const ledger = new Ledger(lab.project, id)
  const checkpoints = ledger.plan.map((task) => {
    const run = startTask(task, ledger.grid.pointAt)
    run.advance(Infinity)
    return { task: task.index, progress: 1, done: true, harvests: run.takeHarvests() }
  })
  expect([ledger.record(checkpoints, undefined, -1), ledger.complete]).toEqual([0, false])
  lab.resume(id)
  const { points } = await lab.finished(id)
  expect(points).toHaveLength(3)
  expect(points).toEqual((await lab.runStudy(quickStudy())).points)
})
