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
