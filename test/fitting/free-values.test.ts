// Grids from formulas again: what a real set-up adds, numbers by their path, bounds and the robust loss.
import { describe, expect, it } from 'vitest'
import { fitSample } from '../../core/fitting/fit.ts'
import { prepareFit } from '../../core/fitting/search/prepare.ts'
import { suggestModels } from '../../core/fitting/suggest.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { FLUX_QUANTUM } from '../../core/study/sample/scales.ts'
import { junctionVoltage } from '../../tools/example/ambegaokar-halperin.ts'
import {
  csv,
  datasetOf,
  formulaSource,
  gaussian,
  ivFile,
  junctionStudy,
  spaced,
  truth,
} from './fixtures.ts'

const start = { criticalCurrent: '0.56 uA', resistance: '15 Ohm' }
const iv = (changes) => ivFile({ count: 61, ...changes })
const noisyJunction = formulaSource(
  'voltage',
  (p) => junctionVoltage(p.current, p.temperature),
  1e-4,
)
const fitJunction = async (text, free, options = {}, sample = start) =>
  fitSample(
    {
      study: junctionStudy(sample),
      datasets: [await datasetOf(text)],
      free,
      effort: 0.1,
      ...options,
    },
    noisyJunction,
  )

function expectFound({ parameters }, values) {
  for (const [name, value] of Object.entries(values)) {
    expect(Math.abs(parameters[name].value - value), name).toBeLessThan(
      3.5 * parameters[name].error,
    )
    expect(parameters[name].determined, name).toBe(true)
  }
}
const measured = (header, xs, formula, noise) => {
  const random = gaussian(3)
  return datasetOf(
    csv(
      header,
      xs.map((x) => [x, formula(x) + noise * random()]),
    ),
  )
}

it('finds offsets and a noise temperature that the study does not give @slow', async () => {
  const offsets = { currentOffset: 1.2e-7, voltageOffset: -3e-6 }
  const values = { ...truth, ...offsets, noiseTemperature: 6 }
  const report = await fitJunction(iv({ ...offsets, temperature: 6 }), Object.keys(values))
  expectFound(report, values)
  expect(report.warnings).toEqual([])
  expect(report.rmsResidual / 1e-7).toBeCloseTo(1, 0)
})

it('finds a gain, and a condition by its path @slow', async () => {
  const values = { voltageGain: 100, 'conditions.temperature': 3 }
  const text = iv({ resistance: 2500, noise: 1e-5, temperature: 3 })
  const sample = { criticalCurrent: '0.4 uA', resistance: '25 Ohm' }
  expectFound(await fitJunction(text, Object.keys(values), {}, sample), values)
})

it('lets spikes decide R under squares, and not under the robust loss @slow', async () => {
  const lines = iv().split('\n')
  const spiked = lines
    .map((line, i) => ([56, 59].includes(i) ? `${line.split(',')[0]},60` : line))
    .join('\n')
  const [squares, robust] = await Promise.all(
    ['squares', 'robust'].map((loss) => fitJunction(spiked, Object.keys(truth), { loss })),
  )
  expect(Math.abs(squares.parameters.resistance.value / 25 - 1)).toBeGreaterThan(0.05)
  expectFound(robust, truth)
  expect(robust.parameters.resistance.error).toBeLessThan(0.25)
  expect(robust.notes.join()).toMatch(/leaves out 2 outliers/)
})

it('stops at a bound, and says so', async () => {
  const report = await fitJunction(iv(), Object.keys(truth), {
    bounds: { resistance: { high: 22 } },
  })
  expect(report.parameters.resistance.value).toBeCloseTo(22, 6)
  expect(report.warnings.join()).toMatch(/resistance ended at its bound, 22 Ω/)
})

describe('Ic against field', () => {
  const unequal = (a, flux) => Math.hypot(a - 1, 2 * Math.sqrt(a) * Math.cos(Math.PI * flux))
  const squid = formulaSource(
    'criticalCurrent',
    (p, { lattice }) => unequal(lattice.junctions[0].ic ?? 1, p.filling),
    1e-6,
  )
  const loopOf = (dataset) =>
    suggestModels(dataset).find(({ study }) => study.name === 'SQUID').study

  it('gives period and asymmetry 200 periods from zero, and the offset with the error of 200 periods @slow', async () => {
    const dataset = await measured(
      'B (uT),Ic (uA)',
      spaced(1600, 1632, 120),
      (B) => 5 * unequal(1.8, (B - 3) / 8),
      0.1,
    )
    const loop = loopOf(dataset)
    const study = parseStudy({ ...loop, sample: { criticalCurrent: '7 uA', cellArea: '155 um2' } })
    const values = {
      criticalCurrent: 5e-6,
      cellArea: FLUX_QUANTUM / 8e-6,
      'lattice.junctions.0.ic': 1.8,
    }
    const free = [...Object.keys(values), 'fieldOffset']
    const bounds = { 'lattice.junctions.0.ic': { low: 1.1 } }
    const report = await fitSample({ study, datasets: [dataset], free, bounds }, squid)
    expectFound(report, values)
    expect(report.rmsResidual).toBeLessThan(0.12e-6)
    expect(Math.abs(report.parameters.fieldOffset.value)).toBeLessThan(4.1e-6)
    const { fieldOffset, cellArea } = report.parameters
    expect(fieldOffset.error / ((1613e-6 * cellArea.error) / cellArea.value)).toBeCloseTo(1, 1)
  })

  it("gives the factor of a coil from the coil's current", async () => {
    const dataset = await measured(
      'I (mA),Ic (uA)',
      spaced(-2, 2, 80),
      (I) => 5 * unequal(1, I / 0.7),
      0.1,
    )
    const study = parseStudy({
      ...loopOf(dataset),
      sample: { criticalCurrent: '5 uA', cellArea: '100 um2' },
    })
    const report = await fitSample({ study, datasets: [dataset], free: ['coilFactor'] }, squid)
    expectFound(report, { coilFactor: FLUX_QUANTUM / 1e-10 / 0.7e-3 })
  })

  it('is taken for a Fraunhofer pattern where it has one peak, and gives its area @slow', async () => {
    const sinc = (flux) =>
      Math.abs(Math.sin(Math.PI * flux) / (Math.PI * flux)) || Number(flux === 0)
    const dataset = await measured(
      'B (mT),Ic (uA)',
      spaced(-3, 3, 91),
      (B) => 50 * sinc((B - 0.2) / 0.9),
      0.5,
    )
    const [{ study, free }] = suggestModels(dataset)
    expect(study.name).toMatch(/Fraunhofer/)
    const source = formulaSource(
      'criticalCurrent',
      (_, { dynamics }) => sinc(dynamics.junctionFlux),
      1e-6,
    )
    const report = await fitSample({ study: parseStudy(study), datasets: [dataset], free }, source)
    expectFound(report, {
      criticalCurrent: 5e-5,
      junctionArea: FLUX_QUANTUM / 0.9e-3,
      fieldOffset: 2e-4,
    })
  })
})

it('proposes the offsets only where the data show them', async () => {
  const freeFor = async (changes) =>
    suggestModels(await datasetOf(iv({ temperature: 1, ...changes })))[0].free
  expect(await freeFor({})).toEqual(['criticalCurrent', 'resistance'])
  expect(await freeFor({ currentOffset: 1.5e-7, voltageOffset: 3e-6 })).toEqual(
    expect.arrayContaining(['currentOffset', 'voltageOffset']),
  )
})

it('suggests a tunnel junction where the way back stays at the gap', async () => {
  const running = (I) => (I > 0.6 ? Math.max(2.5, 0.2 * I) : 0)
  const up = spaced(0, 25, 51).map((I) => [I, I > 9 ? running(I) : 0])
  const down = spaced(25, 0, 51).map((I) => [I, running(I)])
  const [{ study }] = suggestModels(await datasetOf(csv('I (uA),V (mV)', [...up, ...down])))
  expect(study).toMatchObject({ name: 'Tunnel junction', sample: { gapVoltage: '2.5 mV' } })
})

it.each([
  ['lattice.junctions.3.ic', /count from 0 to 0/],
  ['lattice.junctions.0.icc', /did you mean "ic"/],
  ['lattice.junctions.0.to', /whole number/],
  ['lattice.terminals', /not a single number/],
  ['lattice.__proto__.x', /not a number of a study/],
  ['sampling.dt', /how to simulate/],
  ['conditions.current', /changes within the data/],
  ['dynamics.Q', /dynamics.Q: is missing/],
])('refuses to free %s', async (name, message) => {
  const datasets = [await datasetOf(iv())]
  expect(() => prepareFit({ study: junctionStudy(start), datasets, free: [name] })).toThrow(message)
})
