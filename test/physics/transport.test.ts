import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { junctionVoltage } from '../../tools/example/ambegaokar-halperin.ts'
import { junction, resultsOf, sigmas, simulate, square, squid } from './simulate.ts'

const rsj = { model: 'rsj' }
const driven = (lattice, conditions, more = {}) => ({
  lattice,
  dynamics: rsj,
  experiment: { kind: 'current' },
  conditions,
  ...more,
})
const searched = (lattice, conditions, more = {}) =>
  resultsOf(driven(lattice, conditions, { experiment: { kind: 'critical-current' }, ...more }))
const voltages = (study) => resultsOf(study).map((results) => results.voltage.value)
const expectWithin = (value, exact, share) =>
  expect(Math.abs(value / exact - 1), `${value} for ${exact}`).toBeLessThan(share)

describe('one junction', () => {
  test('has V = √(I² − 1), and its slope', () => {
    const current = [0.5, 0.99, 1.05, 1.48, 1.5, 1.52, 3, 200]
    const results = resultsOf(driven(junction(), { current }))
    current.forEach((i, k) =>
      expect(results[k].voltage.value).toBeCloseTo(Math.sqrt(Math.max(0, i * i - 1)), 2),
    )
    expectWithin(results[4].differentialResistance.value, 1.5 / Math.sqrt(1.25), 0.005)
    expectWithin(results[4].ivExponent.value, 2.25 / 1.25, 0.005)
  })

  test('between two resistors to ground has twice that under Langevin dynamics', () => {
    expectWithin(
      voltages(driven(junction(), { current: 2 }, { dynamics: { model: 'langevin' } }))[0],
      2 * Math.sqrt(3),
      0.002,
    )
  })

  test('keeps its precision over 10⁶ time units @slow', () => {
    const [short, long] = [1e4, 1e6].map(
      (time) => voltages(driven(junction(), { current: 1.2 }, { sampling: { time } }))[0],
    )
    expectWithin(long, short, 1e-4)
  })

  test('escapes at the activated rate of Gaussian noise @slow', () => {
    // The barrier is 5.4 T high.
    const [{ voltage }] = resultsOf(
      driven(
        junction(),
        { current: 0.6, temperature: 0.09 },
        { sampling: { time: 4e6, dt: 0.02 } },
      ),
    )
    expect(voltage.error / voltage.value).toBeLessThan(0.04)
    expect(sigmas(voltage, junctionVoltage(0.6, 0.09))).toBeLessThan(4)
  })

  test('switches at Ic and retraps near 4 / πQ @slow', () => {
    const experiment = { kind: 'current', ramp: { over: 'current' } }
    const { curves } = simulate(
      driven(
        junction(),
        { current: { from: 0.0025, to: 1.1025, count: 221 } },
        { dynamics: { model: 'rcsj', Q: 10 }, experiment },
      ),
    )
    const { switchingCurrent, retrappingCurrent } = Object.assign(
      {},
      ...curves.map((curve) => curve.results),
    )
    expect(switchingCurrent.value).toBeCloseTo(1, 2)
    expectWithin(retrappingCurrent.value, 4 / (10 * Math.PI), 0.03)
  })

  test('with a second harmonic carries the maximum of sin γ + h sin 2γ', () => {
    expectWithin(
      searched(junction({ harmonic: 0.5 }), {})[0].criticalCurrent.value,
      (3 * Math.sqrt(3)) / 4,
      0.001,
    )
  })

  test('has a voltage trace that peaks at I + 1', () => {
    const [{ details }] = simulate(
      driven(junction(), { current: 1.2 }, { experiment: { kind: 'current', trace: true } }),
    ).points
    expect(Math.max(...details.trace.values)).toBeCloseTo(2.2, 1)
    expect(Math.min(...details.trace.values)).toBeCloseTo(0.2, 1)
  })
})

describe('a SQUID', () => {
  const filling = [0, 0.2, 0.4, 0.5, 0.75, 1]
  test.each([0, Math.PI])('with a phase offset of %f follows 2 |cos πf|', (phase) => {
    searched(squid({ phase }), { filling }).forEach((results, k) => {
      const exact = 2 * Math.abs(Math.cos(Math.PI * filling[k] + phase / 2))
      expect(Math.abs(results.criticalCurrent.value - exact)).toBeLessThan(1e-3)
      expect(Math.abs(results.negativeCriticalCurrent.value - exact)).toBeLessThan(1e-3)
    })
  })

  test('with one second harmonic is a diode, which the field reverses', () => {
    const [up, down] = searched(squid({ harmonic: 0.4 }), { filling: [0.25, -0.25] })
    expect(Math.abs(up.criticalCurrent.value - up.negativeCriticalCurrent.value)).toBeGreaterThan(
      0.1,
    )
    expect(up.criticalCurrent.value).toBeCloseTo(down.negativeCriticalCurrent.value, 2)
  })
})

describe('an array between busbars', () => {
  const array = square(4, 5, 'open', 'open')

  test('acts as 4 junctions in series and 4 in parallel, also between its probes', () => {
    const [results] = resultsOf(
      driven({ ...array, terminals: { probes: { inset: 0.25 } } }, { current: 8 }),
    )
    expectWithin(results.voltage.value, 4 * Math.sqrt(3), 0.002)
    expectWithin(results.probeVoltage.value, 2 * Math.sqrt(3), 0.002)
    expectWithin(searched(array, {})[0].criticalCurrent.value, 4, 0.001)
  })

  test('is no diode in a field, where its symmetric state turns unstable', () => {
    for (const seed of [1, 2, 3]) {
      const [results] = searched(
        square(3, 3, 'open', 'open'),
        { filling: 1 / 6 },
        { sampling: { seed } },
      )
      expect(results.criticalCurrent.value).toBeCloseTo(results.negativeCriticalCurrent.value, 2)
    }
  })

  test('has giant Shapiro steps', () => {
    const [first, second] = voltages(
      driven(array, { current: [3.6, 5.6], acAmplitude: 4, acFrequency: 0.6 }),
    )
    expectWithin(first, 4 * 0.6, 0.001)
    expectWithin(second, 2 * 4 * 0.6, 0.001)
  })

  test('conserves current in its time-averaged map', () => {
    const experiment = { kind: 'current', maps: true }
    const [{ details }] = simulate(
      driven(
        array,
        { current: 2, filling: 0.2, temperature: 0.2 },
        { experiment, sampling: { time: 8000 } },
      ),
    ).points
    const { from, to, y } = buildLattice({ ...array, realizations: 1 }, 1)
    for (const row of [0, 1, 2, 3]) {
      const across = details.maps.current.filter(
        (_, e) => y[from[e]] === row && y[to[e]] === row + 1,
      )
      expect(across.reduce((a, b) => a + b)).toBeCloseTo(2, 2)
    }
  })

  test('is refused when disorder cuts it in two', () => {
    expect(() =>
      simulate(driven({ ...array, disorder: { missingJunctions: 0.9 } }, { current: 1 })),
    ).toThrow(/connect/)
  })
})

test('a current density at f = 1/2 locks on a half-integer step', () => {
  const results = resultsOf(
    driven(square(4), { filling: 0.5, current: [0.42, 0.44], acAmplitude: 1, acFrequency: 0.6 }),
  )
  for (const { electricField } of results) expectWithin(electricField.value, 0.3, 0.001)
})

test.each([rsj, { model: 'rcsj', Q: 10 }])(
  'annealing finds the checkerboard at f = 1/2: %o',
  (dynamics) => {
    const [point] = simulate({
      lattice: square(4),
      dynamics,
      experiment: { kind: 'anneal' },
      conditions: { filling: 0.5 },
    }).points
    expect(point.results.energy.value).toBeCloseTo(-Math.SQRT2, 4)
    expect(point.results.vortexDensity.value).toBe(0.5)
    expect(point.details.state.vorticity.reduce((a, b) => a + b)).toBe(8)
    for (const current of point.details.state.current)
      expect(Math.abs(current)).toBeCloseTo(Math.SQRT1_2, 2)
  },
)

test('the helicity modulus is 1 − T/4 at low T, and vanishes at high T', () => {
  const [cold, hot] = resultsOf({
    lattice: square(8),
    dynamics: { model: 'rcsj', Q: 1 },
    experiment: { kind: 'equilibrium' },
    conditions: { temperature: [0.1, 2.5] },
    sampling: { time: 20_000 },
  })
  expect(cold.helicityModulus.value).toBeCloseTo(0.975, 2)
  expect(cold.specificHeat.value).toBeCloseTo(0.5, 1)
  expect(cold.vortexDensity.value).toBe(0)
  expect(sigmas(hot.helicityModulus, 0)).toBeLessThan(4)
  expect(hot.vortexDensity.value).toBeGreaterThan(0.2)
})
