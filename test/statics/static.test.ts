import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { mapFaces } from '../../core/lattice/face-map.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { pointsOf, square, squid } from '../physics/simulate.ts'
import { grid, ring, run } from './networks.ts'
import { plainNewton } from './plain-newton.ts'

const atRest = (lattice, vortices, conditions, dynamics, barrier) =>
  run({ kind: 'static', vortices, barrier }, lattice, conditions, dynamics)[0]
const open = (size) => square(size, size, 'open', 'open')
const centre = [{ x: 0, y: 0 }]

test.each([
  [1, 0],
  [2, 0],
  [3, 0.4],
  [4, 2],
])('unequal junctions agree with a dense solver: seed %i, L = %f', (seed, L) => {
  const random = randomStream(seed)
  const lattice = grid(4, 4, 'uniform', () => ({
    ic: 0.85 + 0.3 * random(),
    harmonic: 0.1 * random(),
    ...(L && { l: 0.5 + random() }),
  }))
  const vortex = { x: 1.5, y: 1.5 }
  const plain = plainNewton(lattice, { filling: 0.13, vortex, L })
  const { values } = atRest(lattice, [vortex], { filling: 0.13 }, L ? { L } : {})
  expect(values.energy).toBeCloseTo(plain.energy, 8)
  expect(values.criticalCurrent).toBeCloseTo(plain.criticalCurrent, 3)
  expect(values.negativeCriticalCurrent).toBeCloseTo(plain.negativeCriticalCurrent, 3)
})

describe('a ring of six junctions', () => {
  test.each([
    [[], 0.4],
    [centre, 0.6],
  ])('has its exact energy and ends with %j', (vortices, flux) => {
    const { values, details } = atRest(ring(6), vortices, { filling: 0.4 })
    expect(values.energy).toBeCloseTo(-Math.cos((2 * Math.PI * flux) / 6), 9)
    expect(values.criticalCurrent).toBeCloseTo(1 + Math.cos((2 * Math.PI * flux) / 3), 5)
    expect(details.state.vorticity).toEqual([vortices.length])
  })

  test('holds no state whose junctions are past π/2, though it would look at rest', () => {
    const { results, warnings } = atRest(ring(6), [{ x: 0, y: 0, charge: 2 }], { filling: 0.4 })
    expect(results).toEqual({})
    expect(warnings.join()).toMatch(/No stable state/)
  })

  test('with inductance shares its phase between junctions and flux', () => {
    // Each junction has γ + L sin γ = 2π × 2/6.
    const gamma = 0.5
    const L = ((2 * Math.PI) / 3 - gamma) / Math.sin(gamma)
    const { values } = atRest(ring(6), [{ x: 0, y: 0, charge: 2 }], {}, { L })
    expect(values.energy).toBeCloseTo(-Math.cos(gamma), 8)
    expect(values.magneticEnergy).toBeCloseTo((L * Math.sin(gamma) ** 2) / 2, 8)
  })
})

test('a state ends at the same currents from wherever it is found, and not beyond', () => {
  const vortices = [{ x: 3.5, y: 3.5 }]
  const [idle, loaded, over] = run({ kind: 'static', vortices }, open(8), {
    filling: 0.02,
    current: [0, 0.6, 2],
  })
  expect(loaded.values.criticalCurrent).toBeCloseTo(idle.values.criticalCurrent, 5)
  expect(loaded.values.negativeCriticalCurrent).toBeCloseTo(idle.values.negativeCriticalCurrent, 5)
  expect(loaded.values.energy).toBeGreaterThan(idle.values.energy)
  expect(over.results).toEqual({})
})

describe('on a torus', () => {
  const checkerboard = [...Array(16).keys()]
    .map((k) => ({ x: (k % 4) + 0.5, y: (k >> 2) + 0.5 }))
    .filter(({ x, y }) => (x + y) % 2 === 1)

  test('the checkerboard has the energy −√2 and ends at √2 − 1', () => {
    const { values } = atRest(square(4), checkerboard, { filling: 0.5 })
    expect(values.energy).toBeCloseTo(-Math.SQRT2, 9)
    expect(values.criticalCurrent).toBeCloseTo(Math.SQRT2 - 1, 5)
  })

  test('the charges must add up to the flux', () => {
    const { results, warnings } = atRest(square(4), checkerboard.slice(1), { filling: 0.5 })
    expect(results).toEqual({})
    expect(warnings.join()).toMatch(/here 8/)
  })

  test.each([
    ['square', 16, 1, { x: 15.5, y: -0.5 }, 0.199],
    ['triangular', 12, 2, { x: 0.5, y: 0.3 }, 0.043],
  ])(
    'a vortex in a %s lattice has the barrier of Lobb, Abraham and Tinkham',
    (kind, nx, faces, vortex, barrier) => {
      const { values } = atRest(
        { kind, nx },
        [vortex],
        { filling: 1 / (faces * nx * nx) },
        {},
        true,
      )
      expect(Math.abs(values.barrier / barrier - 1)).toBeLessThan(0.05)
    },
  )
})

test('a barrier falls to zero as the 3/2 power of the distance to the depinning current', () => {
  const lattice = open(10)
  const experiment = { kind: 'static', vortices: [{ x: 4.5, y: 4.5 }], barrier: true }
  const { criticalCurrent } = run(experiment, lattice)[0].values
  const [far, near] = run(experiment, lattice, {
    current: [0.96, 0.99].map((share) => share * criticalCurrent),
  })
  expect(far.values.barrier / near.values.barrier / 8).toBeCloseTo(1, 1)
})

test('any state that is found has just the vortices that were asked for', () => {
  let found = 0
  const lattices = fc.record({
    kind: fc.constantFrom('square', 'honeycomb', 'kagome', 'dice', 'triangular'),
    nx: fc.constant(4),
    boundary: fc.record({
      x: fc.constantFrom('open', 'periodic'),
      y: fc.constantFrom('open', 'periodic'),
    }),
    disorder: fc.constantFrom(undefined, { missingJunctions: 0.05, displacement: 0.05 }),
  })
  fc.assert(
    fc.property(lattices, fc.nat(), fc.nat(), (spec, first, second) => {
      const lattice = buildLattice({ ...spec, ny: 4, realizations: 1 }, 1)
      const { faces, faceAt } = mapFaces(lattice)
      const wanted = [...faces.area].fill(0)
      const vortices = [first, second].map((pick, k) => {
        const face = pick % wanted.length
        fc.pre(faceAt(faces.x[face], faces.y[face]) === face)
        wanted[face] += k ? -1 : 1
        return { x: faces.x[face], y: faces.y[face], charge: k ? -1 : 1 }
      })
      // Inductance pins vortices, so that a pair is stable even in a small lattice.
      const { details } = atRest(spec, vortices, {}, { L: 4 })
      if (!details) return
      found++
      expect(details.state.vorticity).toEqual(wanted)
    }),
    { seed: 1, numRuns: 25 },
  )
  expect(found).toBeGreaterThan(20)
})

test('doubled junctions, dangling ones and loose islands change nothing', () => {
  const lattice = grid(6, 6)
  const halves = lattice.junctions.flatMap(({ from, to }) => [
    { from, to, ic: 0.5 },
    { from: to, to: from, ic: 0.5 },
  ])
  const cluttered = {
    ...lattice,
    islands: [...lattice.islands, { x: -1, y: 2 }, { x: 9, y: 9 }, { x: 6, y: 3 }],
    junctions: [...halves, { from: 12, to: 36 }, { from: 23, to: 38, ic: 0 }],
  }
  const [plain, other] = [lattice, cluttered].map(
    (each) => atRest(each, [{ x: 2.5, y: 2.5 }], { filling: 0.05 }, {}, true).values,
  )
  expect(39 * other.energy).toBeCloseTo(36 * plain.energy - 1, 7)
  expect(other.criticalCurrent).toBeCloseTo(plain.criticalCurrent, 5)
  expect(other.barrier).toBeCloseTo(plain.barrier, 5)
})

test('without terminals there is a state, but no critical current', () => {
  const { values } = atRest({ ...ring(6), terminals: undefined }, centre)
  expect(values).toEqual({ energy: expect.closeTo(-0.5, 9), magneticEnergy: 0 })
})

test('it says where a vortex slides through a weak junction before the state ends', () => {
  const { values, warnings } = atRest(squid({ ic: 0.5 }), [], { filling: 0.4 })
  expect(values.criticalCurrent).toBeCloseTo(Math.sqrt(1.25 + Math.cos(0.8 * Math.PI)), 5)
  expect(warnings.join()).toMatch(/slides/)
})

test('realizations without the state are left out, and counted', () => {
  const lattice = { ...open(6), disorder: { icSpread: 0.05 }, realizations: 40 }
  const { results, warnings } = atRest(lattice, [{ x: 2.5, y: 2.5 }])
  expect(warnings.join()).toMatch(/over the \d+ of 40 realizations/)
  expect(results.energy.error).toBeGreaterThan(1e-3)
})

test.each([
  [{ vortices: [{ x: 1, y: 1.5 }] }, {}, /vortices\.0.*inside no face/],
  [
    {
      vortices: [
        { x: 1.5, y: 1.5 },
        { x: 9.5, y: 1.5 },
      ],
    },
    {},
    /vortices\.1.*inside no face/,
  ],
  [{ vortices: [{ x: 1.5, y: 1.5, charge: 0 }] }, {}, /charge/],
  [{ barrier: true }, {}, /barrier.*one vortex/],
  [{}, { current: 1 }, /current.*no way in/],
  [{}, { temperature: 0.1 }, /temperature.*ignored/],
])('bad input is refused: %j %j', (options, conditions, message) => {
  const lattice = { ...grid(4, 4), terminals: undefined }
  const study = {
    lattice,
    dynamics: { model: 'rsj' },
    experiment: { kind: 'static', ...options },
    conditions,
  }
  expect(() => pointsOf(study)).toThrow(message)
})
