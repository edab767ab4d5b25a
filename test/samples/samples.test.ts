import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseDescription } from '../../core/samples/description.ts'
import { withFittedValues } from '../../core/samples/fitted.ts'
import { modelOf } from '../../core/samples/model.ts'
import { RECIPE_KEYS, studyOf } from '../../core/samples/recipes.ts'
import { roundRange } from '../../core/samples/scales.ts'
import { assessSample } from '../../core/samples/sheet.ts'
import { criticalCurrentAt } from '../../core/study/sample/critical-current-law.ts'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { amountOf } from '../../core/study/units.ts'
import { pointsOf, simulate } from '../physics/simulate.ts'

const near = (actual, expected, tolerance = 1e-3) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance)
const model = (description) => modelOf(parseDescription(description))
const assess = (description) => assessSample(description, { name: 'Test' })

const array = (lattice, of = 'device', sample = {}) => ({
  kind: 'sns-array',
  lattice: { boundary: { x: 'open', y: 'open' }, ...lattice },
  measured: { of, temperature: '4.2 K' },
  sample: {
    criticalCurrent: '60 uA',
    resistance: '2 Ohm',
    spacing: '500 nm',
    tc: '7 K',
    ...sample,
  },
})

function inSi(study) {
  const { points } = simulate(study)
  return pointsOf(study).map((point, i) => withLaboratoryUnits(point, points[i]).results)
}

describe("one junction's values from the device's", () => {
  test('divide by the junctions in parallel and in series', () => {
    const { sample } = model(array({ kind: 'square', nx: 5, ny: 11 })).point
    near(criticalCurrentAt(sample, 4.2), 12e-6)
    near(sample.resistance, 1)
  })

  test.each([
    ['triangular', array({ kind: 'triangular', nx: 3, ny: 4 })],
    ['kagome', array({ kind: 'kagome', nx: 2, ny: 2 })],
    ['dice', array({ kind: 'dice', nx: 2, ny: 3, disorder: { icSpread: 0.3, rSpread: 0.3 } })],
  ])('give the %s device back when it is simulated', (_, description) => {
    const { study } = model(description)
    const [below, above, normal] = [
      ['4.2 K', '59 uA'],
      ['4.2 K', '62 uA'],
      ['8 K', '62 uA'],
    ].map(([temperature, current]) => {
      const sample = { ...study.sample, noiseTemperature: '0 K' }
      const sampling = { time: 400, warmup: 800 }
      return inSi({ ...study, sample, conditions: { temperature, current }, sampling })[0]
        .resistance.si.value
    })
    expect(Math.abs(below)).toBeLessThan(1e-3)
    expect(above).toBeGreaterThan(0.02)
    near(normal, 2)
  })

  test('are those of the whole array where only a patch of it is simulated', () => {
    const { point, isPatch } = model(array({ kind: 'square', nx: 300, ny: 601 }))
    expect([isPatch, point.lattice.nx, point.lattice.boundary.y]).toEqual([true, 40, 'periodic'])
    near(criticalCurrentAt(point.sample, 4.2), 0.2e-6)
    near(point.sample.resistance, 1)
  })
})

test('what is not known has a stated default, which a given value replaces', () => {
  const tunnel = {
    kind: 'tunnel-array',
    lattice: { kind: 'square', nx: 3, boundary: { y: 'open' } },
    measured: { temperature: '20 mK' },
    sample: { resistance: '10 kOhm', spacing: '1 um', tc: '1.2 K' },
  }
  const { point, assumptions } = model(tunnel)
  expect(assumptions.map(({ key }) => key)).toEqual(['criticalCurrent', 'capacitance'])
  // Ic R = π Δ / 2e, with Δ = 182.4 µeV.
  near(point.sample.criticalCurrent, 28.65e-9)

  const lattice = { kind: 'square', nx: 3 }
  expect(model(array(lattice)).assumptions).toMatchObject([
    { key: 'decayTemperature', value: '700 mK' },
  ])
  const known = model(array(lattice, 'junction', { decayTemperature: '2 K' }))
  expect(known.assumptions).toEqual([])
  near(criticalCurrentAt(known.point.sample, 4.2), 60e-6)
})

test('Ic(T) passes through the described value, and says where it has fallen', () => {
  const linear = { criticalCurrentLaw: 'linear' }
  const { law } = assess(array({ kind: 'square', nx: 5 }, 'device', linear)).sheet
  expect([law.of, law.kelvin[0], law.kelvin.at(-1), law.amperes.at(-1)]).toEqual([
    'device',
    0,
    7,
    0,
  ])
  near(law.amperes[0], (60e-6 * 7) / 2.8)
  expect(law.summary).toBe(
    'Ic is 60 µA at 4.2 K. By the linear law, it falls to half at 5.6 K, and to a tenth at 6.72 K.',
  )
})

test("a fit's values come back as the sample's own", () => {
  const description = parseDescription(array({ kind: 'square', nx: 5 }))
  const found = {
    decayTemperature: { value: 2 },
    criticalCurrent: { value: 3e-4 },
  }
  const adopted = model(withFittedValues(description, model(description).study.sample, found))
  expect(adopted.assumptions).toEqual([])
  expect(adopted.point.sample).toMatchObject({ decayTemperature: 2, resistance: 2.5 })
  near(adopted.point.sample.criticalCurrent, 3e-4)
  expect(() => withFittedValues(description, {}, { 'dynamics.Q': { value: 1 } })).toThrow(
    /dynamics.Q/,
  )
})

test.each([
  [{ kind: 'sqid' }, 'kind', 'did you mean "squid"'],
  [{ kind: 'squid', measured: { temperature: '1 K' } }, 'sample.criticalCurrent', 'is missing'],
  [array({ kind: 'square', nx: 3 }, 'device', { tc: '4 K' }), 'measured.temperature', 'not below'],
  [array({ kind: 'square', nx: 3 }, 'device', { tc: ['7 K', '8 K'] }), 'sample.tc', 'swept'],
  [array({ kind: 'square', nx: [3, 4] }), 'lattice', 'swept'],
  [array({ kind: 'square', nx: 3, ny: 1 }), 'lattice.ny', 'one row'],
  [array({ kind: 'square', nx: 3, boundary: {} }), 'sample.length', 'patch'],
  [
    array({ kind: 'square', nx: 3, disorder: { missingJunctions: 1 } }),
    'lattice.terminals',
    'no path',
  ],
  [array({ kind: 'square', nx: 3, ic: 0 }), 'lattice', 'no supercurrent'],
  [
    array({ kind: 'square', nx: 3 }, 'junction', { criticalCurrent: '1 fA' }),
    'measured.temperature',
    'limit',
  ],
  [7, '', 'an object'],
])('refuses %j', (description, field, words) => {
  expect(assess(description).problems[0]).toEqual({
    field,
    message: expect.stringContaining(words),
  })
})

describe('the usual measurements', () => {
  const examples = readdirSync('resources/samples').map((file) => {
    const { name, notes, ...description } = JSON.parse(
      readFileSync(`resources/samples/${file}`, 'utf8'),
    )
    return [name, description]
  })

  test.each(examples)(
    'of "%s" all run as they are, but the Nernst signal of a SQUID',
    (_, description) => {
      const { recipes } = assess(description).sheet
      const refused = RECIPE_KEYS.filter((key) => recipes[key].problem)
      expect(refused).toEqual(description.kind === 'squid' ? ['nernst'] : [])
    },
  )

  test("sweep a junction's field over its Fraunhofer pattern, and say what they lack", () => {
    const junction = (more) => ({
      kind: 'junction',
      measured: { temperature: '4.2 K' },
      sample: { criticalCurrent: '5 uA', resistance: '3 Ohm', ...more },
    })
    expect(assess(junction()).sheet.recipes).toMatchObject({
      'r-t': { problem: { field: 'sample.tc' } },
      'ic-b': { problem: { field: 'sample.junctionArea' } },
    })
    const study = studyOf(model(junction({ junctionArea: '1 um^2' })), 'ic-b', { name: '' })
    const fluxes = pointsOf(study).map(({ dynamics }) => dynamics.junctionFlux)
    inSi(study).forEach(({ criticalCurrent }, i) => {
      const x = Math.PI * fluxes[i]
      expect(criticalCurrent.si.value / 5e-6).toBeCloseTo(Math.abs(x ? Math.sin(x) / x : 1), 3)
    })
    expect(fluxes.at(-1)).toBeGreaterThan(3)
  })

  test('have round ranges that end within half a step of what was asked', () => {
    const spans = fc.tuple(
      fc.double({ min: 0, max: 9, noNaN: true }),
      fc.double({ min: 0.01, max: 9, noNaN: true }),
    )
    const covers = fc.property(spans, fc.integer({ min: -9, max: 2 }), ([start, span], decade) => {
      const [from, to] = [start, start + span].map((value) => value * 10 ** decade)
      const range = roundRange(from, to, 21, 'A')
      const [first, last] = [range.from, range.to].map((text) => amountOf(text, 'A').value)
      const step = (last - first) / (range.count - 1)
      expect(step.toExponential(5)).toMatch(/^(1\.0|2\.0|2\.5|5\.0)0000e/)
      expect(Math.max(Math.abs(first - from), Math.abs(last - to))).toBeLessThan(0.501 * step)
      expect(Math.abs(range.count - 22)).toBeLessThan(9)
    })
    fc.assert(covers, { seed: 1, numRuns: 200 })
  })
})

test("says what is left of the device's Ic with screening", () => {
  const lattice = { kind: 'square', nx: 8, ny: 4 }
  const strong = { criticalCurrent: '3 mA', spacing: '5 um' }
  const remarks = (more) =>
    assess(array(lattice, 'device', { ...strong, ...more })).sheet.warnings.filter((text) =>
      text.includes('without inductance'),
    )
  expect(remarks({})).toEqual([])
  expect(remarks({ wireWidth: '1 um' })).toEqual([
    expect.stringMatching(/of 3 mA .* carries 2\.\d+ mA/),
  ])
})
