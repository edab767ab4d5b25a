import { describe, expect, it } from 'vitest'
import { analyseEach } from '../../core/analysis/fits/analyses.ts'
import { analyse, curvesOfRun } from '../../core/fitting/analysis.ts'
import { formulaGrid, gaussian, junctionStudy, spaced } from './fixtures.ts'

const one = (name, x, y, unit = 'K') =>
  analyseEach(name, [{ label: '', x, y }], { x: unit, y: 'Ω' })[0]
const cusps = (B) => 5 + 2e4 * B * B + Math.abs(Math.sin((Math.PI * (B - 2e-4)) / 1.7e-3))

describe.each([
  [
    'halperin-nelson',
    spaced(1.3, 2, 40),
    (T) => 900 * Math.exp(-2.1 / Math.sqrt(T / 1.2 - 1)),
    { bktTemperature: 1.2, b: 2.1 },
  ],
  [
    'arrhenius',
    spaced(0.5, 1.5, 30),
    (T) => 40 * Math.exp(-6 / T),
    { activationEnergy: 6, prefactor: 40 },
  ],
  ['iv-exponent', spaced(-3e-6, -1e-7, 30), (I) => 1e12 * I ** 3, { ivExponent: 3 }],
  [
    'period',
    spaced(-4e-3, 5e-3, 150),
    cusps,
    { period: 1.7e-3, minimum: 2e-4, cellArea: 1.21637e-12 },
  ],
])('%s', (name, x, law, truth) => {
  it('finds known values, with errors that match their scatter @slow', () => {
    const fits = Array.from({ length: 20 }, (_, seed) => {
      const noise = gaussian(seed)
      return one(
        name,
        x,
        x.map((at) => law(at) * (1 + 0.01 * noise())),
        name === 'period' ? 'T' : 'K',
      )
    })
    for (const [key, value] of Object.entries(truth)) {
      const pulls = fits.map(({ values }) => (values[key].value - value) / values[key].error)
      const scatter = Math.sqrt(pulls.reduce((sum, pull) => sum + pull ** 2, 0) / pulls.length)
      expect(scatter).toBeGreaterThan(0.6)
      expect(scatter).toBeLessThan(1.45)
      expect(fits[0].values[key].error).toBeLessThan(0.05 * value)
    }
    expect(fits.filter(({ warnings }) => warnings.length > 0).length).toBeLessThan(2)
  })
})

it('takes the whole period where the dips at half a flux quantum are the stronger', () => {
  const x = spaced(-3, 3, 200)
  const y = x.map((B) => 4 - 0.5 * Math.cos(2 * Math.PI * B) - Math.cos(4 * Math.PI * B))
  expect(one('period', x, y).values.period.value).toBeCloseTo(1, 6)
})

it('finds no period in noise, and no Arrhenius law in a Halperin-Nelson curve', () => {
  const [x, noise] = [spaced(1.25, 2, 100), gaussian(1)]
  const flat = one(
    'period',
    x,
    x.map((B) => B * B + 0.1 * noise()),
  )
  expect(flat).toMatchObject({ values: {}, warnings: [expect.stringMatching(/no oscillation/)] })
  const bent = x.map((T) => Math.exp(-2 / Math.sqrt(T / 1.2 - 1) + 0.01 * noise()))
  expect(one('arrhenius', x, bent).warnings.join()).toMatch(/does not describe/)
})

it('analyses each curve of a run', () => {
  const study = junctionStudy(undefined, {
    conditions: { current: spaced(0.1, 1, 10), temperature: [0.5, 1] },
  })
  const run = formulaGrid(
    study,
    'voltage',
    ({ current, temperature }) => current ** (2 / temperature),
  )
  const { curves } = analyse(
    'iv-exponent',
    curvesOfRun('iv-exponent', run, { range: { from: 0.3 } }),
  )
  expect(
    curves.map(({ label, values, fit }) => [
      label,
      +values.ivExponent.value.toFixed(6),
      fit.pointCount,
    ]),
  ).toEqual([
    ['T = 0.5', 4, 8],
    ['T = 1', 2, 8],
  ])
})

it('takes the exponent of an I-V curve that has both signs', () => {
  const x = spaced(-2, 2, 41)
  const { values, warnings, fit } = one(
    'iv-exponent',
    x,
    x.map((I) => I ** 3),
  )
  expect(values.ivExponent.value).toBeCloseTo(3, 6)
  expect([fit.pointCount, warnings]).toEqual([20, []])
})
