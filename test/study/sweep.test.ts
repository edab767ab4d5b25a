import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { expand, study } from './studies.ts'

const show = (points, ...keys) => points.map((p) => keys.map((key) => p.parameters[key]).join(' '))

it("nests axes in the document's order, across sections too", () => {
  const { dynamics, experiment } = study()
  const conditions = { filling: [0, '1/2'], temperature: [1, 2] }
  const lattice = { kind: 'square', nx: [4, 6] }
  const points = expandStudy(parseStudy({ conditions, lattice, dynamics, experiment }))
  expect(show(points, 'filling', 'temperature', 'nx').slice(0, 5)).toEqual([
    '0 1 4',
    '0 1 6',
    '0 2 4',
    '0 2 6',
    '0.5 1 4',
  ])
  expect(points[1].lattice).toMatchObject({ nx: 6, ny: 6 })
  expect(points[3].lattice).toBe(points[1].lattice)
})

it('spreads ranges over both ends without rounding noise', () => {
  const values = (current) =>
    expand({ experiment: { kind: 'current' }, conditions: { current } }).map(
      (point) => point.conditions.current,
    )
  expect(values({ from: -0.1, to: 0.3, count: 5 })).toEqual([-0.1, 0, 0.1, 0.2, 0.3])
  expect(values({ from: 0.01, to: 10, count: 4, scale: 'log' })).toEqual([0.01, 0.1, 1, 10])
})

it('steps a range towards its end, and stops at it or short of it', () => {
  const values = (current) =>
    expand({ experiment: { kind: 'current' }, conditions: { current } }).map(
      (point) => point.conditions.current,
    )
  expect(values({ from: 0, to: 0.3, step: 0.1 })).toEqual([0, 0.1, 0.2, 0.3])
  expect(values({ from: 0, to: 1, step: 0.3 })).toEqual([0, 0.3, 0.6, 0.9])
  expect(values({ from: 1, to: 0, step: '1/2' })).toEqual([1, 0.5, 0])
  expect(values({ from: 1, to: 0, step: -0.5 })).toEqual([1, 0.5, 0])

  const hundredths = fc.integer({ min: -500, max: 500 })
  const agreesWithCount = fc.property(hundredths, hundredths, fc.nat(30), (first, step, steps) => {
    fc.pre(step !== 0)
    const ends = { from: first / 100, to: (first + step * steps) / 100 }
    expect(values({ ...ends, step: step / 100 })).toEqual(values({ ...ends, count: steps + 1 }))
  })
  fc.assert(agreesWithCount, { seed: 1, numRuns: 50 })
})

it('takes Q = 0 for the RSJ model', () => {
  const points = expand({ dynamics: { model: 'rcsj', Q: [0, 1] } })
  expect(points.map(({ dynamics, parameters }) => [dynamics.model, parameters.Q])).toEqual([
    ['rsj', 0],
    ['rcsj', 1],
  ])
})

it('ramps the AC amplitude', () => {
  const points = expand({
    experiment: { kind: 'current', ramp: { over: 'acAmplitude' } },
    conditions: { acFrequency: 1, acAmplitude: [0, 2] },
  })
  expect(show(points, 'acAmplitude', 'direction')).toEqual(['0 up', '2 up', '2 down', '0 down'])
})

it('warns, by name, of Langevin dynamics between terminals', () => {
  const warnings = (model, y) =>
    expand({
      lattice: { kind: 'square', nx: 4, boundary: { y } },
      dynamics: { model },
      experiment: { kind: 'current' },
    })[0].warnings
  expect(warnings('langevin', 'open')).toEqual([expect.stringMatching(/^Langevin .*"rsj"/)])
  expect([...warnings('rsj', 'open'), ...warnings('langevin', 'periodic')]).toEqual([])
})

it('sweeps disorder without changing the study', () => {
  const lattice = { kind: 'square', nx: 4, disorder: { icSpread: [0.1, 0.2], rSpread: 0.3 } }
  expect(expand({ lattice }).map((point) => point.lattice.disorder)).toEqual([
    { icSpread: 0.1, rSpread: 0.3 },
    { icSpread: 0.2, rSpread: 0.3 },
  ])
})

it('chains a ramp up and back, once for each value of the other axes', () => {
  const points = expand({
    experiment: { kind: 'current', ramp: { over: 'current' } },
    conditions: { temperature: [1, 2], current: [0.1, 0.2], filling: [0, 0.5] },
  })
  const chains = Object.values(Object.groupBy(points, (point) => point.ramp.chain))
  expect(chains).toHaveLength(4)
  for (const chain of chains) {
    expect(chain.map((point) => point.ramp.step)).toEqual([0, 1, 2, 3])
    expect(show(chain, 'current', 'direction')).toEqual([
      '0.1 up',
      '0.2 up',
      '0.2 down',
      '0.1 down',
    ])
    expect(new Set(show(chain, 'temperature', 'filling')).size).toBe(1)
  }
})

it('moves a filling that a torus cannot hold, and says so', () => {
  const [moved, exact] = expand({ conditions: { temperature: 1, filling: [0.123, 0.12] } })
  expect(moved.parameters.filling).toBe(0.12)
  expect(moved.warnings[0]).toMatch(/from 0.123 to 0.12/)
  expect(exact.warnings).toEqual([])
})
