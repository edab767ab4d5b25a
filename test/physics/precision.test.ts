import { describe, expect, test } from 'vitest'
import {
  estimatePoint,
  planExtension,
  planTasks,
  startTask,
} from '../../core/experiments/engine.ts'
import { junctionVoltage } from '../../tools/example/ambegaokar-halperin.ts'
import { junction, pointsOf, runTasks, sigmas, simulate, square } from './simulate.ts'

const study = (conditions, sampling, more = {}) => ({
  lattice: junction(),
  dynamics: { model: 'rsj' },
  experiment: { kind: 'current' },
  conditions,
  sampling,
  ...more,
})
const warm = { temperature: 0.1, current: [0.2, 0.9, 3] }

test('each point takes the time that its error needs, and meets the exact curve', () => {
  const [coarse, fine] = [0.05, 0.004].map(
    (voltage) => simulate(study(warm, { precision: { voltage } })).points,
  )
  fine.forEach(({ parameters, results: { voltage }, warnings }, i) => {
    expect(warnings).toEqual([])
    expect(voltage.error).toBeLessThanOrEqual(0.004)
    expect(coarse[i].results.voltage.error).toBeLessThanOrEqual(0.05)
    expect(sigmas(voltage, junctionVoltage(parameters.current, 0.1))).toBeLessThan(4)
  })
  expect(fine[1].sampling.time).toBeGreaterThan(5 * coarse[1].sampling.time)
  expect(fine[1].sampling.time).toBeGreaterThan(1.5 * fine[0].sampling.time)
})

test('rare slips neither bias the mean nor flatter the error @slow', () => {
  // The least time holds about one slip here. Equal points of a sweep have noise of their own.
  const conditions = { temperature: 0.03, current: Array(150).fill(0.8) }
  const found = simulate(study(conditions, { precision: { voltage: 0.004 } })).points.map(
    ({ results }) => results.voltage,
  )
  const exact = junctionVoltage(0.8, 0.03)
  const mean = (term) => found.reduce((sum, result) => sum + term(result), 0) / found.length
  const error = Math.sqrt(mean((result) => result.error ** 2))
  expect(Math.abs(mean(({ value }) => value) - exact) / error).toBeLessThan(0.3)
  const scatter = Math.sqrt(mean(({ value }) => (value - exact) ** 2)) / error
  expect(scatter).toBeGreaterThan(0.7)
  expect(scatter).toBeLessThan(1.3)
})

test('a unit, a percentage and a share of the range mean what they say', () => {
  const sample = { criticalCurrent: '1 uA', resistance: '50 Ohm' }
  const conditions = { temperature: '2 K', current: ['1 uA', '2 uA'] }
  const voltages = (precision) =>
    simulate(study(conditions, { precision }, { sample })).points.map((p) => p.results.voltage)
  expect(voltages({ voltage: '0.5 uV' })).toEqual(voltages({ voltage: 0.01 }))
  expect(voltages('0.5% of range')).toEqual(voltages({ voltage: 0.01 }))
  for (const { value, error } of voltages({ voltage: '2%' })) {
    expect(error / value).toBeLessThanOrEqual(0.02)
    expect(error / value).toBeGreaterThan(0.003)
  }
})

test('without a current, the range is the reduced unit, or a result that is larger @slow', () => {
  const pointOf = (kind, dynamics, precision) =>
    simulate({
      lattice: square(4),
      dynamics,
      experiment: { kind },
      conditions: { temperature: 1, filling: 0.125 },
      sampling: { precision, replicas: 4 },
    }).points[0]
  const langevin = { model: 'langevin' }
  const named = { resistivity: 0.02, nernst: 0.02, heatConductivity: 0.02 }
  expect(pointOf('kubo', langevin, '2% of range')).toEqual(pointOf('kubo', langevin, named))

  const { results, warnings } = pointOf('kubo', { model: 'rsj' }, '2% of range')
  expect(warnings).toEqual([])
  expect(results.heatConductivity.value).toBeGreaterThan(4)
  expect(results.heatConductivity.error).toBeLessThan(0.02 * results.heatConductivity.value)
  expect(results.resistivity.error).toBeLessThanOrEqual(0.02)

  // A share of κ itself is within reach here, and the same share of the reduced unit is not.
  const cold = (precision) =>
    simulate({
      lattice: square(4),
      dynamics: { model: 'rsj' },
      experiment: { kind: 'kubo' },
      conditions: { temperature: 0.05 },
      sampling: { precision, replicas: 4, time: 30_000 },
    }).points[0].warnings.join()
  expect(cold('1% of range')).not.toMatch(/error of heatConductivity/)
  expect(cold({ heatConductivity: 0.01 })).toMatch(/error of heatConductivity/)

  const { specificHeat } = pointOf('equilibrium', langevin, '2% of range').results
  expect(specificHeat.error).toBeLessThanOrEqual(0.02 * Math.max(1, specificHeat.value))
})

test('short stretches do not lower the specific heat @slow', () => {
  // Each of the 15 spin waves holds T/2, and a stretch has only four snapshots.
  const { points } = simulate({
    lattice: square(4),
    dynamics: { model: 'langevin' },
    experiment: { kind: 'equilibrium' },
    conditions: { temperature: Array(100).fill(0.01) },
    sampling: { precision: { specificHeat: 1 }, time: 120, warmup: 10, dt: 0.005 },
  })
  const total = points.reduce((sum, { results }) => sum + results.specificHeat.value, 0)
  expect(total / points.length / (15 / 32)).toBeCloseTo(1, 1)
})

test('only a point that has reached its cap blames the cap', () => {
  const asking = (voltage) =>
    pointsOf(study({ temperature: 0.1, current: 0.9 }, { precision: { voltage }, replicas: 8 }))
  const [points, harvests] = [asking(0.01), [[]]]
  runTasks(points, planTasks(points), harvests)
  // As if the two tasks had turned out to differ by more than each could tell.
  expect(estimatePoint(asking(0.002)[0], harvests[0]).warnings).toEqual([
    expect.stringMatching(/is \d\.?\d? times.*groups of four/),
  ])
})

test('a point stops at the cap on time, and says so', () => {
  const sampling = (voltage) => ({ precision: { voltage }, time: 20_000 })
  const [pinned, running] = simulate(
    study({ temperature: 0.02, current: [0.1, 2] }, sampling('0.01%')),
  ).points
  expect(running.sampling.time / 20_000).toBeCloseTo(1, 1)
  expect(running.warnings).toEqual([expect.stringMatching(/sampling\.precision.*cap on time/)])
  expect(pinned.warnings).toEqual([expect.stringMatching(/cannot be told from zero/)])
})

test('without noise it gives √(I² − 1), also just above Ic', () => {
  const currents = [0.5, 1.001, 1.5]
  const { points } = simulate(study({ current: currents }, { precision: { voltage: 0.002 } }))
  points.forEach(({ results }, i) =>
    expect(
      Math.abs(results.voltage.value - Math.sqrt(Math.max(0, currents[i] ** 2 - 1))),
    ).toBeLessThan(0.004),
  )
})

test('tasks share the work of a point, over replicas and realizations @slow', () => {
  const lattice = { ...square(4), disorder: { icSpread: 0.01 }, realizations: 3 }
  const [{ results, sampling }] = simulate({
    lattice,
    dynamics: { model: 'langevin' },
    experiment: { kind: 'kubo' },
    conditions: { temperature: 0.8, filling: 0.125 },
    sampling: { precision: { resistivity: '2%' }, replicas: 6 },
  }).points
  expect(sampling.replicas).toBe(6)
  expect(results.resistivity.error / results.resistivity.value).toBeLessThan(0.03)
  expect(results.resistivity.error / results.resistivity.value).toBeGreaterThan(0.008)
})

test('resuming in any round of a ramp changes no bit, and progress never falls @slow', () => {
  const experiment = { kind: 'current', ramp: { over: 'current' }, trace: true }
  const points = pointsOf(
    study(warm, { precision: { voltage: 0.02 }, replicas: 4 }, { experiment }),
  )
  const [task] = planTasks(points)
  const straight = startTask(task, (index) => points[index])
  straight.advance(Infinity)
  const harvests = []
  let run = startTask(task, (index) => points[index])
  for (let block = 0, before = 0; !run.done; block++, before = run.progress) {
    run.advance(0)
    expect(run.progress).toBeGreaterThanOrEqual(before)
    harvests.push(...run.takeHarvests())
    if (block % 37 > 0) continue
    const saved = run.checkpoint()
    run.release()
    run = startTask(task, (index) => points[index], saved)
  }
  expect(harvests).toEqual(straight.takeHarvests())
})

test.each([true, false])('an extension adds just its time; final states kept: %s', (kept) => {
  const points = pointsOf(
    study({ temperature: 0.1, current: 0.9 }, { precision: { voltage: 0.02 } }),
  )
  const [tasks, harvests] = [planTasks(points), [[]]]
  const states = runTasks(points, tasks, harvests)
  const before = estimatePoint(points[0], harvests[0]).sampling.time
  runTasks(
    points,
    planExtension(points, tasks, new Map([[0, 50_000]]), () => kept),
    harvests,
    states,
  )
  expect((estimatePoint(points[0], harvests[0]).sampling.time - before) / 50_000).toBeCloseTo(1, 1)
})

describe('a precision is refused, with its cause', () => {
  test.each([
    [{ voltge: 0.1 }, {}, /precision\.voltge.*did you mean "voltage"/],
    [{ electricField: 0.1 }, {}, /give one of voltage/],
    [{ voltage: '1 uV' }, {}, /needs a "sample"/],
    [
      { voltage: '1 uA' },
      { sample: { criticalCurrent: '1 uA', resistance: '1 Ohm' } },
      /is a current/,
    ],
    [{ voltage: 0 }, {}, /precision\.voltage.*above 0/],
    [{ voltage: '0%' }, {}, /cannot be reached/],
    [{}, {}, /names no result/],
    ['2%', {}, /of range/],
    [{ energy: 0.1 }, { experiment: { kind: 'anneal' } }, /does not suit the experiment "anneal"/],
  ])('%j', (precision, more, message) => {
    expect(() => pointsOf(study({ temperature: 0.1 }, { precision }, more))).toThrow(message)
  })
})
