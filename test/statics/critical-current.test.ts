import { describe, expect, test } from 'vitest'
import { junction, square, squid } from '../physics/simulate.ts'
import { chain, grid, ring, run } from './networks.ts'

const search = { kind: 'critical-current' }
const bothWays = ({ values }) => [values.criticalCurrent, values.negativeCriticalCurrent]
const closeTo = (value, digits) => [expect.closeTo(value, digits), expect.closeTo(value, digits)]

describe('at rest', () => {
  test('junctions in series are unstable past π/2', () => {
    run(search, ring(6), { filling: [0.4, -0.4, 1.4, 200.6] }).forEach((point) =>
      expect(bothWays(point)).toEqual(closeTo(1 + Math.cos((0.8 * Math.PI) / 3), 5)),
    )
  })

  test.each([1e-2, 1e-6, 0])('the weakest link decides, however slow: %f', (ic) => {
    const [{ values }] = run(search, chain({}, { ic, r: 0.01 }, { ic: 30 }))
    expect(Math.abs(values.criticalCurrent - ic)).toBeLessThan(1e-5 * ic + 1e-9)
  })

  test('a SQUID with β_L = 1 falls from 2 to 1.047, in every period', () => {
    const points = run(search, squid(), { filling: [0, 0.5, 200, -200.5] }, { L: Math.PI / 2 })
    expect(points.map(bothWays)).toEqual([2, 1.0472, 2, 1.0472].map((value) => closeTo(value, 3)))
  })

  test('a SQUID carries the most that any of its flux states does', () => {
    // With one phase as the parameter, the other follows from the flux. The largest sum is stable.
    const [ic, arms, filling] = [0.6, [9, 4], 7.3]
    let largest = 0
    for (let first = 0; first < Math.PI; first += 1e-3) {
      const excess = (second) =>
        second +
        arms[1] * ic * Math.sin(second) -
        first -
        arms[0] * Math.sin(first) -
        2 * Math.PI * filling
      for (let second = 0; second < Math.PI; second += 1e-2) {
        const [before, after] = [second, second + 1e-2].map((at) => excess(at) / (2 * Math.PI))
        if (Math.floor(before) === Math.floor(after)) continue
        const root =
          second + (1e-2 * (Math.floor(Math.max(before, after)) - before)) / (after - before)
        largest = Math.max(largest, Math.sin(first) + ic * Math.sin(root))
      }
    }
    const lattice = squid({ ic, l: arms[1] / arms[0] })
    const [point] = run(search, lattice, { filling }, { L: arms[0] })
    expect(bothWays(point)).toContainEqual(expect.closeTo(largest, 3))
  })

  test('a wire in each arm acts as the inductance of its junction', () => {
    const wired = grid(2, 3, 'busbar', (from) => (from < 2 ? { l: 0 } : { wire: true }))
    wired.junctions = wired.junctions.filter(({ from, to }) => to === from + 2)
    const [point] = run(search, wired, { filling: 50.5 }, { L: Math.PI / 2 })
    expect(bothWays(point)).toEqual(closeTo(1.0472, 3))
  })

  test('a vanishing inductance or screening changes nothing', () => {
    const [bare, ...others] = [{}, { L: 1e-7 }, { screening: 1e-7, wireWidth: 0.1 }].map(
      (dynamics) => run(search, square(4, 4, 'open', 'open'), { filling: 0.3 }, dynamics)[0],
    )
    for (const other of others)
      expect(bothWays(other)).toEqual(bothWays(bare).map((value) => expect.closeTo(value, 4)))
  })

  test('a junction with a size has the Fraunhofer pattern', () => {
    const points = run(search, squid(), { filling: [1, 4, 6] }, { junctionArea: 0.25 })
    const envelope = [1, 4, 6].map(
      (f) => (2 * Math.abs(Math.sin((Math.PI * f) / 4))) / ((Math.PI * f) / 4),
    )
    expect(points.map(bothWays)).toEqual(envelope.map((value) => closeTo(value, 5)))
  })

  test('wires from source to drain are refused', () => {
    expect(() => run(search, squid({ wire: true }), {}, { L: 1 })).toThrow(/wires alone/)
  })

  test('rearranging flux lets a network carry more than its first state', () => {
    const lattice = square(5, 5, 'open', 'open')
    const [{ details }] = run(
      { kind: 'anneal' },
      grid(5, 5, 'busbar'),
      { filling: 0.24 },
      {},
      { replicas: 1 },
    )
    const vortices = details.state.vorticity.flatMap((charge, k) =>
      charge ? { x: (k % 4) + 0.5, y: Math.floor(k / 4) + 0.5 } : [],
    )
    const [first, solved, simulated] = [
      { kind: 'static', vortices },
      search,
      { ...search, criterion: 0.013 },
    ].map((experiment) => run(experiment, lattice, { filling: 0.24 })[0].values.criticalCurrent)
    expect(solved).toBeGreaterThan(1.5 * first)
    expect(simulated / solved).toBeCloseTo(1, 2)
  })
})

describe('the ground state', () => {
  test('makes Ic periodic and even in f, with no false diode @slow', () => {
    for (const point of run(search, square(5), { filling: [0.6, 1.4] })) {
      expect(bothWays(point)).toEqual(closeTo(Math.tan(Math.PI / 20), 4))
      expect(point.warnings).toEqual([])
    }
    const [first, second] = run(search, square(6, 6, 'open', 'open'), { filling: [0.33, 1.67] })
    expect([...bothWays(first), ...bothWays(second)]).toEqual(
      Array(4).fill(expect.closeTo(first.values.criticalCurrent, 4)),
    )
  })

  test('is the staircase at f = 2/5, whatever the dynamics', () => {
    const [{ values, warnings }] = run(
      { kind: 'anneal' },
      square(10),
      { filling: 1.4 },
      { model: 'rcsj', Q: 30 },
      { replicas: 2 },
    )
    expect(values.energy).toBeCloseTo((-2 * (1 + Math.sqrt(5))) / 5, 8)
    expect(warnings).toEqual([])
  })

  test.each(['anneal', 'critical-current'])('is in doubt after too short a search: %s', (kind) => {
    const sampling = kind === 'anneal' ? { time: 800, replicas: 4 } : { time: 60, warmup: 60 }
    const [{ results, warnings }] = run(
      { kind },
      square(12, 12, 'open', 'open'),
      { filling: 0.37 },
      {},
      sampling,
    )
    expect(warnings.join()).toMatch(/may not be the ground state/)
    expect((results.energy ?? results.criticalCurrent).error).toBeGreaterThan(1e-4)
  })

  test('of an inductive loop holds the nearest whole flux', () => {
    const [{ values, details }] = run({ kind: 'anneal' }, ring(4), { filling: 20.3 }, { L: 50 })
    expect(details.state.vorticity).toEqual([20])
    expect(values.magneticEnergy).toBeCloseTo((50 * ((0.6 * Math.PI) / 4 / 51) ** 2) / 2, 6)
  })

  test.each([{ L: 1 }, { screening: 1, wireWidth: 0.2 }])(
    'from the furnace is the state with its vortices: %j',
    (dynamics) => {
      const lattice = grid(4, 4, 'busbar')
      const [{ values, details }] = run({ kind: 'anneal' }, lattice, { filling: 1.5 }, dynamics, {
        replicas: 2,
      })
      const vortices = details.state.vorticity.map((charge, k) => ({
        x: (k % 3) + 0.5,
        y: Math.floor(k / 3) + 0.5,
        charge,
      }))
      const [same] = run({ kind: 'static', vortices }, lattice, { filling: 1.5 }, dynamics)
      expect(
        details.state.vorticity.every(
          (charge, k) => charge + details.state.vorticity[(k + 1) % 9] === 3 || k === 8,
        ),
      ).toBe(true)
      expect(same.values.energy).toBeCloseTo(values.energy, 8)
      expect(same.values.magneticEnergy).toBeCloseTo(values.magneticEnergy, 8)
    },
  )
})

describe('by the voltage', () => {
  test('a fast AC drive leaves the Bessel function J₀ of Ic', () => {
    const [point] = run(search, junction(), { acAmplitude: 7.5, acFrequency: 5 })
    expect(bothWays(point).map((value) => value / 0.5118)).toEqual(closeTo(1, 1))
    expect(point.warnings).toEqual([])
  })

  test('a slow AC drive takes its amplitude off Ic @slow', () => {
    const [point] = run({ ...search, criterion: 1e-3 }, junction(), {
      acAmplitude: 0.4,
      acFrequency: 1e-3,
    })
    expect(bothWays(point)).toEqual(closeTo(0.6035, 2))
  })

  test('a slow junction is waited for @slow', () => {
    // V = r √(I² − ic²).
    const [point] = run({ ...search, criterion: 2e-3 }, chain({}, { ic: 0.05, r: 0.1 }))
    expect(bothWays(point).map((value) => value / Math.hypot(0.05, 0.02))).toEqual(closeTo(1, 1.7))
    expect(point.warnings).toEqual([])
  })

  test('too short a time for the criterion warns', () => {
    const [{ warnings }] = run({ ...search, criterion: 1e-4 }, junction(), {}, {}, { time: 2000 })
    expect(warnings.join()).toMatch(/Raise sampling\.time/)
  })

  test.each([
    ['a cold junction', junction(), { temperature: 1e-3 }, /^$/],
    [
      'a vortex that flows',
      square(6),
      { temperature: 1e-4, filling: 1 / 36 },
      /experiment\.criterion/,
    ],
    [
      'a normal array',
      square(4, 4, 'open', 'open'),
      { temperature: 3 },
      /ohmic.*experiment\.criterion/,
    ],
  ])('warns where the criterion decides: %s @slow', (_, lattice, conditions, warning) => {
    expect(run(search, lattice, conditions, {}, { replicas: 1 })[0].warnings.join()).toMatch(
      warning,
    )
  })
})
