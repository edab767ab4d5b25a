import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { bcsGap, criticalCurrentAt } from '../../core/study/sample/critical-current-law.ts'
import { derivedValues } from '../../core/study/sample/derived.ts'
import {
  curveWithLaboratoryUnits,
  withLaboratoryUnits,
} from '../../core/study/sample/laboratory.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { readSample } from '../../core/study/sample/sample.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { formatAmount, formatEstimate, readAmount } from '../../core/study/units.ts'
import { expand, junction, study } from './studies.ts'

const [e, hbar, kB] = [1.602176634e-19, 1.054571817e-34, 1.380649e-23]
const near = (actual, expected, tolerance = 1e-8) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance)

describe('reading units', () => {
  // prettier-ignore
  it.each([
    ['0.4uA', 4e-7, 'A'], ['0.4 \u00b5A', 4e-7, 'A'], ['0,4 \u03bcA', 4e-7, 'A'],
    ['1.2 k\u2126', 1200, 'Ω'], ['1.2 kOhm', 1200, 'Ω'], ['3 mohms', 3e-3, 'Ω'], ['3 MOhm', 3e6, 'Ω'],
    ['350 mK', 0.35, 'K'], ['12 G', 1.2e-3, 'T'], ['12 Oe', 1.2e-3, 'T'], ['−2 kOe', -0.2, 'T'],
    ['5 GHz', 5e9, 'Hz'], ['2e-1 um^2', 2e-13, 'm²'], ['1 µm²', 1e-12, 'm²'], ['1 cm2', 1e-4, 'm²'],
    ['50 pH', 5e-11, 'H'], ['2 G/mA', 0.2, 'T/A'], ['10 nsec', 1e-8, 's'],
    ['20 fF', 2e-14, 'F'], ['2 K/mm', 2000, 'K/m'], ['3 µΩ·cm', 3e-8, 'Ω·m'], ['1 Ohm-m', 1, 'Ω·m'],
    ['300 Å', 3e-8, 'm'], ['2 µV/K', 2e-6, 'V/K'], ['5 Ω/sq', 5, 'Ω'], ['2 milliamps', 2e-3, 'A'],
  ])('%s', (text, value, unit) => expect(readAmount(text, [unit])).toEqual({ value, unit }))

  it.each([
    ['1,200 Ohm', /1.200 or 1200/],
    ['1.2', /no unit/],
    ['1.2 mT', /is a magnetic field/],
    ['1 200 Ohm', /unknown unit/],
    ['1e999 Ohm', /too large/],
  ])('refuses %s', (text, problem) => expect(readAmount(text, ['Ω']).problem).toMatch(problem))

  it('reads back what it writes', () => {
    const units = fc.constantFrom('A', 'K', 'T', 'Ω', 'Hz', 'm', 'm²', 'F', 'V/K', 'A/m')
    const roundTrip = fc.property(
      fc.double({ min: -24, max: 16, noNaN: true }),
      units,
      (power, unit) => {
        near(readAmount(formatAmount(10 ** power, unit, 12), [unit]).value, 10 ** power, 1e-10)
      },
    )
    fc.assert(roundTrip, { seed: 1, numRuns: 500 })
  })

  it('rounds a value to its error', () => {
    expect(formatEstimate(4.01234e-7, 1.31e-9, 'A')).toBe('401.2 ± 1.3 nA')
    expect(formatEstimate(-0.01, 8.5)).toBe('0.0 ± 8.5')
    expect(formatEstimate(-6.70256e-23, 2.2e-26, 'J')).toBe('(-6.7026 ± 0.0022)e-23 J')
  })
})

describe('scales', () => {
  const [Ic, R, a] = [2e-6, 30, 5e-7]
  const sample = { criticalCurrent: '2 uA', resistance: '30 Ohm', spacing: '500 nm' }
  function inSi(changes, results) {
    const parsed = parseStudy(study({ sample, ...changes }))
    const [point] = expandStudy(parsed)
    const estimates = Object.fromEntries(results.map((key) => [key, { value: 1, error: 0.1 }]))
    const once = withLaboratoryUnits(point, {
      parameters: point.parameters,
      results: estimates,
    })
    expect(withLaboratoryUnits(point, once)).toEqual(once)
    return once
  }

  it("are the paper's, written with its Langevin damping or with R", () => {
    const { results } = inSi({}, ['nernst', 'heatConductivity', 'resistivity', 'alphaXY'])
    const gamma = hbar / (4 * e * e * R)
    near(results.nernst.si.value, kB / (2 * e * gamma))
    near(results.nernst.si.error, (0.1 * 2 * e * kB * R) / hbar)
    near(results.heatConductivity.si.value, (kB * Ic) / (2 * e * gamma))
    near(results.resistivity.si.value, hbar / ((2 * e) ** 2 * gamma))
    near(results.alphaXY.si.value, (2 * e * kB) / hbar)
  })

  it('reduce every condition, and give it back as typed', () => {
    const { parameters, siParameters } = inSi(
      {
        lattice: { kind: 'square', nx: 4, boundary: { y: 'open' } },
        dynamics: { model: 'rcsj' },
        experiment: { kind: 'current' },
        sample: { ...sample, capacitance: '1 pF', fieldOffset: '2 G' },
        conditions: {
          temperature: '4.2 K',
          field: '12 G',
          current: '3 uA',
          acAmplitude: '1 uA',
          acFrequency: '5 GHz',
        },
      },
      [],
    )
    near(parameters.temperature, (4.2 * 2 * e * kB) / (hbar * Ic))
    near(parameters.filling, (1e-3 * a * a) / 2.067833848e-15)
    near(parameters.acFrequency, (2 * Math.PI * 5e9 * hbar) / (2 * e * R * Ic))
    near(parameters.Q ** 2, (2 * e * R * R * Ic * 1e-12) / hbar)
    expect(parameters.current).toBe(1.5)
    expect(siParameters).toMatchObject({
      temperature: { value: 4.2, unit: 'K' },
      filling: { value: 1.2e-3, unit: 'T' },
      current: { value: 3e-6, unit: 'A' },
      acFrequency: { value: 5e9, unit: 'Hz' },
    })
  })

  it('take the area of a face from the kind of lattice', () => {
    const values = derivedValues(
      parseStudy(study({ sample, lattice: { kind: 'triangular', nx: 4 } })),
    )
    const field = values.find(({ key }) => key === 'fieldPerFluxQuantum').value
    near(field, 2.067833848e-15 / ((Math.sqrt(3) / 4) * a * a))
  })

  it("carry a patch over to the device, where Ohm's law still holds", () => {
    const size = {
      length: '300 um',
      width: '100 um',
      thickness: '20 nm',
      seriesResistance: '5 Ohm',
    }
    const { parameters, results } = inSi(
      {
        sample: { ...sample, ...size },
        experiment: { kind: 'current' },
        conditions: { current: '400 uA' },
      },
      ['resistivity', 'electricField'],
    )
    expect(parameters.current).toBe(1)
    near(results.deviceResistance.si.value, 3 * R + 5)
    near(results.deviceVoltage.si.value, 400e-6 * (3 * R + 5))
    expect(results.bulkResistivity.si.unit).toBe('Ω·cm')
    near(results.bulkResistivity.si.value, R * 20e-7)
  })

  it('warn of charging and of screening, each only where it applies', () => {
    const warnings = (more) =>
      expand({
        conditions: { temperature: '1 K' },
        sample: { ...sample, ...more },
      })[0].warnings.join()
    expect(warnings({})).toBe('')
    expect(warnings({ criticalCurrent: '10 nA', capacitance: '1 fF' })).toMatch(/charging energy/)
    expect(warnings({ criticalCurrent: '100 uA' })).toMatch(/penetration length, 2.6 µm/)
  })
})

describe('Ic(T)', () => {
  const base = { criticalCurrent: '1 uA', resistance: '10 Ohm', tc: '2 K' }

  it("solves the BCS gap equation as in Mühlschlegel's table, and as Ginzburg-Landau near Tc", () => {
    near(bcsGap(0.5), 0.9569, 2e-4)
    near(bcsGap(0.9), 0.5263, 3e-4)
    near(bcsGap(0.9999), 1.7367 * Math.sqrt(1e-4), 2e-3)
  })

  it.each([
    [{}, 1.998, 2.66e-9],
    [{ criticalCurrentLaw: 'linear' }, 0.5, 0.75e-6],
    [{ decayTemperature: '250 mK' }, 1, 0.25e-6 * Math.exp(-2)],
    [
      {
        criticalCurrentTable: [
          ['1.5 K', '1 uA'],
          ['0.5 K', '3 uA'],
        ],
      },
      0.75,
      2.5e-6,
    ],
  ])('follows the law of %j', (law, kelvin, amperes) => {
    near(criticalCurrentAt(readSample({ ...base, ...law }), kelvin), amperes, 3e-3)
  })

  it('changes the reduced temperature, current, frequency and Q at each point', () => {
    const [cold, warm] = expand({
      lattice: junction,
      dynamics: { model: 'rcsj' },
      experiment: { kind: 'current' },
      sample: { ...base, criticalCurrentLaw: 'linear', capacitance: '1 pF' },
      conditions: {
        temperature: ['1 K', '1.5 K'],
        current: '1 uA',
        acAmplitude: 1,
        acFrequency: '1 GHz',
      },
    }).map((point) => point.parameters)
    near(warm.temperature / cold.temperature, 3)
    expect([cold.current, warm.current]).toEqual([2, 4])
    near(warm.acFrequency / cold.acFrequency, 2)
    near(warm.Q / cold.Q, Math.SQRT1_2)
  })

  it('finds T_BKT where k_B T = 0.8929 E_J(T)', () => {
    const parsed = parseStudy(study({ sample: { ...base, criticalCurrentLaw: 'linear' } }))
    const atZero = (0.8929 * hbar * 1e-6) / (2 * e * kB)
    const expected = atZero / (1 + atZero / 2)
    near(derivedValues(parsed).find(({ key }) => key === 'bktTemperature').value, expected)
    const curve = { results: { bktTemperature: { value: 0.8929, error: 0.01 } } }
    const { results } = curveWithLaboratoryUnits(expandStudy(parsed)[0], curve)
    near(results.bktTemperature.si.value, expected)
  })
})
