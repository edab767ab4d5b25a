// The reference against exact results. Nothing of the engine takes part.
import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { circuitOf } from '../../tools/reference/circuit.ts'
import { linearResponse } from '../../tools/reference/impedance.ts'
import { junctionEnergy, supercurrent } from '../../tools/reference/junction.ts'
import { bcsGap } from '../../tools/reference/laboratory.ts'
import { dot, times, zeros } from '../../tools/reference/linear.ts'
import { londonState, staticsOf } from '../../tools/reference/rest.ts'
import { resultsOf } from '../../tools/reference/results.ts'
import { vorticesOf } from '../../tools/reference/state.ts'
import { runReplica, startOf } from '../../tools/reference/trajectory.ts'

const open = { x: 'open', y: 'open' }
const torus = { x: 'periodic', y: 'periodic' }
const built = (spec) => buildLattice({ realizations: 1, boundary: open, ...spec }, 1)
const corners = [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i >> 1 }))
const junction = (values = {}) =>
  built({
    kind: 'custom',
    islands: [corners[0], corners[2]],
    junctions: [{ from: 0, to: 1, ...values }],
    terminals: { source: [0], drain: [1], contact: 'busbar' },
  })
const squid = built({
  kind: 'custom',
  islands: corners,
  junctions: [0, 1].map((from) => ({ from, to: from + 2 })),
  terminals: { source: [0, 1], drain: [2, 3], contact: 'busbar' },
})
const square = (nx, boundary) => built({ kind: 'square', nx, ny: nx, boundary })
const rsj = { model: 'rsj' }
const rcsj = (Q, rest = {}) => ({ model: 'rcsj', Q, C0: 0, ...rest })
const wired = (lattice, dynamics, wiring = {}) =>
  circuitOf(lattice, dynamics, { terminals: lattice.terminals, ...wiring })

function simulate(circuit, given, { replicas = 8, window = undefined, ...settings } = {}) {
  const off = {
    temperature: 0,
    filling: 0,
    gradient: 0,
    current: 0,
    acAmplitude: 0,
    acFrequency: 0,
  }
  const defaults = { scheme: 'trapezoidal', dt: 0.1, warmup: 100, time: 1000 }
  const leg = { circuit, conditions: { ...off, ...given }, ...defaults, ...settings }
  const random = randomStream(1)
  const run = () => ({ leg, recording: runReplica([leg], random)[0] })
  return resultsOf(Array.from({ length: given.temperature ? replicas : 1 }, run), window)
}

/** Within four errors and 0.5%. The error itself must be small, or the test would show nothing. */
function expectValue({ value, error }, exact, largestError = 0.02) {
  expect(error).toBeLessThan(largestError * Math.abs(exact))
  expect(Math.abs(value - exact)).toBeLessThan(4 * error + 0.005 * Math.abs(exact))
}

/** Over one turn. */
const meanOver = (f, n = 400) =>
  Array.from({ length: n }, (_, k) => f((2 * Math.PI * (k + 0.5)) / n)).reduce((a, b) => a + b) / n
const bessel = (order, x) => meanOver((φ) => Math.cos(order * φ) * Math.exp(x * Math.cos(φ)))

describe('one junction', () => {
  test('has V = √(I² − 1), whatever its transparency and series inductance', () => {
    for (const [values, L] of [
      [{}, 0],
      [{ transparency: 0.9 }, 0],
      [{}, 3],
    ]) {
      const { voltage } = simulate(wired(junction(values), { ...rsj, L }), { current: 1.2 })
      expectValue(voltage, Math.sqrt(1.2 ** 2 - 1))
    }
  })

  test('follows Ambegaokar and Halperin', () => {
    const [T, I] = [0.4, 0.7]
    const integral =
      2 * Math.PI * meanOver((x) => Math.exp((-I * x) / T) * bessel(0, (2 * Math.sin(x / 2)) / T))
    const exact = (T * (1 - Math.exp((-2 * Math.PI * I) / T))) / integral
    const { voltage } = simulate(
      wired(junction(), rsj),
      { temperature: T, current: I },
      { time: 4000 },
    )
    expectValue(voltage, exact, 0.04)
  })

  test('locks to a Shapiro step', () => {
    const drive = { current: 0.9, acAmplitude: 1, acFrequency: 0.5 }
    expectValue(simulate(wired(junction(), rsj), drive, { time: 200 }).voltage, 0.5)
  })

  test.each([
    ['rsj', rsj],
    ['langevin', { model: 'langevin' }],
    ['rcsj with C0', rcsj(1, { C0: 0.5 })],
    ['a gap', rcsj(1, { gap: 1, subgap: 5, gapWidth: 0.3 })],
  ])("has Boltzmann's energy under %s @slow", (_, dynamics) => {
    const { energy } = simulate(
      wired(junction(), dynamics),
      { temperature: 0.6 },
      { dt: 0.05, time: 1500 },
    )
    expectValue(energy, -bessel(1, 1 / 0.6) / bessel(0, 1 / 0.6) / 2)
  })

  test('has the impedance of its parts, in time and in frequency', () => {
    const [L, Q, ω] = [30, 2, 0.3]
    const circuit = wired(junction(), rcsj(Q, { L }))
    const B = ω * Q * Q - 1 / ω
    const [R, X] = [1 / (1 + B * B), ω * L - B / (1 + B * B)]
    const found = simulate(circuit, { acAmplitude: 0.001, acFrequency: ω }, { warmup: 400 })
    expectValue(found.acResistance, R)
    expectValue(found.acReactance, X)
    const { resistance, reactance } = linearResponse(circuit, zeros(1), ω)
    expect([resistance, reactance]).toEqual([expect.closeTo(R, 6), expect.closeTo(X, 6)])
  })

  test('without supercurrent has the noise 4TR', () => {
    const resistor = wired(junction({ ic: 0, r: 2 }), rsj)
    expectValue(simulate(resistor, { temperature: 0.5 }, { window: 0.5 }).voltageNoise, 4, 0.03)
  })

  test('with a size damps its nth harmonic by sin(nx)/nx, and Is is dU/dγ', () => {
    const wide = { ic: 1.5, phase: 0.2, harmonic: 0.5, transparency: 0, x: 2 }
    const exact =
      1.5 * ((Math.sin(0.8) * Math.sin(2)) / 2 + (0.5 * Math.sin(1.6) * Math.sin(4)) / 4)
    expect(supercurrent(wide, 1)).toBeCloseTo(exact, 10)
    for (const each of [wide, { ...wide, harmonic: 0, transparency: 0.8 }]) {
      const slope = (junctionEnergy(each, 1.001) - junctionEnergy(each, 0.999)) / 0.002
      expect(slope).toBeCloseTo(supercurrent(each, 1), 2)
    }
  })
})

describe('a SQUID', () => {
  test('has Ic = 2 |cos πf|', () => {
    const statics = staticsOf(wired(squid, rsj), randomStream(1))
    const found = statics.criticalCurrent(statics.anneal(0.3, 50), 1)
    expect(found / (2 * Math.cos(0.3 * Math.PI))).toBeCloseTo(1, 2)
  })

  test('has the thermal energy T/2 in its loop, however fast that is', () => {
    const { magneticEnergy } = simulate(wired(squid, { ...rsj, L: 0.002 }), { temperature: 0.3 })
    expectValue(magneticEnergy, 0.3 / 2 / 4)
  })

  test('leaves its unstable symmetric motion', () => {
    const found = simulate(wired(squid, rcsj(1, { L: 3 })), { current: 2.02 }, { warmup: 1000 })
    expectValue(found.voltage, 0.516)
  })

  test('has the self-inductance of a square loop', () => {
    const { inductance } = wired(squid, { ...rsj, screening: 1, wireWidth: 0.05 })
    const round = Float64Array.of(-1, 1, 1, -1)
    const exact = (2 / Math.PI) * (Math.log(Math.exp(1.5) / 0.05) - 0.774)
    expect(dot(round, times(inductance, round)) / exact).toBeCloseTo(1, 1.9)
  })
})

describe('an array', () => {
  test('has the ground state −√2 at f = 1/2', () => {
    const statics = staticsOf(wired(square(4, torus), rsj), randomStream(1))
    const energies = [1, 2, 3].map(() => statics.energy(statics.anneal(0.5, 100)))
    expect(Math.min(...energies)).toBeCloseTo(-Math.SQRT2, 5)
  })

  test('has the stiffness 1/(1 + L) when it is cold', () => {
    const circuit = wired(square(3, torus), { ...rsj, L: 0.5 }, { heldTwists: true })
    const settings = { faces: findFaces(circuit.lattice), time: 400 }
    expectValue(simulate(circuit, { temperature: 0.005 }, settings).helicityModulus, 1 / 1.5)
  })

  test('runs as its junctions do, on a torus and between busbars', () => {
    const V = Math.sqrt(1.5 ** 2 - 1)
    const settings = { time: 200 }
    expectValue(simulate(wired(square(3, torus), rsj), { current: 1.5 }, settings).electricField, V)
    expectValue(simulate(wired(square(3, open), rsj), { current: 4.5 }, settings).voltage, 2 * V)
  })

  test('has the spin-wave heat conductivity under Langevin dynamics @slow', () => {
    const [size, dt] = [3, 0.02]
    let sum = 1
    for (let k = 1; k < size * size; k++) {
      const [kx, ky] = [k % size, Math.floor(k / size)].map((n) => (2 * Math.PI * n) / size)
      const K2 = 4 - 2 * Math.cos(kx) - 2 * Math.cos(ky)
      sum += Math.sin(kx) ** 2 / (K2 * (1 - (K2 * dt) / 2))
    }
    const circuit = wired(square(size, torus), { model: 'langevin' })
    const settings = { scheme: 'paper', dt, heat: true, window: 2, warmup: 10, time: 500 }
    const { heatConductivity } = simulate(circuit, { temperature: 0.02 }, settings)
    expectValue(heatConductivity, sum / size ** 2, 0.1)
  })

  test('holds the vortex that was placed, and starts without one', () => {
    const circuit = wired(square(4, open), rsj)
    const faces = findFaces(circuit.lattice)
    const { fall } = staticsOf(circuit, randomStream(1))
    const state = fall(londonState(circuit, 0.15, [{ x: 1.5, y: 1.5, charge: 1 }]), 0)
    const middle = faces.x.map((x, face) => +(x === 1.5 && faces.y[face] === 1.5))
    expect(vorticesOf(circuit, state, faces).map(Math.abs)).toEqual(middle)
    expect(dot(vorticesOf(circuit, state, faces), middle)).toBe(1)
    expect(vorticesOf(circuit, startOf(circuit, 0), faces).some(Boolean)).toBe(false)
  })
})

test("the BCS gap has Mühlschlegel's values", () => {
  expect([0, 0.5, 0.9].map(bcsGap)).toEqual(
    [1, 0.9569, 0.5263].map((gap) => expect.closeTo(gap, 3)),
  )
})
