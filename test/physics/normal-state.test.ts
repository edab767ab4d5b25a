import { expect, test } from 'vitest'
import { junction, resultsOf, simulate, square } from './simulate.ts'

// Every bond has length 1, so the sheet conductance is the number of bonds per area, halved.
test.each([
  ['square', 1],
  ['triangular', 1 / Math.sqrt(3)],
  ['honeycomb', Math.sqrt(3)],
  ['kagome', 2 / Math.sqrt(3)],
  ['dice', Math.sqrt(3) / 2],
])('above Tc the %s lattice has the sheet resistance %f R', (kind, sheet) => {
  const [results] = resultsOf({
    lattice: { kind, nx: 4 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { temperature: '9 K', current: '10 A/m' },
    sample: { criticalCurrent: '2 uA', resistance: '1 Ohm', spacing: '500 nm', tc: '7 K' },
    sampling: { time: 4, warmup: 1 },
  })
  expect(results.resistivity.value).toBeCloseTo(sheet, 3)
})

const ARRAY = {
  lattice: square(4, 6, 'open', 'open'),
  dynamics: { model: 'rsj' },
  sampling: { time: 40, warmup: 10 },
}
const NIOBIUM = { criticalCurrent: '2 uA', resistance: '1.5 Ohm', tc: '7 K' }

test.each([
  ['Ambegaokar-Baratoff', NIOBIUM],
  ['linear', { ...NIOBIUM, criticalCurrentLaw: 'linear' }],
  ['SNS', { ...NIOBIUM, decayTemperature: '0.5 K' }],
  ['constant', { ...NIOBIUM, criticalCurrentLaw: 'constant' }],
  [
    'table',
    {
      ...NIOBIUM,
      criticalCurrent: undefined,
      criticalCurrentTable: [
        ['0 K', '2 uA'],
        ['5 K', '1 uA'],
      ],
    },
  ],
])('a ramp through Tc under the %s law ends in five rows of four resistors', (_, sample) => {
  const { points } = simulate({
    ...ARRAY,
    experiment: { kind: 'current', ramp: { over: 'temperature', back: false } },
    conditions: { temperature: ['0.01 K', '6.99999999 K', '7 K', '300 K'], current: '2 uA' },
    sample,
  })
  const [cold, , atTc, warm] = points.map(({ results }) => results.resistance.value)
  expect(Math.abs(cold)).toBeLessThan(0.03)
  expect(atTc).toBeCloseTo(5 / 4, 2)
  expect(warm).toBeCloseTo(5 / 4, 1)
})

test('I-V curves at two temperatures above Tc stay two curves', () => {
  const study = { ...ARRAY, experiment: { kind: 'current' }, sample: NIOBIUM }
  const { points } = simulate({
    ...study,
    conditions: { temperature: ['7 K', '9 K'], current: '5 uA' },
  })
  expect(points.map(({ results }) => results.differentialResistance)).toEqual([
    undefined,
    undefined,
  ])
})

test('a nominal Ic leaves a junction the voltage R √(I² − Ic²) of its true one', () => {
  // Without noise, only the warm bath makes the scale nominal. Ic is 10 pA of a nominal 29 pA.
  const [{ voltage }] = resultsOf({
    lattice: junction(),
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { temperature: '6.999965 K', current: '20 pA' },
    sample: { ...NIOBIUM, criticalCurrentLaw: 'linear', noiseTemperature: '0 K' },
  })
  const nominal = (1.380649e-23 * 6.999965) / 3.291059785e-16 / 1e4
  expect((voltage.value * nominal) / 1e-11).toBeCloseTo(Math.sqrt(3), 2)
})
