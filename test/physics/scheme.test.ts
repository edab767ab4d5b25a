import { expect, test } from 'vitest'
import { planExtension, planTasks } from '../../core/experiments/engine.ts'
import { junction, pointsOf, resultsOf, sigmas, simulate, square } from './simulate.ts'

const study = (changes) => ({
  lattice: square(4),
  dynamics: { model: 'rsj' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: 1 },
  ...changes,
  sampling: { time: 400, warmup: 100, replicas: 4, ...changes.sampling },
})
const noHeat = { experiment: { kind: 'kubo', heat: false } }

test.each([
  ['a heat current', {}, 'paper', 0.04],
  ['no heat current', noHeat, 'accurate', 0.192],
  ['a given step', { ...noHeat, sampling: { dt: 0.05 } }, 'paper', 0.05],
  ['a given step and scheme', { sampling: { dt: 0.1, scheme: 'accurate' } }, 'accurate', 0.1],
  ["the paper's scheme", { ...noHeat, sampling: { scheme: 'paper' } }, 'paper', 0.04],
  ['a large Q', { ...noHeat, dynamics: { model: 'rcsj', Q: 3 } }, 'accurate', 0.384],
  ['Langevin dynamics', { ...noHeat, dynamics: { model: 'langevin' } }, 'paper', 0.02],
])('%s takes its scheme and step', (_, changes, scheme, dt) => {
  const [{ sampling }] = simulate(study(changes)).points
  expect(sampling.scheme).toBe(scheme)
  expect(sampling.dt).toBeCloseTo(dt, 10)
})

test('the heat current is left out in silence where that was asked for, and otherwise with a remark', () => {
  const remarks = (changes) => {
    const [{ results, warnings }] = simulate(study(changes)).points
    expect(Object.keys(results)).toEqual(['resistivity', 'energy'])
    return warnings.filter((warning) => warning.includes('heat current'))
  }
  expect(remarks(noHeat)).toEqual([])
  expect(remarks({ sampling: { scheme: 'accurate' } })).toHaveLength(1)
  const both = { experiment: { kind: 'kubo', heat: true }, sampling: { scheme: 'accurate' } }
  expect(() => pointsOf(study(both))).toThrow(/has no heat current/)
})

test('the longer step is refused where only it is unstable', () => {
  const plan = (scheme) => () => planTasks(pointsOf(study({ sampling: { dt: 0.6, scheme } })))
  expect(plan('accurate')).toThrow(/must be below 0.545/)
  expect(plan('paper')).not.toThrow()
})

test('the extension of a plan that names no scheme keeps the step of the paper', () => {
  const points = pointsOf(study(noHeat))
  const old = planTasks(points).map(({ scheme, ...task }) => task)
  for (const hasState of [true, false]) {
    const tasks = planExtension(points, old, new Map([[0, 400]]), () => hasState)
    expect(tasks.map((task) => task.scheme)).toEqual([undefined])
  }
})

test('the default step gives the activated voltage of Ambegaokar and Halperin', () => {
  const [temperature, current, count] = [0.4, 0.4, 400]
  const besselI0 = (z) =>
    Array.from({ length: 64 }, (_, k) => Math.exp(z * Math.cos((Math.PI * k) / 32))).reduce(
      (a, b) => a + b,
    ) / 64
  let integral = 0
  for (let k = 0.5; k < count; k++) {
    const x = (2 * Math.PI * k) / count
    integral +=
      Math.exp((-current * x) / temperature) * besselI0((2 * Math.sin(x / 2)) / temperature)
  }
  const exact =
    (temperature * count * -Math.expm1((-2 * Math.PI * current) / temperature)) /
    (2 * Math.PI * integral)
  const [{ voltage }] = resultsOf({
    lattice: junction(),
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { temperature, current },
    sampling: { time: 2e6 },
  })
  expect(voltage.error / exact).toBeLessThan(0.012)
  expect(sigmas(voltage, exact)).toBeLessThan(3)
})

test('the points of an I–V curve share their step, which leaves dV/dI smooth', () => {
  const current = { from: 2.5, to: 2.72, count: 12 }
  const { points } = simulate({
    lattice: junction(),
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { current },
  })
  for (const { parameters, results } of points) {
    const exact = parameters.current / Math.sqrt(parameters.current ** 2 - 1)
    expect(results.differentialResistance.value).toBeCloseTo(exact, 2)
  }
})
