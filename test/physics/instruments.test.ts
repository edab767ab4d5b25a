import { describe, expect, test } from 'vitest'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { junction, pointsOf, resultsOf, sigmas, simulate, square } from './simulate.ts'

const study = (lattice, dynamics, conditions, sampling = {}, options = {}) => ({
  lattice,
  dynamics,
  experiment: { kind: 'current', ...options },
  conditions,
  sampling,
})
const rsj = { model: 'rsj' }

describe('the lock-in', () => {
  test('reads the impedance of an array, in all and between its probes', () => {
    const lattice = { ...square(2, 5, 'open', 'open'), terminals: { probes: { inset: 0.25 } } }
    const acFrequency = [0.2, 0.9, 2]
    const conditions = { current: 1.2, acAmplitude: 0.02, acFrequency }
    const results = resultsOf(
      study(lattice, { model: 'rcsj', Q: 1 }, conditions, { time: 500, warmup: 70, dt: 0.01 }),
    )
    acFrequency.forEach((omega, i) => {
      // One junction has the admittance 1 + i (ω − cos γ / ω).
      const susceptance = omega - 0.8 / omega
      const [resistance, reactance] = [1, -susceptance].map((part) => part / (1 + susceptance ** 2))
      expect(results[i].acResistance.value).toBeCloseTo(2 * resistance, 2)
      expect(results[i].acReactance.value).toBeCloseTo(2 * reactance, 2)
      expect(results[i].probeAcResistance.value).toBeCloseTo(resistance, 2)
      expect(results[i].probeAcReactance.value).toBeCloseTo(reactance, 2)
    })
  })

  test('reads the slope and the bend of the I–V curve under a slow drive', () => {
    const [results] = resultsOf(
      study(junction(), rsj, { current: 2, acAmplitude: 0.1, acFrequency: 0.05 }),
    )
    expect(results.acResistance.value).toBeCloseTo(2 / Math.sqrt(3), 2)
    expect(results.secondHarmonicY.value).toBeCloseTo(0.1 / 4 / 3 ** 1.5, 3.5)
    expect(results.secondHarmonicX.value).toBeCloseTo(0, 3)
  })

  test('gives the Josephson and the series inductance in henries', () => {
    const given = {
      ...study(junction(), rsj, { acAmplitude: '10 nA', acFrequency: '500 MHz' }),
      sample: {
        criticalCurrent: '1 µA',
        resistance: '100 Ω',
        inductance: '100 pH',
        seriesResistance: '3 Ω',
      },
    }
    const { results } = withLaboratoryUnits(pointsOf(given)[0], simulate(given).points[0])
    expect(results.acInductance.si.unit).toBe('H')
    expect(results.acInductance.si.value / 1e-12).toBeCloseTo(329.1 + 100, 0)
    expect(results.acResistance.si.value).toBeCloseTo(3.01, 1.5)
  })
})

describe('the spectrum', () => {
  const noiseOf = (lattice, conditions, time) =>
    simulate(study(lattice, rsj, conditions, { time, warmup: 20, replicas: 8 }, { spectrum: true }))
      .points[0]

  test.each([
    ['a resistor', junction({ ic: 0, r: 3 }), 3],
    ['a torus of resistors', { ...square(2, 3), ic: 0 }, 3 / 2],
  ])('of %s is 4TR at every frequency', (_, lattice, resistance) => {
    const { results, details } = noiseOf(lattice, { temperature: 0.5 }, 2000)
    expect(results.voltageNoise.value / (2 * resistance)).toBeCloseTo(1, 1)
    const { values, errors } = details.spectrum
    const squares = values.map((value, i) => ((value - 2 * resistance) / errors[i]) ** 2)
    expect(squares.reduce((a, b) => a + b) / values.length).toBeLessThan(2)
  })

  test('of a running junction has the Josephson line, with its power, above the mixed-down noise', () => {
    const { results, details } = noiseOf(junction(), { temperature: 0.01, current: 1.5 }, 16_000)
    // Likharev and Semenov: 4T Rd² (1 + 1/2I²).
    expect(sigmas(results.voltageNoise, 0.088)).toBeLessThan(3)
    expect(results.voltageNoise.error).toBeLessThan(0.015)
    const { frequencies, values } = details.spectrum
    const voltage = Math.sqrt(1.25)
    expect(frequencies[values.indexOf(Math.max(...values))]).toBeCloseTo(voltage, 1)
    // The first harmonic has the amplitude 2V (I − V).
    const power = values.reduce((total, value, i) => {
      const inLine = Math.abs(frequencies[i] - voltage) < 0.4
      return inLine
        ? total + ((value - 0.088) * (frequencies[i + 1] - frequencies[i - 1])) / (4 * Math.PI)
        : total
    }, 0)
    expect(power / (2 * (voltage * (1.5 - voltage)) ** 2)).toBeCloseTo(1, 0.8)
  })

  test('of a superconducting junction has no level, and says so', () => {
    const { results, warnings } = noiseOf(junction(), { temperature: 0.01 }, 4000)
    expect(warnings.join()).toMatch(/does not level off/)
    expect(sigmas(results.voltageNoise, 0)).toBeLessThanOrEqual(1)
  })
})

describe('switching', () => {
  const ramp = { ramp: { over: 'current', back: false } }

  test('does not depend on where the ramp ends @slow', () => {
    const [short, long] = [[], [1, 3]].map((more) => {
      const conditions = { filling: 1 / 16, current: [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, ...more] }
      return simulate(study(square(4), rsj, conditions, { time: 1000 }, ramp)).curves[0].results
    })
    expect(long.switchingCurrent).toEqual(short.switchingCurrent)
    expect(short.switchingCurrent.value).toBeLessThan(0.25)
    expect(short.switchingSpread.value).toBe(0)
  })

  test("with noise is distributed as Kramers' rate of escape says @slow", () => {
    const [temperature, Q, step, dwell] = [0.02, 3, 0.02, 200]
    const rate = (current) => {
      const plasma = (1 - current ** 2) ** 0.25 / Q
      const damping = 1 / (2 * Q ** 2 * plasma)
      const barrier = 2 * (Math.sqrt(1 - current ** 2) - current * Math.acos(current))
      return (
        (Math.hypot(1, damping) - damping) *
        (plasma / (2 * Math.PI)) *
        Math.exp(-barrier / temperature)
      )
    }
    let [waiting, mean, square] = [1, 0, 0]
    for (let current = 0.7; current < 1; current += 0.001) {
      const escapes = waiting * (1 - Math.exp((-rate(current) * dwell * 0.001) / step))
      waiting -= escapes
      mean += escapes * current
      square += escapes * current ** 2
    }
    // Those that are left switch at Ic.
    mean += waiting
    square += waiting

    const sampling = { replicas: 64, time: 64 * 160, warmup: 40 }
    const curveTo = (to) => {
      const current = { from: 0.76, to, count: Math.round((to - 0.76) / step) + 1 }
      return simulate(
        study(junction(), { model: 'rcsj', Q }, { temperature, current }, sampling, ramp),
      ).curves[0]
    }
    const { results, histograms } = curveTo(1)
    expect(sigmas(results.switchingCurrent, mean)).toBeLessThan(2)
    expect(sigmas(results.switchingSpread, Math.sqrt(square - mean ** 2))).toBeLessThan(3)
    expect(histograms.switchingCurrent.reduce((total, bin) => total + bin.share, 0)).toBeCloseTo(
      1,
      9,
    )
    expect(curveTo(0.88).warnings.join()).toMatch(/did not switch/)
  })
})
