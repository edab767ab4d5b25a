import { expect, it } from 'vitest'
import { compactProject } from '../../core/jobs/compact.ts'
import { endlessStudy, openLab, quickStudy, scratch } from '../lab/helpers.ts'

const energy = ({ results }) => results.energy

/** Nine times the time gives a third of the error only if old and new samples are independent. */
function expectSharper(before, after) {
  const ratios = before.map((point, at) => {
    expect(after[at].sampling.time / point.sampling.time).toBeCloseTo(9, 0)
    const shift = energy(after[at]).value - energy(point).value
    expect(shift).not.toBe(0)
    expect(Math.abs(shift)).toBeLessThan(4 * energy(point).error)
    return energy(after[at]).error / energy(point).error
  })
  const mean = ratios.reduce((a, b) => a + b) / ratios.length
  expect(mean).toBeGreaterThan(0.22)
  expect(mean).toBeLessThan(0.48)
}

it('extends a run from its final states', async () => {
  const lab = openLab()
  const { id, points } = await lab.runStudy(quickStudy())
  lab.extend(id, { factor: 3 })
  await lab.finished(id)
  lab.extend(id, { factor: 3 })
  const extended = await lab.finished(id)
  expectSharper(points, extended.points)
  expect(extended.points[0].sampling.replicas).toBe(points[0].sampling.replicas)
  expect(extended.pointsDone).toBe(3)
})

it('compacts a project, whose runs keep their numbers and grow by fresh replicas @slow', async () => {
  const lab = openLab(scratch().project)
  const run = await lab.runStudy(quickStudy())
  const deleted = await lab.runStudy(quickStudy())
  lab.project.runs.delete([deleted.id])
  const paused = lab.startStudy(quickStudy())
  await lab.stop(paused, 'paused')

  const { before, after } = compactProject(lab.project)
  expect(after).toBeLessThan(before)
  expect(lab.project.runs.has(deleted.id)).toBe(false)
  expect(lab.getRun(run.id)).toEqual(run)
  lab.resume(paused)
  expect((await lab.finished(paused)).points).toEqual(run.points)

  lab.extend(run.id, { time: 8 * run.points[0].sampling.time })
  const { points } = await lab.finished(run.id)
  expectSharper(run.points, points)
  expect(points[0].sampling.replicas).toBeGreaterThan(run.points[0].sampling.replicas)
})

it('extends to a precision, only where it is lacking, and across a restart @slow', async () => {
  const { project } = scratch()
  const lab = openLab(project)
  const { id, points } = await lab.runStudy(
    quickStudy({ conditions: { temperature: [0.05, 1.2] } }),
  )
  const precision = { quantity: 'energy', absolute: energy(points[1]).error / 4 }
  expect(energy(points[0]).error).toBeLessThan(precision.absolute)
  expect(lab.extend(id, { precision })).toBe(true)
  await lab.close()

  const again = openLab(project)
  again.resume(id)
  const extended = await again.finished(id)
  expect(extended.points[0]).toEqual(points[0])
  expect(energy(extended.points[1]).error).toBeGreaterThan(0)
  expect(energy(extended.points[1]).error).toBeLessThanOrEqual(precision.absolute)
  expect(extended.message).toBeUndefined()
  expect(again.extend(id, { precision })).toBe(false)
})

it('gives up on a precision that is out of reach, and says so @slow', async () => {
  const lab = openLab()
  const study = quickStudy({ conditions: { temperature: 1 }, sampling: { time: 500, warmup: 5 } })
  const { id, points } = await lab.runStudy(study)
  lab.extend(id, { precision: { quantity: 'nernst', relative: 1e-4 } })
  const extended = await lab.finished(id)
  expect(extended.message).toMatch(/1 of 1 points did not reach/)
  expect(extended.points[0].sampling.time).toBeGreaterThan(points[0].sampling.time)
  expect(extended.points[0].sampling.time / points[0].sampling.time).toBeLessThan(110)
})

it('refuses an extension that makes no sense, and leaves the run as it was', async () => {
  const lab = openLab()
  const run = await lab.runStudy(quickStudy())
  const precision = { quantity: 'nersnt', relative: 0.1 }
  expect(() => lab.extend(run.id, { precision })).toThrow(/no result "nersnt".*nernst/)
  expect(() => lab.extend(run.id, { time: 1, factor: 2 })).toThrow(/exactly one/)
  expect(() => lab.extend(run.id, { factor: 1e300 })).toThrow(/limit/)
  expect(lab.getRun(run.id)).toEqual(run)
  expect(() => lab.extend(lab.startStudy(endlessStudy()), { time: 1 })).toThrow(/Finish it/)
})
