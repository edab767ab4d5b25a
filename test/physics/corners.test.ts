// Natural studies in the corners of the model, each against a value that is known independently.
import { describe, expect, test } from 'vitest'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { junction, pointsOf, resultsOf, sigmas, simulate, square, squid } from './simulate.ts'

const driven = (lattice, dynamics, conditions, more = {}) => ({
  lattice,
  dynamics,
  experiment: { kind: 'current' },
  conditions,
  ...more,
})
const inLaboratory = (study) => {
  const points = pointsOf(study)
  return simulate(study).points.map((point, at) => withLaboratoryUnits(points[at], point).results)
}
const RSJ = { model: 'rsj' }

describe('with a gap', () => {
  test("the noise gives Boltzmann's energy, although the conductance depends on the voltage", () => {
    // −I₁(1/T)/I₀(1/T) over two islands.
    const dynamics = { model: 'rcsj', Q: 1, gap: 1.273, subgap: 20, gapWidth: 0.1 }
    const [{ energy }] = resultsOf(driven(junction(), dynamics, { temperature: 1 }))
    expect(energy.error).toBeLessThan(0.008)
    expect(sigmas(energy, -0.2232)).toBeLessThan(3)
  })

  test('a given step that is too coarse for the noise is named', () => {
    const dynamics = { model: 'rcsj', Q: 1, gap: 1.273, subgap: 20 }
    const sampling = { dt: 0.02, time: 100 }
    const [{ warnings }] = simulate(
      driven(junction(), dynamics, { temperature: 1 }, { sampling }),
    ).points
    expect(warnings).toContainEqual(expect.stringMatching(/too coarse for the noise at the gap/))
  })

  test('the resistance has no peak below Tc, since the gap fills as it closes', () => {
    const sample = {
      criticalCurrent: '1 uA',
      resistance: '286 Ohm',
      capacitance: '100 fF',
      tc: '1.2 K',
      gapVoltage: '364 uV',
      subgapResistance: '6 kOhm',
    }
    const conditions = { temperature: ['1.19 K', '1.21 K'], current: '10 nA' }
    const study = driven(junction(), { model: 'rcsj' }, conditions, { sample })
    // Δ/k_B T is 0.28 at 1.19 K, so thermal quasiparticles carry 86% of the normal conductance.
    expect(pointsOf(study)[0].dynamics.subgap).toBeCloseTo(1.153, 2)
    const [below, above] = inLaboratory(study).map(({ resistance }) => resistance.si.value)
    expect(above).toBeCloseTo(286, 0)
    expect(Math.abs(below / above - 1)).toBeLessThan(0.15)
  })
})

describe('at T = 0', () => {
  const inField = (seed) =>
    simulate(
      driven(square(6), RSJ, { filling: 1 / 4, current: 0.3 }, { sampling: { seed, time: 600 } }),
    ).points[0]

  test('seeds agree within the errors in a field, and each replica is kept', () => {
    const [first, second] = [1, 2].map(inField)
    const { value, error } = first.results.electricField
    expect(sigmas(first.results.electricField, second.results.electricField)).toBeLessThan(3.5)
    expect(error).toBeGreaterThan(1e-3 * value)
    const own = first.details.replicas.electricField
    expect(own).toHaveLength(16)
    expect(own.reduce((sum, each) => sum + each) / 16).toBeCloseTo(value, 4)
  })

  test('a network with one state takes one replica', () => {
    const [point] = simulate(driven(squid(), RSJ, { filling: 1 / 4, current: 2 })).points
    expect(point.results.voltage.value).toBeCloseTo(Math.SQRT1_2, 3)
    expect(point).toMatchObject({ sampling: { replicas: 1 }, warnings: [] })
  })

  // The voltages come from a double-precision integrator, with the symmetry broken by a small field.
  test('a symmetric SQUID leaves its unstable motion', () => {
    const [{ voltage }] = resultsOf(
      driven(squid(), { model: 'rcsj', Q: 1, L: 3 }, { current: 2.02 }),
    )
    expect(voltage.value).toBeCloseTo(0.516, 2)
  })

  test('and finds its resonant step on a ramp', () => {
    const current = { from: 2.2, to: 1.2, count: 11 }
    const { points } = simulate({
      ...driven(squid(), { model: 'rcsj', Q: 2, L: 1.571 }, { current }),
      experiment: { kind: 'current', ramp: { over: 'current', back: false } },
      sampling: { replicas: 4 },
    })
    const expected = [0.6425, 0.6109, 0.5761, 0.5363, 0.4883, 0.423, 0]
    expected.forEach((voltage, k) =>
      expect(points[4 + k].results.voltage.value).toBeCloseTo(voltage, 3),
    )
    expect(points.flatMap(({ warnings }) => warnings)).toEqual([])
  })
})

describe('the lock-in', () => {
  test.each(['accurate', 'paper'])(
    'finds no false resistance in a large inductance: %s',
    (scheme) => {
      // Z = iωL + iω/(1 + iω)
      const conditions = { acAmplitude: 0.01, acFrequency: 0.1 }
      const [results] = resultsOf(
        driven(junction(), { ...RSJ, L: 30 }, conditions, { sampling: { scheme } }),
      )
      expect(results.acResistance.value / (0.01 / 1.01)).toBeCloseTo(1, scheme === 'paper' ? 1 : 2)
      expect(results.acInductance.value).toBeCloseTo(30 + 1 / 1.01, 2)
    },
  )

  test.each(['accurate', 'paper'])(
    'reads an inductance behind a far larger resistance: %s',
    (scheme) => {
      const sample = {
        criticalCurrent: '1 uA',
        resistance: '100 Ohm',
        tc: '1.2 K',
        inductance: '1 nH',
      }
      const conditions = { temperature: '1.3 K', acAmplitude: '1 uA', acFrequency: '10 MHz' }
      const sampling = { scheme, time: 200, warmup: 2 }
      const [{ acInductance }] = inLaboratory(
        driven(junction(), RSJ, conditions, { sample, sampling }),
      )
      expect(acInductance.si.error).toBeLessThan(2e-10)
      expect(sigmas(acInductance.si, 1e-9)).toBeLessThan(3.5)
    },
  )

  test('resolves a narrow resonance at its full height', () => {
    // At the plasma frequency only the subgap resistance is left.
    const dynamics = { model: 'rcsj', Q: 2, gap: 1.273, subgap: 100 }
    const [results] = resultsOf(
      driven(junction(), dynamics, { acAmplitude: 1e-5, acFrequency: 0.5 }),
    )
    expect(results.acResistance.value).toBeCloseTo(100, -0.3)
    expect(Math.abs(results.acReactance.value)).toBeLessThan(2)
  })

  test('has a snapshot in every stretch, however short', () => {
    const conditions = { temperature: 100, acAmplitude: 100, acFrequency: 400 }
    const [{ energy }] = resultsOf(
      driven(junction(), RSJ, conditions, { sampling: { time: 2, warmup: 1 } }),
    )
    expect(Math.abs(energy.value)).toBeLessThan(0.2)
  })
})

test('rare bursts of an underdamped junction stay within the error', () => {
  // A long run of a double-precision integrator gives 0.0128(4).
  const voltages = Array.from({ length: 12 }, (_, seed) => {
    const conditions = { temperature: 0.1, current: 0.55 }
    return resultsOf(
      driven(junction(), { model: 'rcsj', Q: 3 }, conditions, { sampling: { seed } }),
    )[0].voltage
  })
  for (const voltage of voltages) {
    expect(sigmas(voltage, 0.0128)).toBeLessThan(3.5)
    expect(voltage.error).toBeLessThan(0.03)
  }
})

test('a junction that is far from escaping keeps a small error', () => {
  const conditions = { temperature: 0.01, current: 0.55 }
  const [{ voltage }] = resultsOf(driven(junction(), { model: 'rcsj', Q: 3 }, conditions))
  expect(voltage.error).toBeLessThan(2e-4)
})

test('the error of dV/dI holds that of the finite difference', () => {
  // The slopes of the formula of Ambegaokar and Halperin.
  const current = { from: 0.6, to: 1.4, count: 9 }
  const slopes = resultsOf(driven(junction(), RSJ, { temperature: 0.0176, current })).map(
    (results) => results.differentialResistance,
  )
  expect(sigmas(slopes[3], 0.573)).toBeLessThan(3)
  expect(sigmas(slopes[4], 2.864)).toBeLessThan(3)
  expect(slopes[0].error).toBeLessThan(0.01)
  expect(slopes[7].error).toBeLessThan(0.1)
})

test('a ramp that switches has no exponent', () => {
  const { points, curves } = simulate({
    ...driven(
      junction(),
      { model: 'rcsj', Q: 5 },
      { temperature: 0.02, current: { from: 0, to: 1.5, count: 16 } },
    ),
    experiment: { kind: 'current', ramp: { over: 'current', back: false } },
    sampling: { time: 2000, replicas: 4 },
  })
  expect(Object.keys(curves[0].results)).toEqual(['switchingCurrent', 'switchingSpread'])
  expect(curves[0].warnings).toEqual([])
  expect(points.at(-1).results.ivExponent).toBeUndefined()
})

test("a patch's noise and impedance scale to the device", () => {
  const sample = {
    criticalCurrent: '1 uA',
    resistance: '100 Ohm',
    tc: '2 K',
    spacing: '1 um',
    length: '1 mm',
    width: '20 um',
  }
  const conditions = { temperature: '2.2 K', acAmplitude: '1 uA', acFrequency: '1 MHz' }
  const [results] = inLaboratory({
    ...driven(square(3, 6), RSJ, conditions, { sample, sampling: { time: 2000 } }),
    experiment: { kind: 'current', spectrum: true },
  })
  expect(results.deviceAcResistance.si.value / 5000).toBeCloseTo(1, 1)
  expect(results.deviceVoltageNoise.si.value / (4 * 1.380649e-23 * 2.2 * 5000)).toBeCloseTo(1, 0.7)
})

test('a loop of wires says that it keeps the flux out', () => {
  const lattice = {
    kind: 'custom',
    islands: [
      [0, 0],
      [1, 0],
      [0, 1],
      [0, 2],
    ].map(([x, y]) => ({ x, y })),
    junctions: [
      ...[
        [0, 1],
        [1, 2],
        [2, 0],
      ].map(([from, to]) => ({ from, to, wire: true })),
      { from: 2, to: 3 },
    ],
    terminals: { source: [0], drain: [3] },
  }
  const { points } = simulate(
    driven(lattice, { ...RSJ, L: 1 }, { filling: [0, 0.7], current: 0.5 }),
  )
  expect(points.map(({ warnings }) => warnings)).toEqual([
    [],
    [expect.stringMatching(/holds no vortex/)],
  ])
})

describe.each([{ harmonic: 0.5 }, { transparency: 0.9 }])('a wide junction with %o', (shape) => {
  const { harmonic = 0, transparency: tau = 0 } = shape
  const N = (1 + Math.sqrt(1 - tau)) / 2
  const level = (gamma) => Math.sqrt(1 - tau * Math.sin(gamma / 2) ** 2)
  const currentOf = (gamma) => (N * Math.sin(gamma)) / level(gamma) + harmonic * Math.sin(2 * gamma)
  const energyOf = (gamma) =>
    tau
      ? (4 * N * (1 - level(gamma))) / tau - 1
      : -Math.cos(gamma) - (harmonic / 2) * Math.cos(2 * gamma)
  const mean = (count, valueOf) =>
    Array.from({ length: count }, (_, k) => valueOf((k + 0.5) / count)).reduce((a, b) => a + b) /
    count
  const across = (relation, flux) => (gamma) =>
    mean(200, (share) => relation(gamma + Math.PI * flux * (2 * share - 1)))
  const study = (kind, flux, conditions) => ({
    lattice: junction(shape),
    dynamics: RSJ,
    experiment: { kind },
    conditions: { field: `${flux * 2.067833848} mT`, ...conditions },
    sample: { criticalCurrent: '1 uA', resistance: '100 Ohm', junctionArea: '1 um^2' },
  })

  test.each([0.3, 1.3])('carries the mean of its current at a flux of %s', (flux) => {
    const current = across(currentOf, flux)
    const largest = Math.max(
      ...Array.from({ length: 2000 }, (_, k) => current((Math.PI * k) / 1000)),
    )
    expect(resultsOf(study('critical-current', flux))[0].criticalCurrent.value).toBeCloseTo(
      largest,
      3,
    )
    const period = mean(400, (share) => 1 / (1.1 * largest - current(2 * Math.PI * share)))
    const [{ voltage }] = resultsOf(study('current', flux, { current: 1.1 * largest }))
    expect(voltage.value * period).toBeCloseTo(1, 2)
  })

  test.each([0.3, 1.3])('has the mean of its energy at a flux of %s', (flux) => {
    const energy = across(energyOf, flux)
    const lowest = Math.min(energy(0), energy(Math.PI))
    const weight = (share) => Math.exp(-energy(2 * Math.PI * share) / 0.2)
    const thermal =
      mean(100, (share) => weight(share) * energy(2 * Math.PI * share)) / mean(100, weight)
    expect(2 * resultsOf(study('anneal', flux))[0].energy.value).toBeCloseTo(lowest, 4)
    const [results] = resultsOf(study('equilibrium', flux, { temperature: 0.2 }))
    expect(2 * results.energy.value).toBeCloseTo(thermal, 2)
  })
})

test('snapshots do not beat with a running junction, whose mean energy is zero', () => {
  // Here one Josephson period nearly equals three blocks.
  const current = { from: 1.47, to: 1.485, count: 12 }
  const results = resultsOf(driven(junction(), RSJ, { current }))
  expect(results.at(-1).voltage.value * 1.92).toBeGreaterThan((2 * Math.PI) / 3)
  for (const { energy } of results) expect(Math.abs(energy.value)).toBeLessThan(2e-3)
})

test('junctions see the field that a torus holds, and not the one that was asked for', () => {
  const sample = { criticalCurrent: '1 uA', spacing: '1 um', junctionArea: '0.3 um^2' }
  const [{ conditions, dynamics }] = pointsOf(driven(square(2), RSJ, { filling: 0.4 }, { sample }))
  expect([conditions.filling, dynamics.junctionFlux]).toEqual([0.5, 0.15])
})

test('each state counts once, also where some replicas were sampled for longer', () => {
  const { points } = simulate(
    driven(square(4), RSJ, { filling: 1 / 4, current: [0.2, 0.3, 0.5, 0.7] }),
  )
  const uneven = points.filter(({ sampling }) => sampling.replicasDiffer && sampling.time > 33_000)
  expect(uneven.length).toBeGreaterThan(0)
  for (const { results, details } of uneven) {
    const mean = details.replicas.electricField.reduce((sum, own) => sum + own) / 16
    expect(results.electricField.value).toBeCloseTo(mean, 4)
  }
})

test('a skewed junction under a strong drive has the voltage of a fine integration', () => {
  const conditions = { current: 0.42, acAmplitude: 3, acFrequency: 0.9 }
  const [{ voltage }] = resultsOf(
    driven(junction({ ic: 0.5, r: 3, harmonic: 0.8 }), RSJ, conditions, {
      sampling: { replicas: 1 },
    }),
  )
  expect(voltage.value).toBeCloseTo(1.0715, 2)
})

test('large loops reach their thermal flux, or say that they are frozen', () => {
  const at = (temperature) =>
    simulate({
      lattice: squid(),
      dynamics: { ...RSJ, L: 40 },
      experiment: { kind: 'equilibrium' },
      conditions: { temperature },
    }).points[0]
  // The loop's flux states lie closer than T, so it holds T/2 as a continuous one would.
  const { results, warnings } = at(0.3)
  expect(warnings.length > 0 || sigmas(results.magneticEnergy, 0.3 / 2 / 4) < 3.5).toBe(true)
  expect(results.magneticEnergy.value).toBeGreaterThan(0.02)
  expect(at(0.1).warnings).toContainEqual(expect.stringMatching(/stay in different states/))
})

test("above Tc, Kubo's resistivity is that of the resistors whatever their capacitance", () => {
  const [{ resistivity }] = resultsOf({
    lattice: square(2),
    dynamics: { model: 'rcsj' },
    experiment: { kind: 'kubo' },
    conditions: { temperature: '1 K' },
    sample: { criticalCurrent: '2 uA', resistance: '110 Ohm', capacitance: '50 fF', tc: '0.97 K' },
    sampling: { time: 4000, warmup: 200, replicas: 4 },
  })
  expect(resistivity.error).toBeLessThan(0.15)
  expect(sigmas(resistivity, 1)).toBeLessThan(3.5)
})

test('the lock-in keeps out a Josephson oscillation near its own frequency', () => {
  const study = (time) =>
    driven(
      junction(),
      { model: 'rcsj', Q: 1 },
      { current: 1.1, acAmplitude: 0.01, acFrequency: 0.85 },
      { sampling: { time, replicas: 1 } },
    )
  const [[short], [long]] = [2000, 20_000].map((time) => resultsOf(study(time)))
  expect(short.acResistance.value / long.acResistance.value).toBeCloseTo(1, 2)
})

test.each([{ warmup: 550, time: 48 }, { precision: '0.5% of range' }])(
  'replicas that follow a slow beat in step do not flatter the error: %o @slow',
  (sampling) => {
    const study = (more) =>
      driven(
        { kind: 'kagome', nx: 2, boundary: { x: 'open', y: 'open' }, l: 2, transparency: 0.8 },
        { model: 'rcsj', Q: 2, gap: 1.273, subgap: 3 },
        { filling: -0.25, current: 6.08 },
        { sampling: { seed: 830, ...more } },
      )
    const [{ energy }] = resultsOf(study(sampling))
    // The reference simulator gives −0.46877(6).
    expect(sigmas(energy, -0.46877)).toBeLessThan(4.5)
  },
)
