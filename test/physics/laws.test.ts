import { describe, expect, test } from 'vitest'
import { spinWaveHeatConductivity } from '../../core/analysis/spin-wave.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { randomStream, seedWords } from '../../core/lattice/random-stream.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { Simulator } from '../../core/simulation/simulator.ts'
import { resultsOf, sigmas, simulate, square } from './simulate.ts'

const langevin = { model: 'langevin' }
const rcsj = { model: 'rcsj', Q: 1, C0: 0 }
const study = (kind, lattice, dynamics, conditions, sampling) => ({
  lattice,
  dynamics,
  experiment: { kind },
  conditions,
  sampling,
})

test.each([langevin, rcsj])('a change of gauge changes nothing: $model', (dynamics) => {
  const random = randomStream(2)
  const shifts = Array.from({ length: 16 }, () => 6 * random())
  const [plain, shifted] = [0, 1].map((amount) => {
    const lattice = buildLattice({ ...square(4), realizations: 1 }, 1)
    lattice.phase = lattice.phase.map(
      (_, e) => amount * (shifts[lattice.from[e]] - shifts[lattice.to[e]]),
    )
    const simulator = new Simulator(wireCircuit(lattice, { drive: 'twist' }), dynamics, {
      dt: 0.02,
      heat: true,
      relativeGradient: 0,
    })
    simulator.seed(0, seedWords(1))
    simulator.setConditions(
      Array(4).fill({
        temperature: 0.5,
        filling: 0.125,
        current: 0.1,
        acAmplitude: 0,
        acFrequency: 0,
      }),
    )
    simulator.shiftPhases(0, (node) => amount * shifts[node])
    simulator.advance(100)
    simulator.measureEnergy()
    return [...simulator.integrals[0], ...Object.values(simulator.twistResponse(0))].concat(
      simulator.energy(0) * lattice.x.length,
    )
  })
  expect(Math.abs(plain[3])).toBeGreaterThan(0.1)
  plain.forEach((total, k) => expect(shifted[k]).toBeCloseTo(total, 3))
})

describe('equipartition reads back the temperature', () => {
  const lattices = {
    square: square(6),
    triangular: { ...square(4), kind: 'triangular' },
    'honeycomb, open': { ...square(4, 4, 'open'), kind: 'honeycomb' },
    random: { kind: 'random', size: 5, dMin: 0.7, coupling: 'contact' },
  }
  const cases = [langevin, { model: 'rsj' }, rcsj, { ...rcsj, C0: 0.5 }].flatMap((dynamics) =>
    Object.keys(lattices).map((name) => [name, dynamics]),
  )
  test.each(cases)('%s, %o', (name, dynamics) => {
    const [temperature, dt] = [0.01, dynamics.model === 'langevin' ? 0.004 : 0.02]
    const spec = { boundary: { x: 'periodic', y: 'periodic' }, realizations: 1, ...lattices[name] }
    const { x, ic, periodic } = buildLattice(spec, 1)
    const [{ energy }] = resultsOf(
      study('kubo', spec, dynamics, { temperature }, { time: 4000, warmup: 30, dt, replicas: 4 }),
    )
    const modes = x.length - 1 + +periodic.x + +periodic.y
    const excess = energy.value * x.length + ic.reduce((a, b) => a + b)
    expect(Math.abs((2 * excess) / modes / temperature - 1)).toBeLessThan(0.035)
  })
})

test.each([langevin, { model: 'rsj' }])(
  'e_N is odd, and ρ and κ even, about f = 0 and 1/2: $model @slow',
  (dynamics) => {
    const filling = [0.125, -0.125, 0.875, 0, 0.5]
    const [here, negative, mirrored, zero, half] = resultsOf(
      study('kubo', square(4), dynamics, { temperature: 0.5, filling }, { time: 100_000 }),
    )
    const heat = dynamics.model === 'rsj' ? 'vortexHeatConductivity' : 'heatConductivity'
    expect(here.nernst.value).toBeGreaterThan(8 * here.nernst.error)
    for (const other of [negative, mirrored]) {
      expect(sigmas(here.nernst, { ...other.nernst, value: -other.nernst.value })).toBeLessThan(4)
      expect(sigmas(here.resistivity, other.resistivity)).toBeLessThan(4)
      expect(sigmas(here[heat], other[heat])).toBeLessThan(4)
    }
    for (const { nernst } of [zero, half]) expect(sigmas(nernst, 0)).toBeLessThan(4)
  },
)

describe('spin waves', () => {
  test('the formulas have the known limits', () => {
    const kappa = (nx, dynamics) => spinWaveHeatConductivity({ nx, ny: nx, dynamics, dt: 0 })
    expect(kappa(400, langevin)).toBeCloseTo(1 / 2 - 1 / Math.PI, 4)
    expect(kappa(8, rcsj) - 63 / (12 * 64)).toBeCloseTo(0.151, 3)
    expect((kappa(400, rcsj) - kappa(200, rcsj)) / Math.LN2).toBeCloseTo(1 / (4 * Math.PI), 4)
  })

  test.each([
    [langevin, 0.02],
    [rcsj, 0.04],
    [{ ...rcsj, C0: 0.5 }, 0.04],
    [{ model: 'rsj' }, 0.04],
  ])('κ at low T follows them: %o @slow', (dynamics, dt) => {
    const time = dynamics.model === 'langevin' ? 200_000 : 20_000
    const [{ heatConductivity }] = resultsOf(
      study('kubo', square(6, 4), dynamics, { temperature: 0.02 }, { time }),
    )
    const exact = spinWaveHeatConductivity({ nx: 6, ny: 4, dynamics, dt })
    expect(heatConductivity.error / exact).toBeLessThan(0.025)
    expect(Math.abs(heatConductivity.value - exact)).toBeLessThan(
      4 * heatConductivity.error + 0.005 * exact,
    )
  })

  test("the magnetisation part is the paper's κ″", () => {
    const [results] = resultsOf(
      study('kubo', square(6, 4), rcsj, { temperature: 0.02 }, { time: 20_000 }),
    )
    expect(sigmas(results.magnetisationHeatConductivity, 35 / (12 * 24 * 1.02))).toBeLessThan(4)
  })
})

test.each([langevin, { model: 'rcsj', Q: 0.5 }])(
  'Kubo, gradient and current agree in one geometry: $model @slow',
  (dynamics) => {
    const lattice = { ...square(4, 4, 'open'), kind: 'triangular' }
    const [kubo, gradient, current] = [
      ['kubo', {}],
      ['gradient', { gradient: 0.12 }],
      ['current', { current: 0.08 }],
    ].map(
      ([kind, drive]) =>
        resultsOf(
          study(
            kind,
            lattice,
            dynamics,
            { temperature: 0.8, filling: 0.15, ...drive },
            { time: 300_000 },
          ),
        )[0],
    )
    expect(Math.abs(kubo.nernst.value)).toBeGreaterThan(4 * kubo.nernst.error)
    for (const key of ['nernst', 'heatConductivity', 'magnetisationHeatConductivity']) {
      expect(sigmas(kubo[key], gradient[key]), key).toBeLessThan(4)
    }
    for (const key of ['nernst', 'resistivity'])
      expect(sigmas(kubo[key], current[key]), key).toBeLessThan(4)
  },
)

test('over 40 seeds, results scatter as their errors say @slow', () => {
  const runs = Array.from(
    { length: 40 },
    (_, seed) =>
      resultsOf(
        study(
          'kubo',
          square(4),
          langevin,
          { temperature: 0.5, filling: 0.125 },
          { time: 20_000, seed },
        ),
      )[0],
  )
  const mean = (values) => values.reduce((a, b) => a + b) / values.length
  for (const key of ['resistivity', 'nernst', 'heatConductivity', 'alphaXY']) {
    const centre = mean(runs.map((run) => run[key].value))
    const scatter = Math.sqrt((mean(runs.map((run) => (run[key].value - centre) ** 2)) * 40) / 39)
    const ratio = scatter / mean(runs.map((run) => run[key].error))
    expect(ratio, key).toBeGreaterThan(0.7)
    expect(ratio, key).toBeLessThan(1.4)
  }
})

describe('warnings', () => {
  const warningsOf = (...parts) => simulate(study('kubo', ...parts)).points[0].warnings.join('\n')

  test('a sound run has none', () => {
    expect(
      warningsOf(square(6), langevin, { temperature: 0.8, filling: 1 / 9 }, { time: 20_000 }),
    ).toBe('')
  })

  test('a run without a warm-up is told so', () => {
    expect(
      warningsOf(
        square(16),
        langevin,
        { temperature: 0.2, filling: 1 / 16 },
        { time: 800, warmup: 0 },
      ),
    ).toMatch(/warm-up was too short/)
  })

  test('a run shorter than the ringing has no plateau', () => {
    expect(
      warningsOf(
        square(4),
        { model: 'rcsj', Q: 30 },
        { temperature: 2 },
        { time: 2000, warmup: 5000 },
      ),
    ).toMatch(/no plateau/)
  })
})

test('a pinned state has no resistance, although its integral starts at 1', () => {
  const [{ results, details }] = simulate(
    study('kubo', square(6), langevin, { temperature: 0.1, filling: 0.5 }, { time: 20_000 }),
  ).points
  expect(details.kubo.integrals.resistivity.values[0]).toBeGreaterThan(0.2)
  expect(Math.abs(results.resistivity.value)).toBeLessThan(0.005)
})
