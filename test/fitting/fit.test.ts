// The grids here come from the exact formula, so that many fits with known noise take no time.
import { describe, expect, it } from 'vitest'
import { fitSample } from '../../core/fitting/fit.ts'
import { suggestModels } from '../../core/fitting/suggest.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { junctionVoltage } from '../../tools/example/ambegaokar-halperin.ts'
import {
  csv,
  datasetOf,
  formulaSource,
  gaussian,
  ivFile as iv,
  junctionStudy,
  spaced,
  truth,
} from './fixtures.ts'

const start = { criticalCurrent: '0.6 uA', resistance: '12.5 Ohm' }
const pull = ({ parameters }, key, value = truth[key]) =>
  (parameters[key].value - value) / parameters[key].error

function fit(
  datasets,
  { sample = start, free = Object.keys(truth), gridError = 1e-3, seed = 0, ...options } = {},
) {
  const noise = gaussian(1000 + seed)
  const source = formulaSource(
    'voltage',
    (p) => junctionVoltage(p.current, p.temperature),
    gridError,
    noise,
  )
  return fitSample(
    { study: junctionStudy(sample), datasets, free, effort: 0.1, ...options },
    source,
  )
}

describe('over 20 noisy copies, the scatter matches the reported error @slow', () => {
  it.each([
    ['the data', 2e-7, 1e-3],
    ['the simulation', 1e-8, 8e-3],
  ])('where the noise is that of %s', { timeout: 120_000 }, async (_, noise, gridError) => {
    const reports = []
    for (let seed = 0; seed < 20; seed++)
      reports.push(await fit([await datasetOf(iv({ noise, seed }))], { gridError, seed }))
    for (const key of Object.keys(truth)) {
      const scatter = Math.sqrt(
        reports.reduce((sum, report) => sum + pull(report, key) ** 2, 0) / 20,
      )
      expect(scatter).toBeGreaterThan(0.6)
      expect(scatter).toBeLessThan(1.45)
    }
    expect(reports.filter(({ warnings }) => warnings.length > 0).length).toBeLessThan(2)
  })
})

it('moves its grid to a truth far outside the first one @slow', async () => {
  const report = await fit([await datasetOf(iv())], {
    sample: { criticalCurrent: '90 nA', resistance: '900 Ohm' },
  })
  expect(Math.abs(pull(report, 'criticalCurrent'))).toBeLessThan(3.5)
  expect(report.warnings).toEqual([])
})

it('fits several temperatures together, with a series resistance, inside a range', async () => {
  const datasets = await Promise.all(
    [2, 6].map((temperature) => {
      const rows = iv({ temperature, seed: temperature, count: 81 })
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number))
      const spoilt = rows.map(([I, V]) => [I, I > 0.81 ? 0 : V + 4 * I])
      return datasetOf(csv('I (uA),V (uV)', spoilt), {
        conditions: { temperature: `${temperature} K` },
        range: { to: 8e-7 },
      })
    }),
  )
  const report = await fit(datasets, { free: [...Object.keys(truth), 'seriesResistance'] })
  expect(report.pointCount).toBe(146)
  expect(report.warnings).toEqual([])
  for (const [key, value] of Object.entries({ ...truth, seriesResistance: 4 })) {
    expect(Math.abs(pull(report, key, value))).toBeLessThan(3.5)
    expect(report.parameters[key].error).toBeLessThan(0.05 * value)
  }
  expect(report.correlations.resistance.seriesResistance).toBeLessThan(-0.8)
})

it('tells dV/dI from V/I where a file calls it a resistance @slow', async () => {
  const noise = gaussian(1)
  const slope = (i) =>
    (junctionVoltage(i + 1e-3, 0.4405) - junctionVoltage(i - 1e-3, 0.4405)) / 2e-3
  const rows = spaced(-1, 1, 61).map((I) => [I, 25 * slope(I / 0.4) + 0.3 * noise()])
  const report = await fit([await datasetOf(csv('I (uA),R (Ohm)', rows))])
  expect(report.notes.join()).toMatch(/read as dV\/dI/)
  expect(report.parameters.criticalCurrent.error).toBeLessThan(0.05 * truth.criticalCurrent)
  expect(Math.abs(pull(report, 'criticalCurrent'))).toBeLessThan(3.5)
})

it.each([4, 30])(
  'finds the period of a SQUID, not an alias, at %i points a period',
  async (perPeriod) => {
    const [noise, period] = [gaussian(1), 0.2067834]
    const shape = (filling) => 2 * Math.abs(Math.cos(Math.PI * filling))
    const rows = spaced(-4 * period, 4 * period, 8 * perPeriod + 1).map((B) => [
      B,
      2 * shape((B - 0.06) / period) + 0.03 * noise(),
    ])
    const datasets = [await datasetOf(csv('B (mT),Ic (uA)', rows))]
    const study = parseStudy({
      ...suggestModels(datasets[0])[0].study,
      sample: { criticalCurrent: '1 uA', cellArea: '15 um2' },
    })
    const source = formulaSource('criticalCurrent', (p) => shape(p.filling), 1e-4)
    const truth = { criticalCurrent: 2e-6, cellArea: 1e-11, fieldOffset: 6e-5 }
    const report = await fitSample({ study, datasets, free: Object.keys(truth) }, source)
    for (const [key, value] of Object.entries(truth)) {
      expect(Math.abs(pull(report, key, value))).toBeLessThan(3.5)
      expect(report.parameters[key].error).toBeLessThan(0.05 * value)
    }
  },
)

describe('warns @slow', () => {
  it('where the model does not describe the data', async () => {
    const noise = gaussian(1)
    const rows = spaced(0, 1, 60).map((I) => [I, (I > 0.5 ? 25 * I : 0) + 0.05 * noise()])
    expect((await fit([await datasetOf(csv('I (uA),V (uV)', rows))])).warnings.join()).toMatch(
      /does not describe the data/,
    )
  })

  it.each([1, 2, 3])('that a plain resistor does not determine Ic (seed %i)', async (seed) => {
    const noise = gaussian(seed)
    const rows = spaced(5, 10, 40).map((I) => [I, 25 * I + 0.5 * noise()])
    const report = await fit([await datasetOf(csv('I (uA),V (uV)', rows))], {
      sample: { ...start, criticalCurrent: '50 nA' },
      gridError: 0.05,
      seed,
    })
    expect(report.warnings.join()).toMatch(/criticalCurrent is not determined/)
    expect(Math.abs(pull(report, 'resistance'))).toBeLessThan(3.5)
  })

  it('of a value that has no effect, and still gives numbers', async () => {
    const report = await fit([await datasetOf(iv())], {
      sample: { ...start, thickness: '1 nm' },
      free: [...Object.keys(truth), 'thickness'],
    })
    expect(report.warnings.join()).toMatch(/thickness is not determined/)
    expect(Math.abs(pull(report, 'resistance'))).toBeLessThan(3.5)
    expect(Number.isFinite(report.parameters.thickness.error)).toBe(true)
  })
})
