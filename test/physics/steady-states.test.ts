// The corners in which a steady state can look right and be wrong.
import { describe, expect, test } from 'vitest'
import { resolveSampling } from '../../core/experiments/engine.ts'
import { toNetwork } from '../../core/lattice/edit/network.ts'
import { junction, pointsOf, resultsOf, sigmas, simulate, square, squid } from './simulate.ts'

const rsj = { model: 'rsj' }
const rcsj = { model: 'rcsj', Q: 1 }
const studyOf =
  (kind, dynamics) =>
  (lattice, conditions, sampling = {}, more = {}) => ({
    lattice,
    dynamics,
    experiment: { kind },
    conditions,
    sampling,
    ...more,
  })
const driven = studyOf('current', rsj)
const atRest = studyOf('equilibrium', rcsj)
const warningsOf = (study) => simulate(study).points[0].warnings.join('\n')

describe('equilibrium', () => {
  const cold = (lattice, filling) =>
    resultsOf(atRest(lattice, { temperature: 0.01, filling }, { time: 400, warmup: 60 }))[0]

  // Every junction of these ground states has the same |γ|, or one of two.
  test.each([
    ['triangular', 0.5, -1.5, Math.sqrt(3) / 2],
    ['honeycomb', 1, -1.5, 1 / Math.sqrt(3)],
    ['square', 1.5, -Math.SQRT2, Math.SQRT1_2],
  ])(
    'of a %s torus at f = %f lies just above its ground state',
    (kind, filling, energy, stiffness) => {
      const results = cold({ ...square(4), kind }, filling)
      expect(results.energy.value).toBeCloseTo(energy + 0.005, 2)
      expect(results.helicityModulusX.value).toBeCloseTo(stiffness - 0.003, 1.8)
      expect(results.helicityModulusY.value).toBeCloseTo(stiffness - 0.003, 1.8)
    },
  )

  test('of a strip carries only its screening currents', () => {
    const { energy, helicityModulus } = cold(square(3, 4, 'open'), 0.05)
    // The columns have γ = −2πf, 0 and 2πf.
    const columns = 1 + 2 * Math.cos(2 * Math.PI * 0.05)
    expect(energy.value).toBeCloseTo(-(2 + columns) / 3 + 0.0046, 2.7)
    expect(helicityModulus.value).toBeCloseTo(columns / 3, 2)
  })

  test('has the helicity modulus of its bonds, along any direction', () => {
    const lattice = toNetwork({ ...square(4), kind: 'triangular', realizations: 1 }, 1)
    const slopeOf = ({ from, to, wrap: [x, y] = [0, 0] }) => {
      const [a, b] = [lattice.islands[from], lattice.islands[to]]
      return (b.x - a.x + x * lattice.box.x) * (b.y - a.y + y * lattice.box.y)
    }
    for (const link of lattice.junctions) if (slopeOf(link) < -0.1) link.ic = 0.2
    const results = cold(lattice, 0)
    const cell = Math.sqrt(3) / 2
    expect(results.helicityModulusX.value).toBeCloseTo((1 + 1.2 / 4) / cell, 1.8)
    expect(results.helicityModulusY.value).toBeCloseTo((1.2 * 3) / 4 / cell, 1.8)
    expect(results.helicityModulusXY.value).toBeCloseTo((0.8 * Math.sqrt(3)) / 4 / cell, 1.8)
  })

  test('warns below the precision of the kernel, and its error says so too', () => {
    const at = (temperature) =>
      simulate(atRest(square(4), { temperature }, { time: 800 })).points[0]
    const [fine, lost] = [at(1e-3), at(1e-7)]
    expect(fine.warnings).toEqual([])
    expect(lost.warnings.join()).toMatch(/precision/)
    expect(sigmas(lost.results.specificHeat, 15 / 32)).toBeLessThan(3)
  })
})

describe('an AC drive', () => {
  test.each([0, 0.002])(
    'rectifies nothing at T = %f, however short the given time',
    (temperature) => {
      const conditions = { temperature, acAmplitude: 1.5, acFrequency: [0.011, 0.037] }
      for (const { voltage } of resultsOf(
        driven(junction(), conditions, { time: 1000, replicas: 8 }),
      )) {
        expect(sigmas(voltage, 0)).toBeLessThan(4)
        expect(voltage.error).toBeLessThan(0.005)
      }
    },
  )

  test('that is slow gives the mean of the steady I–V curve, also along a ramp', () => {
    const steady = (current) => Math.sign(current) * Math.sqrt(Math.max(0, current ** 2 - 1))
    const meanAt = (amplitude) =>
      Array.from({ length: 1000 }, (_, i) =>
        steady(0.5 + amplitude * Math.sin((Math.PI * i) / 500)),
      ).reduce((a, b) => a + b) / 1000
    const experiment = { kind: 'current', ramp: { over: 'acAmplitude', back: false } }
    const acAmplitude = [0, 1, 2]
    const results = resultsOf(
      driven(
        junction(),
        { current: 0.5, acAmplitude, acFrequency: 0.01 },
        { time: 100 },
        { experiment },
      ),
    )
    // The voltage locks to a multiple of ω.
    acAmplitude.forEach((amplitude, i) =>
      expect(Math.abs(results[i].voltage.value - meanAt(amplitude))).toBeLessThan(0.01),
    )
  })

  test('gets a warm-up that covers it, or a warning, or is refused as too slow', () => {
    const study = (acFrequency, sampling) =>
      driven(junction(), { acAmplitude: 0.5, acFrequency }, sampling)
    expect(resolveSampling(pointsOf(study(1e-5))[0], 1).warmup).toBeGreaterThan(2e5 * Math.PI)
    expect(warningsOf(study(0.05, { warmup: 50, time: 100 }))).toMatch(/shorter than one period/)
    expect(() => simulate(study(1e-9))).toThrow(/acFrequency.*too slow/)
  })
})

describe('default times', () => {
  const slowness = (lattice, conditions = {}, dynamics = rsj) =>
    resolveSampling(pointsOf({ ...driven(lattice, conditions), dynamics })[0], 1).time / 2000

  test('follow the slowest scale that matters, up to the cap', () => {
    expect(slowness(junction({ ic: 0.01, r: 0.01 }))).toBe(1024)
    expect(slowness(junction({ ic: 1e-5, r: 1e-5 }))).toBe(4096)
    expect(slowness(squid({ r: 0.01 }))).toBe(8)
    expect(slowness(squid(), {}, { ...rsj, L: 100 })).toBe(8)
    // A strong junction holds this weak one, and a large current drives that one.
    expect(slowness(squid({ ic: 1e-4 }))).toBe(1)
    expect(slowness(junction({ ic: 1e-4 }), { current: 1 })).toBe(1)
  })

  test('give r √(I² − ic²) for a slow junction, and very near Ic', () => {
    const cases = [
      [{ ic: 0.1, r: 0.2 }, [0.099, 0.105]],
      // At 1.000316 the period equals the first stretch.
      [{ ic: 1, r: 1 }, [0.9999, 1, 1.0001, 1.000316]],
    ]
    for (const [{ ic, r }, current] of cases) {
      resultsOf(driven(junction({ ic, r }), { current })).forEach(({ voltage }, i) => {
        const exact = r * Math.sqrt(Math.max(0, current[i] ** 2 - ic ** 2))
        expect(sigmas(voltage, exact), `${current[i]}`).toBeLessThan(4)
        expect(voltage.error).toBeLessThan(0.02 * exact + 2e-5)
      })
    }
  })

  test('leave a warning where given times are too short', () => {
    const given = { time: 2000, warmup: 200 }
    expect(warningsOf(driven(junction({ ic: 0.01, r: 0.01 }), { current: 0.0099 }, given))).toMatch(
      /slowest junction/,
    )
    expect(warningsOf(driven(junction(), { current: 1.00001 }, given))).toMatch(
      /neither came to rest/,
    )
    expect(warningsOf(driven(junction(), { current: 1.5 }, given))).toBe('')
    expect(warningsOf(driven(junction({ ic: 0 }), { current: 0.001 }, given))).toBe('')
  })
})

describe('realizations that disorder cuts', () => {
  const chain = (missingJunctions) => ({
    ...square(1, 3, 'open', 'open'),
    disorder: { missingJunctions },
    realizations: 40,
  })

  test('are left out and counted', () => {
    const [whole, some, none] = simulate(
      driven(chain([0, 0.3, 0.99]), { current: 2 }, { time: 400, warmup: 10 }),
    ).points
    expect(whole.results.conductingShare.value).toBe(1)
    expect(sigmas(some.results.conductingShare, 0.7 ** 2)).toBeLessThan(3)
    expect(some.results.voltage.value).toBeCloseTo(2 * Math.sqrt(3), 1)
    expect(some.warnings.join()).toMatch(/cuts \d+ of 40/)
    expect(none.results).toEqual({ conductingShare: { value: 0, error: 0 } })
  })
})
