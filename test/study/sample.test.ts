import { describe, expect, it } from 'vitest'
import {
  curveWithLaboratoryUnits,
  withLaboratoryUnits,
} from '../../core/study/sample/laboratory.ts'
import { expand, junction } from './studies.ts'

const [e, hbar, kB] = [1.602176634e-19, 1.054571817e-34, 1.380649e-23]
const FLUX_QUANTUM = (Math.PI * hbar) / e
const near = (actual, expected, tolerance = 1e-8) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance)

const BASE = { criticalCurrent: '1 uA', resistance: '10 Ohm' }
const driven = (conditions, sample, more = {}) =>
  expand({
    lattice: junction,
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions,
    sample: { ...BASE, ...sample },
    ...more,
  })
const exact = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { value, error: 0.1 }]))
const read = (point, values = {}) =>
  withLaboratoryUnits(point, { parameters: point.parameters, results: exact(values) })

describe('a swept value of the sample', () => {
  it('gives each point the scales that it would have alone', () => {
    const conditions = { temperature: '1 K', current: '2 uA' }
    const swept = driven(conditions, {
      criticalCurrent: { from: '1 uA', to: '2 uA', step: '500 nA' },
      resistance: ['10 Ohm', '2 kOhm'],
    })
    expect(swept).toHaveLength(6)
    const [alone] = driven(conditions, { criticalCurrent: '1.5 uA', resistance: '2 kOhm' })
    expect(swept[3].conditions).toEqual(alone.conditions)
    expect(read(swept[3], { voltage: 1 })).toMatchObject({
      results: read(alone, { voltage: 1 }).results,
      siParameters: {
        current: { value: 2e-6 },
        sampleCriticalCurrent: { value: 1.5e-6, unit: 'A' },
        sampleResistance: { value: 2000, unit: 'Ω' },
      },
    })
  })
})

describe('the instruments', () => {
  const meters = {
    currentOffset: '0.5 uA',
    voltageOffset: '3 uV',
    voltageGain: -100,
    seriesResistance: '2 Ohm',
  }

  it('read the true values with their gain and offsets', () => {
    const [point] = driven({ current: '2.5 uA' }, meters)
    expect(point.conditions.current).toBe(2)
    const { results, siParameters } = read(point, {
      voltage: 1.5,
      resistance: 0.75,
      probeVoltage: 1,
      differentialResistance: 1.25,
      criticalCurrent: 1,
      negativeCriticalCurrent: 1,
    })
    expect(siParameters.current.value).toBe(2.5e-6)
    const volts = -100 * (15e-6 + 2 * 2e-6) + 3e-6
    near(results.voltage.si.value, volts)
    near(results.voltage.si.error, 100 * 1e-6)
    near(results.resistance.si.value, volts / 2.5e-6)
    near(results.probeVoltage.si.value, -100 * 10e-6 + 3e-6)
    near(results.differentialResistance.si.value, -100 * 14.5)
    near(results.criticalCurrent.si.value, 1.5e-6)
    near(results.negativeCriticalCurrent.si.value, 0.5e-6)
    const curve = curveWithLaboratoryUnits(point, { results: exact({ switchingCurrent: -1 }) })
    near(curve.results.switchingCurrent.si.value, -0.5e-6)
  })

  it('give no V/I where the current reads 0, though one flows', () => {
    const [point] = driven({ current: '0 uA' }, meters)
    expect(point.conditions.current).toBe(-0.5)
    expect(read(point, { resistance: 1 }).results.resistance.si).toBeUndefined()
  })

  it("take a field as its coil's current, which no current offset shifts", () => {
    const [point] = driven(
      { field: '3 mA' },
      { ...meters, coilFactor: '-2 G/mA', fieldOffset: '1 G', cellArea: '1 um^2' },
      { lattice: { kind: 'square', nx: 3, boundary: { y: 'open' } } },
    )
    near(point.conditions.filling, (-7e-4 * 1e-12) / FLUX_QUANTUM)
    near(read(point).siParameters.filling.value, -6e-4)
  })

  it('put the noise temperature into the noise, and leave Ic at that of the bath', () => {
    const sample = { tc: '2 K', criticalCurrentLaw: 'linear', noiseTemperature: '8 K' }
    const [point] = driven({ temperature: '1 K', current: '1 uA' }, sample)
    expect(point.conditions.current).toBe(2)
    near(point.conditions.temperature, (8 * 2 * e * kB) / (hbar * 0.5e-6))
    expect(read(point).siParameters).toMatchObject({
      temperature: { value: 1 },
      noiseTemperature: { value: 8 },
    })
    const [cooling] = driven({}, sample, { experiment: { kind: 'anneal' } })
    expect(cooling.conditions.temperature).toBe(0)
  })
})

it('reduces times with a unit', () => {
  const sampling = { time: '10 ns', warmup: '0 s', dt: '1 ps' }
  const [point] = driven({}, {}, { sampling })
  near(point.sampling.time, (1e-8 * 2 * e * 1e-5) / hbar)
  near(point.sampling.dt, point.sampling.time / 1e4)
  expect(point.sampling.warmup).toBe(0)
})

describe('a bare number beside a sample', () => {
  it('gets a warning with the number and what it comes to', () => {
    expect(driven({ temperature: 4.2, current: 2, acAmplitude: 0 })[0].warnings).toEqual([
      expect.stringMatching(/^conditions.temperature is 4.2 .* 100 K/),
      expect.stringMatching(/^conditions.current is 2 .* 2 µA/),
    ])
    expect(driven({ temperature: '4.2 K', current: '2 uA' })[0].warnings).toEqual([])
  })

  it('gets one warning for the whole of a long sweep', () => {
    const points = driven({ current: { from: 0, to: 3, count: 31 } })
    expect([...new Set(points.flatMap((point) => point.warnings))]).toEqual([
      expect.stringMatching(/is 0 to 3 .* 0 A to 3 µA/),
    ])
  })
})

describe('the size of a junction', () => {
  const sample = { junctionArea: '2 um^2', fieldOffset: '0.1 mT' }

  it('takes a field without a face, which then has no filling', () => {
    const [point] = driven({ field: '0.6 mT' }, sample)
    expect(point.conditions.filling).toBe(0)
    near(point.dynamics.junctionFlux, 1e-15 / FLUX_QUANTUM)
    near(read(point).siParameters.filling.value, 6e-4)
  })

  it('takes its share of a filling', () => {
    const lattice = { kind: 'square', nx: 2 }
    const [point] = driven({ filling: 0.5 }, { ...sample, spacing: '4 um' }, { lattice })
    near(point.dynamics.junctionFlux, 0.5 / 8)
  })

  it('does not hide the flux through loops whose junctions cross', () => {
    const lattice = {
      kind: 'custom',
      islands: [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i >> 1 })),
      junctions: [
        { from: 0, to: 3 },
        { from: 1, to: 2 },
      ],
      terminals: { source: [0, 1], drain: [2, 3] },
    }
    expect(() => driven({ field: '1 mT' }, { ...sample, cellArea: '1 um^2' }, { lattice })).toThrow(
      /lattice.cellArea/,
    )
  })
})

describe("the sample's circuit", () => {
  const MU_0 = 4e-7 * Math.PI
  const real = {
    tc: '2 K',
    criticalCurrentLaw: 'linear',
    spacing: '10 um',
    capacitance: '1 pF',
    inductance: '50 pH',
    wireWidth: '2 um',
    gapVoltage: '0.6 mV',
    subgapResistance: '300 Ohm',
  }
  const at = (temperature) =>
    driven({ temperature }, real, { dynamics: { model: 'rcsj', gapWidth: 0.1 } })[0].dynamics

  it('is reduced by the Ic and the BCS gap of its temperature', () => {
    const { L, screening, wireWidth, gap, subgap, gapWidth } = at('1 K')
    near(L, (2 * Math.PI * 50e-12 * 0.5e-6) / FLUX_QUANTUM)
    near(screening, (10e-6 * 2 * e * MU_0 * 0.5e-6) / hbar)
    near(gap, (0.9569 * 0.6e-3) / 5e-6, 2e-4)
    // Δ/k_B T is 3.331, so a share of 0.069 of the normal conductance has come back.
    near(subgap, 1 / ((1 - 0.06903) / 30 + 0.06903), 2e-3)
    expect([wireWidth, gapWidth]).toEqual([0.2, 0.1])
  })

  it('has no gap above Tc, and the same L/R and RC in seconds', () => {
    const [cold, normal] = ['1 K', '3 K'].map(at)
    expect(normal).toMatchObject({ gap: 0, icFactor: 0 })
    near(normal.L / normal.Q ** 2, cold.L / cold.Q ** 2)
  })
})

it('names the key that would model what a study leaves out, until it is given', () => {
  const lattice = { kind: 'square', nx: 10, boundary: { x: 'open', y: 'open' } }
  const strong = { criticalCurrent: '100 uA', spacing: '1 um' }
  const tunnel = { tc: '1 K', capacitance: '100 pF' }
  const ramp = {
    dynamics: { model: 'rcsj' },
    experiment: { kind: 'current', ramp: { over: 'current' } },
  }
  for (const [conditions, sample, more, mend] of [
    [{}, strong, { lattice }, { wireWidth: '200 nm' }],
    [{ filling: 8 }, { spacing: '1 um' }, { lattice }, { junctionArea: '0.1 um^2' }],
    [
      { current: ['0 A', '1 uA'] },
      tunnel,
      ramp,
      { gapVoltage: '0.3 mV', subgapResistance: '1 kOhm' },
    ],
  ]) {
    expect(driven(conditions, sample, more)[0].warnings).toEqual([
      expect.stringContaining(`sample.${Object.keys(mend)[0]}`),
    ])
    expect(driven(conditions, { ...sample, ...mend }, more)[0].warnings).toEqual([])
  }
})
