import { expect, test } from 'vitest'
import { analyseCurves } from '../../core/analysis/curves.ts'

const runOf = (kind, lattice = 'square') => ({ experiment: { kind }, lattice: { kind: lattice } })

const point = (parameters, key, value, error) => ({
  parameters: { filling: 0, ...parameters },
  warnings: [],
  results: { [key]: { value, error } },
})

test('T_BKT is where the helicity modulus follows the law of Weber and Minnhagen', () => {
  // Away from T = 0.9 the sizes drift apart as they do near the transition.
  const stiffness = (nx, t) =>
    ((2 * t) / Math.PI) * (1 + 1 / (2 * Math.log(nx) + 2)) + (0.9 - t) * Math.log(nx)
  const sweep = (sizes, filling = 0) =>
    sizes.flatMap((nx) =>
      [0.84, 0.88, 0.92, 0.96, 1].map((temperature) =>
        point({ nx, temperature, filling }, 'helicityModulus', stiffness(nx, temperature), 1e-3),
      ),
    )
  const curvesOf = (points) => analyseCurves(points, runOf('equilibrium')).curves

  const [limit] = curvesOf(sweep([8, 16, 32, 64]))
  expect(limit.results.bktTemperature.value).toBeCloseTo(0.9, 3)
  const [single] = curvesOf(sweep([16]))
  const crossing = single.results.bktTemperature.value
  expect(stiffness(16, crossing)).toBeCloseTo((2 * crossing) / Math.PI, 3)
  expect(single.warnings.join()).toMatch(/above T_BKT/)
  expect(curvesOf(sweep([16], 0.25))).toEqual([])
})

test('a power law gives its exponent and slope on an uneven grid', () => {
  const currents = [0.1, 0.13, 0.2, 0.22, 0.3]
  const measured = currents.map((current) =>
    point({ current, temperature: 1 }, 'voltage', 5 * current ** 2, 1e-4),
  )
  const { points, curves } = analyseCurves(measured, runOf('current'))
  expect(curves[0].results.ivExponent.value).toBeCloseTo(2, 8)
  expect(points[2].results.differentialResistance.value).toBeCloseTo(2, 8)
  expect(measured[2].results).not.toHaveProperty('differentialResistance')
})

test('T_BKT of an anisotropic array comes from the geometric mean of its moduli', () => {
  const exact = (value) => ({ value, error: 1e-4 })
  const curveOf = (x, y, xy) => {
    const points = [0.1, 0.2, 0.3, 0.4, 0.5].map((temperature) => ({
      parameters: { filling: 0, temperature },
      warnings: [],
      results: {
        helicityModulus: exact((x + y) / 2),
        helicityModulusX: exact(x),
        helicityModulusY: exact(y),
        helicityModulusXY: exact(xy),
      },
    }))
    return analyseCurves(points, runOf('equilibrium')).curves[0]
  }
  // The second is the first, turned by 45°.
  for (const { results, warnings } of [curveOf(1, 0.01, 0), curveOf(0.505, 0.505, 0.495)]) {
    expect(results.bktTemperature.value).toBeCloseTo((Math.PI / 2) * 0.1, 6)
    expect(warnings.join()).toMatch(/anisotropic/)
  }
})

test.each([
  ['square', 0.5, false],
  ['dice', 1, false],
  ['dice', 0.5, true],
  ['kagome', 1, true],
])('T_BKT of a %s lattice at f = %s is doubted: %s', (lattice, filling, doubted) => {
  const points = [0.2, 0.6].map((temperature) => ({
    parameters: { temperature, filling },
    results: { helicityModulus: { value: 0.25, error: 0.01 } },
  }))
  const [{ warnings }] = analyseCurves(points, runOf('equilibrium', lattice)).curves
  expect(warnings.some((warning) => warning.includes('frustrates'))).toBe(doubted)
})
