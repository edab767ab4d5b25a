import { expect, it } from 'vitest'
import { compareRuns, verdictOn } from '../../core/lab/checks/compare.ts'
import { routeStudies } from '../../core/lab/checks/studies.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { openLab, quickStudy } from './helpers.ts'

async function completed(lab, check) {
  expect(check).toMatchObject({ done: false, verdict: expect.stringMatching(/No verdict yet/) })
  for (const { id } of check.runs) await lab.finished(id)
  return callMethod(lab, 'checks.get', { id: check.id })
}

const strip = quickStudy({
  lattice: { kind: 'square', nx: 6, ny: 6 },
  conditions: { temperature: 0.7, filling: 0.1 },
  sampling: { time: 200_000 },
})

it('finds the three routes in agreement at the default drives @slow', async () => {
  const lab = openLab(':memory:', 2)
  const check = await completed(lab, await callMethod(lab, 'checks.routes', { study: strip }))
  expect(check.rows.map(({ quantity, values }) => [quantity, values.map(Boolean)])).toEqual(
    expect.arrayContaining([
      ['resistivity', [true, false, true]],
      ['nernst', [true, true, true]],
      ['heatConductivity', [true, true, false]],
    ]),
  )
  expect(check.verdict).toMatch(/^All \d results agree/)
  expect(check.runs).toHaveLength(3)
  for (const { id } of check.runs) {
    expect(lab.getRun(id).study.lattice.boundary).toEqual({ x: 'open', y: 'periodic' })
  }
})

it('shows a current that is past the linear regime @slow', async () => {
  const lab = openLab()
  const input = { study: { ...strip, sampling: { time: 20_000 } }, current: 1.5 }
  const check = await completed(lab, await callMethod(lab, 'checks.routes', input))
  expect(check.rows.find(({ quantity }) => quantity === 'resistivity').agrees).toBe(false)
  expect(check.verdict).toMatch(/differ by more than 3 standard errors/)
})

it('gives the routes the same disorder and independent noise', () => {
  const study = parseStudy(quickStudy({ lattice: { kind: 'random', size: 5, dMin: 0.6 } }))
  const points = Object.values(routeStudies(study, {}).studies).map((s) => expandStudy(s)[0])
  expect(new Set(points.map(({ sampling }) => sampling.seed)).size).toBe(3)
  const original = buildLattice(expandStudy(study)[0].lattice, study.sampling.seed)
  for (const { lattice, sampling } of points) {
    expect(buildLattice(lattice, sampling.seed).y).toEqual(original.y)
  }
})

it.each([
  [{ nernst: 0.02, resistivity: '1%' }, { nernst: 0.02 }],
  [{ resistivity: '1%' }, undefined],
  ['1.5% of range', undefined],
])('holds the routes to no precision but that of the Nernst signal: %j', (precision, kept) => {
  const { studies } = routeStudies(parseStudy({ ...strip, sampling: { precision } }), {})
  expect(Object.keys(studies)).toHaveLength(3)
  for (const { sampling } of Object.values(studies)) expect(sampling.precision).toEqual(kept)
})

it('starts no run if one of the routes cannot run', async () => {
  const lab = openLab()
  const steep = callMethod(lab, 'checks.routes', { study: strip, gradient: 5 })
  await expect(steep).rejects.toThrow(/below zero/)
  expect(lab.project.empty).toBe(true)
})

it("measures the known bias of Euler's step @slow", async () => {
  const [side, temperature, dt] = [6, 0.01, 0.08]
  const lab = openLab()
  const run = await lab.runStudy({
    lattice: { kind: 'square', nx: side },
    dynamics: { model: 'langevin' },
    experiment: { kind: 'equilibrium' },
    conditions: { temperature },
    sampling: { time: 20_000, dt },
  })
  const check = await completed(lab, await callMethod(lab, 'checks.timeStep', { id: run.id }))

  // A spin wave of stiffness k holds the energy T / (2 − k dt).
  const waves = Array.from({ length: side }, (_, n) => 2 - 2 * Math.cos((2 * Math.PI * n) / side))
  const stiffnesses = waves.flatMap((x) => waves.map((y) => x + y)).slice(1)
  const energy = (step) =>
    stiffnesses.reduce((sum, k) => sum + temperature / (2 - k * step), 0) / side ** 2
  const row = check.rows.find(({ quantity }) => quantity === 'energy')
  expect(row.differences[0].value / (energy(dt / 2) - energy(dt))).toBeCloseTo(1, 1)
  expect(row.agrees).toBe(false)
  expect(await callMethod(lab, 'checks.ofRun', { id: run.id })).toEqual([check])
})

it('adds errors in quadrature, and compares exact results by their size', () => {
  const run = (label, voltage, energy) => ({
    label,
    points: [{ index: 0, parameters: {}, results: { voltage, energy } }],
  })
  const rows = compareRuns(
    [
      run('A', { value: 10, error: 3 }, { value: -2, error: 0 }),
      run('B', { value: 20, error: 4 }, { value: -2.1, error: 0 }),
    ],
    [],
  )
  expect(rows[0].differences).toEqual([{ label: 'B − A', value: 10, error: 5, sigmas: 2 }])
  expect(rows.map(({ agrees }) => agrees)).toEqual([true, false])
  expect(verdictOn([rows[0]])).toMatch(/agree.*more sampling time/)
})
