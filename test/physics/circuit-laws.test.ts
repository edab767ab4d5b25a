import { describe, expect, test } from 'vitest'
import { planTasks, startTask } from '../../core/experiments/engine.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { randomStream, seedWords } from '../../core/lattice/random-stream.ts'
import { inductance } from '../../core/simulation/branches.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { LiveSimulation } from '../../core/simulation/live.ts'
import { READOUT } from '../../core/simulation/readouts.ts'
import { Simulator } from '../../core/simulation/simulator.ts'
import { takeSnapshot } from '../../core/simulation/snapshot.ts'
import { CORNERS, drawn, RIM, sum } from '../lattice/fixtures.ts'
import { junction, pointsOf, resultsOf, sigmas, simulate, square, squid } from './simulate.ts'

const RSJ = { model: 'rsj' }
const RCSJ = { model: 'rcsj', Q: 1, C0: 0 }
const SCREENING = { screening: 2, wireWidth: 0.2 }
const CURRENT = { kind: 'current' }
const open = (size) => square(size, size, 'open', 'open')
const asWires = (spec) => ({
  ...spec,
  junctions: spec.junctions.map((j) => ({ ...j, wire: true })),
})
/** A SQUID whose electrodes are wires, fed at one side. */
const wiredSquid = {
  ...squid(),
  junctions: [...squid().junctions, { from: 0, to: 2, wire: true }, { from: 3, to: 1, wire: true }],
  terminals: { source: [0], drain: [1] },
}

function simulatorOf(spec, dynamics, conditions, drive = 'none') {
  const lattice = buildLattice({ realizations: 1, boundary: open(1).boundary, ...spec }, 1)
  const circuit = wireCircuit(lattice, { drive }, dynamics)
  const simulator = new Simulator(circuit, dynamics, { dt: 0.04, heat: false, relativeGradient: 0 })
  for (let lane = 0; lane < 4; lane++) simulator.seed(lane, seedWords(lane))
  const set = (changes) =>
    simulator.setConditions(
      Array(4).fill({
        temperature: 0,
        filling: 0,
        current: 0,
        acAmplitude: 0,
        acFrequency: 0,
        ...changes,
      }),
    )
  set(conditions)
  return Object.assign(simulator, { set })
}

describe.each([RSJ, RCSJ])('$model', (model) => {
  const voltages = (lattice, values) =>
    resultsOf({
      lattice,
      dynamics: { ...model, ...values },
      experiment: CURRENT,
      conditions: { filling: 0.3, current: 2.5 },
    }).map(({ voltage }) => voltage.value)

  test('a vanishing inductance meets the ideal circuit at the default step', () => {
    const [ideal] = voltages(squid(), {})
    const found = [
      ...voltages(squid(), { L: [1e-12, 1e-4] }),
      ...voltages(squid(), { screening: 1e-4, wireWidth: 0.2 }),
      ...voltages(wiredSquid, { L: [0, 1e-30, 1e-5] }),
    ]
    for (const voltage of found) expect(voltage).toBeCloseTo(ideal, 4)
  })

  test('with the same noise too', () => {
    const [ideal, tiny] = [{}, { L: 1e-7 }].map((values) => {
      const lattice = { ...square(3), disorder: { icSpread: 0.1 } }
      const conditions = { temperature: 0.5, filling: 1 / 9, current: 0.5 }
      const simulator = simulatorOf(lattice, { ...model, ...values }, conditions, 'transport')
      simulator.advance(100)
      return simulator.linkPhases(1)
    })
    tiny.forEach((gamma, e) => expect(Math.sin((gamma - ideal[e]) / 2)).toBeCloseTo(0, 4))
  })

  test('the helicity modulus is 1 / (1 + L)', () => {
    const [{ helicityModulus }] = resultsOf({
      lattice: square(4),
      dynamics: { ...model, L: 0.5 },
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: 0.002 },
      sampling: { time: 20_000, replicas: 8, warmup: 20 },
    })
    expect(helicityModulus.error).toBeLessThan(0.005)
    // Euler's step heats the currents, whose variance is a third of the whole, by 3%.
    expect(Math.abs(helicityModulus.value - 1 / 1.5)).toBeLessThan(0.02)
  })

  test.each([{ L: 2 }, SCREENING])(
    'each junction holds T/2, in its phase or as flux: %o',
    (values) => {
      const temperature = 0.01
      const simulator = simulatorOf(open(4), { ...model, ...values }, { temperature })
      const [looks, islands, junctions, faces] = [1500, 16, 24, 9]
      let [josephson, magnetic] = [0, 0]
      for (let look = -20; look < looks; look++) {
        simulator.advance(40)
        simulator.measureEnergy()
        for (let lane = 0; lane < 4 && look >= 0; lane++) {
          josephson += (islands * simulator.energy(lane) + junctions) / (4 * looks)
          magnetic += (islands * simulator.magneticEnergy(lane)) / (4 * looks)
        }
      }
      // Euler's step adds dt/2 = 2%.
      const heating = model === RSJ ? 1.02 : 1
      expect(
        Math.abs((josephson + magnetic) / (heating * junctions * temperature * 0.5) - 1),
      ).toBeLessThan(0.02)
      const share = magnetic / (faces * temperature * 0.5)
      if (values.L) expect(Math.abs(share * (1 + values.L) - 1)).toBeLessThan(0.03)
      else expect(share).toBeGreaterThan(0.3)
    },
  )
})

test('a SQUID with β_L = 1 falls from 2 to 1.047', () => {
  const [top, bottom] = resultsOf({
    lattice: squid(),
    dynamics: { ...RSJ, L: Math.PI / 2 },
    experiment: { kind: 'critical-current' },
    conditions: { filling: [0, 0.5] },
  })
  expect(top.criticalCurrent.value).toBeCloseTo(2, 3)
  expect(bottom.criticalCurrent.value).toBeCloseTo(1.047, 3)
})

test('a lock-in sees the series inductance', () => {
  const [bare, coiled] = resultsOf({
    lattice: junction(),
    dynamics: { ...RCSJ, L: [0, 2] },
    experiment: CURRENT,
    conditions: { acAmplitude: 0.01, acFrequency: 0.1 },
  })
  expect(coiled.acReactance.value - bare.acReactance.value).toBeCloseTo(0.2, 3)
})

test('an LC resonance keeps the damping of its resistor alone', () => {
  // A ring of one capacitor and three wires: ω² = 1 / (4 L Q²), and the energy decays as e^(−t/Q²).
  const ring = asWires(drawn(CORNERS, RIM))
  ring.junctions[0] = { from: 0, to: 1, ic: 0 }
  const simulator = simulatorOf(ring, { ...RCSJ, Q: 10, L: 0.01 }, {})
  simulator.set({ filling: 0.01 })
  const peak = () =>
    Math.max(
      ...Array.from({ length: 200 }, () => {
        simulator.advance(1)
        return Math.abs(simulator.linkFluxes(0).current[0])
      }),
    )
  const first = peak()
  simulator.advance(2300)
  expect(peak() / first).toBeCloseTo(Math.exp(-0.5), 1)
})

test('stopping the junctions again and again brings a network to rest', () => {
  const simulator = simulatorOf(square(4), { ...RCSJ, L: 0.3 }, { filling: 0.5, temperature: 0.3 })
  simulator.advance(500)
  simulator.set({ filling: 0.5 })
  for (let stop = 0; stop < 200; stop++) {
    simulator.halt()
    simulator.advance(50)
  }
  const before = simulator.linkPhases(0)
  simulator.advance(50)
  simulator.linkPhases(0).forEach((gamma, e) => expect(gamma).toBeCloseTo(before[e], 4))
})

describe('screening', () => {
  test('a square loop has the inductance (2/π) (ln(1/ρ) − 0.774)', () => {
    const dynamics = { ...RSJ, screening: 1, wireWidth: 0.02 }
    const { circuit } = simulatorOf(drawn(CORNERS, RIM), dynamics, {})
    const sides = [0, 1, 2, 3]
    const total = sum(sides.flatMap((e) => sides.map((f) => inductance(circuit, dynamics, e, f))))
    expect(total / ((2 / Math.PI) * (1.5 - Math.log(0.02) - 0.774))).toBeCloseTo(1, 2)
  })

  test('a ring of wires keeps out many flux quanta', () => {
    const simulator = simulatorOf(
      asWires(drawn(CORNERS, RIM)),
      { ...RSJ, ...SCREENING },
      { filling: 7.3 },
    )
    simulator.advance(10)
    const { flux, vorticity, current } = takeSnapshot(simulator, 0)
    expect([...flux, ...vorticity].map(Math.abs)).toEqual([expect.closeTo(0, 4), 0])
    expect(current[0]).toBeLessThan(-1)
  })

  test('each face holds a whole fluxoid, busbars and all, and the middle is shielded most', () => {
    const lattice = {
      ...open(4),
      terminals: { source: [0, 1, 2, 3], drain: [12, 13, 14, 15], contact: 'busbar' },
    }
    const study = { lattice, dynamics: { ...RSJ, ...SCREENING }, conditions: { filling: 0.02 } }
    const [{ details }] = simulate({
      ...study,
      experiment: { ...CURRENT, maps: true },
      sampling: { time: 100, warmup: 100 },
    }).points
    const { flux, current } = details.maps
    const { start, sides } = findFaces(buildLattice({ ...lattice, realizations: 1 }, 1))
    flux.forEach((through, face) => {
      const drops = [...sides.subarray(start[face], start[face + 1])].map((side) =>
        side >= 0 ? Math.asin(current[side]) : -Math.asin(current[~side]),
      )
      expect(through + sum(drops) / (2 * Math.PI)).toBeCloseTo(0, 4)
    })
    expect(flux[4]).toBeGreaterThan(0)
    expect(flux[4]).toBeLessThan(Math.min(flux[3], 0.01))
  })
})

test.each([{ model: 'langevin' }, RSJ, { ...RSJ, L: 0.01 }])(
  'wires show the current that they carry: %o',
  (dynamics) => {
    const [{ details }] = simulate({
      lattice: wiredSquid,
      dynamics,
      experiment: { ...CURRENT, maps: true },
      conditions: { current: 1 },
      sampling: { time: 50, warmup: 100 },
    }).points
    expect(details.maps.current).toEqual(Array(4).fill(expect.closeTo(0.5, 1.5)))
  },
)

describe('a transparent junction', () => {
  test.each([0.3, 0.9, 0.9999])('of τ = %d peaks at ic, and its energy fits its current', (tau) => {
    const { junctions } = simulatorOf(junction({ transparency: tau }), RSJ, {})
    const [at, h] = [(law, gamma) => junctions[law](0, gamma), 1e-6]
    const gammas = Array.from({ length: 4000 }, (_, k) => (k * Math.PI) / 4000)
    expect(Math.max(...gammas.map((gamma) => at('current', gamma)))).toBeCloseTo(1, 5)
    expect(at('energy', 0)).toBe(-1)
    for (const gamma of [0.4, 2, 3.1]) {
      const slope = (law) => (at(law, gamma + h) - at(law, gamma - h)) / (2 * h)
      expect(slope('energy')).toBeCloseTo(at('current', gamma), 6)
      expect(slope('current')).toBeCloseTo(at('slope', gamma), 5)
    }
  })

  test.each([0, 0.3, 1.4])(
    'has the same energy and derivatives in the kernel, at a flux of %d',
    (junctionFlux) => {
      const simulator = simulatorOf(
        { ...square(3), transparency: 0.95 },
        { ...RSJ, junctionFlux },
        {},
      )
      const random = randomStream(3)
      simulator.shiftPhases(0, () => 7 * random())
      simulator.measureEnergy()
      const { rx } = simulator.circuit
      const total = (law, power) =>
        sum(
          simulator
            .linkPhases(0)
            .map((gamma, e) => simulator.junctions[law](e, gamma) * rx[e] ** power),
        )
      expect(9 * simulator.energy(0)).toBeCloseTo(total('energy', 0), junctionFlux ? 3 : 4)
      expect(simulator.twistResponse(0).currentX).toBeCloseTo(total('current', 1), 4)
      expect(simulator.twistResponse(0).curvatureX).toBeCloseTo(
        total('slope', 2),
        junctionFlux ? 2.5 : 4,
      )
    },
  )

  test.each([{ model: 'langevin' }, RSJ, RCSJ])(
    'comes to rest where it carries the current: %o',
    (model) => {
      const conditions = { current: 0.8 }
      const simulator = simulatorOf(junction({ transparency: 0.9 }), model, {}, 'transport')
      for (let share = 0.1; share < 1.05; share += 0.1) {
        simulator.set({ current: share * conditions.current })
        simulator.advance(1000)
      }
      expect(simulator.junctions.current(0, simulator.linkPhases(0)[0])).toBeCloseTo(0.8, 4)
    },
  )
})

test('past the first zero of the Fraunhofer pattern, a junction is a π junction', () => {
  const factor = Math.sin(1.5 * Math.PI) / (1.5 * Math.PI)
  const voltageOf = (second, dynamics) =>
    resultsOf({
      lattice: {
        ...squid(second),
        junctions: [{ from: 0, to: 1, area: 0 }, squid(second).junctions[1]],
      },
      dynamics: { ...RSJ, ...dynamics },
      experiment: CURRENT,
      conditions: { filling: 3, current: 1.1 },
    })[0].voltage
  const sized = voltageOf({}, { junctionArea: 0.5 })
  expect(sized.value).toBeGreaterThan(0.3)
  expect(sigmas(sized, voltageOf({ ic: -factor, phase: Math.PI }, {}))).toBeLessThan(4)
})

test('below the gap, the noise is that of the subgap resistance', () => {
  const [temperature, dynamics] = [0.01, { ...RCSJ, gap: 5, subgap: 4, gapWidth: 0.2 }]
  const simulator = simulatorOf(junction({ ic: 0 }), dynamics, { temperature }, 'transport')
  const looks = 40_000
  let squares = 0
  for (let look = 0; look < looks; look++) {
    simulator.advance(9)
    simulator.advance(1)
    for (const integrals of simulator.integrals) squares += (integrals[READOUT.voltage] / 0.04) ** 2
  }
  // C ⟨V²⟩ = T holds only if noise and damping have the same conductance.
  expect(Math.abs(squares / (4 * looks * temperature) - 1)).toBeLessThan(0.06)
})

test('the live view follows the field with the size of its junctions', () => {
  const lattice = buildLattice({ ...squid(), boundary: open(1).boundary, realizations: 1 }, 1)
  const live = new LiveSimulation(lattice, { ...RSJ, ...SCREENING }, 1)
  live.set({ filling: 2, current: 1 }, { ...RSJ, ...SCREENING, junctionFlux: 1 })
  live.advance(Infinity, 100)
  live.frame()
  live.advance(Infinity, 10)
  const { voltage, flux } = live.frame()
  expect([voltage, ...flux]).toEqual([expect.closeTo(0.5, 4), expect.closeTo(2, 4)])
})

test.each([
  [
    { ...RSJ, L: 3, junctionArea: 0.5 },
    square(4),
    { ramp: { over: 'filling' } },
    { filling: [0, 0.25] },
  ],
  [{ ...RCSJ, ...SCREENING, gap: 1, subgap: 3 }, open(3), { maps: true }, { filling: 0.2 }],
  [{ ...RCSJ, L: 1 }, wiredSquid, { ramp: { over: 'filling' } }, { filling: [0.2, 3] }],
])('resuming after any block changes no bit: %o', (dynamics, lattice, options, conditions) => {
  const points = pointsOf({
    lattice,
    dynamics,
    experiment: { ...CURRENT, ...options },
    conditions: { temperature: 0.3, current: 1.2, ...conditions },
    sampling: { time: 20, warmup: 5, replicas: 8 },
  })
  const [task] = planTasks(points)
  const start = (saved) => startTask(task, (index) => points[index], saved)
  const straight = start()
  straight.advance(Infinity)
  const harvests = []
  for (let run = start(), block = 0; !run.done; block++) {
    run.advance(0)
    harvests.push(...run.takeHarvests())
    if (block % 7 === 0) run = start(run.checkpoint())
  }
  expect(harvests).toEqual(straight.takeHarvests())
})

test('results that need a heat current are left out, with the reason', () => {
  const [{ results, warnings }] = simulate({
    lattice: square(3),
    dynamics: { ...RSJ, L: 0.5 },
    experiment: { kind: 'kubo' },
    conditions: { temperature: 20 },
    sampling: { time: 4000, warmup: 10, replicas: 8 },
  }).points
  expect(Object.keys(results).sort()).toEqual(['energy', 'magneticEnergy', 'resistivity'])
  expect(sigmas(results.resistivity, 1)).toBeLessThan(4)
  expect(warnings.join()).toContain('not computed with inductance')
})

const ring = { ...asWires(drawn(CORNERS, RIM)), terminals: { source: [0], drain: [2] } }
const tailed = {
  ...ring,
  islands: [...ring.islands, { x: 2, y: 1 }],
  junctions: [...ring.junctions, { from: 2, to: 4 }],
  terminals: { source: [0], drain: [4] },
}
test.each([
  [squid(), { ...RSJ, screening: 1 }, 'dynamics.wireWidth'],
  [squid(), { ...RCSJ, gap: 1 }, 'dynamics.subgap'],
  [squid(), { model: 'langevin', L: 1 }, 'the models "rsj" and "rcsj"'],
  [squid(), { ...RCSJ, Q: 0, gap: 1, subgap: 2 }, 'dynamics.Q'],
  [squid({ c: 0 }), { ...RCSJ, gap: 1, subgap: 2 }, 'junctions[1].c'],
  [squid({ transparency: 0.5, harmonic: 0.1 }), RSJ, 'junctions[1].transparency'],
  [squid({ transparency: 1 }), RSJ, 'below 1'],
  [square(10), { ...RSJ, ...SCREENING }, 'lattice.boundary.x'],
  [open(500), { ...RSJ, ...SCREENING }, 'at most 3,000'],
  [ring, RSJ, 'join source and drain'],
  [tailed, { ...RSJ, L: [1, 0] }, 'close a loop'],
])('refuses what cannot be simulated, before it runs: %#', (lattice, dynamics, named) => {
  const plan = () =>
    planTasks(pointsOf({ lattice, dynamics, experiment: CURRENT, conditions: { filling: 0.1 } }))
  expect(plan).toThrow(named)
})
