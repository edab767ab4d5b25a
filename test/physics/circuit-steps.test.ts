import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { READOUT } from '../../core/simulation/readouts.ts'
import { Simulator } from '../../core/simulation/simulator.ts'
import { circuitOf } from '../../tools/reference/circuit.ts'
import { dot } from '../../tools/reference/linear.ts'
import { noiseOf } from '../../tools/reference/noise.ts'
import { dropsOf, fieldOf, magneticEnergy, stateOf, wrapped } from '../../tools/reference/state.ts'
import { trapezoidalStep } from '../../tools/reference/step.ts'
import { square } from './simulate.ts'

const disorder = { displacement: 0.1, icSpread: 0.2, rSpread: 0.2, cSpread: 0.2 }
const open = { ...square(3, 3, 'open', 'open'), disorder }
const uniform = { ...open, terminals: { source: [0, 1], drain: [8], contact: 'uniform' } }
const torus = { ...square(3, 2), kind: 'triangular', disorder }

/** Unequal inductances, of which one is zero, and every shape of junction. */
function vary(lattice) {
  const random = randomStream(2)
  lattice.l.forEach((_, e) => (lattice.l[e] = e === 3 ? 0 : 0.5 + random()))
  lattice.relativeArea.fill(3, 2, 6)
  lattice.transparency[4] = 0.9
  lattice.harmonic[5] = 0.3
  lattice.phase[7] = 1
}
/** On the open lattice, links 0, 1, 3 and 5 enclose a face. */
const wires =
  (...links) =>
  (lattice) => {
    vary(lattice)
    for (const e of links)
      [lattice.wire[e], lattice.harmonic[e], lattice.transparency[e]] = [1, 0, 0]
  }

const rsj = { model: 'rsj', junctionFlux: 0.4 }
const rcsj = { model: 'rcsj', Q: 1.5, C0: 0 }
const screening = { screening: 2, wireWidth: 0.3 }
const gap = { gap: 0.6, subgap: 5, gapWidth: 0.2 }
const cases = {
  'series, between busbars': [open, vary, { L: 0.7 }],
  'series, on a torus': [torus, vary, { L: 0.7 }],
  'a huge inductance': [uniform, vary, { L: 30 }],
  'a loop of wires': [uniform, wires(0, 1, 3, 5, 2), { L: 0.7 }],
  'wires without inductance, one across the seam': [
    torus,
    (lattice) => {
      wires(0, 6)(lattice)
      lattice.l[0] = lattice.l[6] = 0
    },
    { L: 0.7 },
  ],
  'screening, between busbars': [open, vary, screening],
  'screening and series, with wires': [uniform, wires(0, 1, 3, 5, 2), { ...screening, L: 0.3 }],
}

function largestErrors(spec, change, dynamics) {
  const lattice = buildLattice({ realizations: 1, ...spec }, 4)
  change(lattice)
  const [dt, filling] = [0.001, lattice.periodic.x ? 1 / 12 : 0.2]
  const drive = (time) => 1.5 * Math.sin(0.6 * time)
  const circuit = wireCircuit(lattice, { drive: 'transport' }, dynamics)
  const simulator = new Simulator(circuit, dynamics, { dt, heat: false, relativeGradient: 0 })
  const rest = { temperature: 0, filling: 0, current: 0, acAmplitude: 0, acFrequency: 0 }
  const lane = 2
  simulator.setConditions(
    Array(4)
      .fill(rest)
      .with(lane, { ...rest, filling, acAmplitude: 1.5, acFrequency: 0.6 }),
  )
  const plain = circuitOf(lattice, dynamics, lattice)
  const field = fieldOf(plain, filling)
  const drops = dropsOf(plain, field, simulator.islandPhases(lane))
  const state = stateOf(plain, field, drops.map(wrapped))
  const [reference, noNoise] = [trapezoidalStep(plain, 0.005), noiseOf(plain, Math.random)(0)]

  const errors = { gamma: 0, current: 0, voltage: 0, energy: 0 }
  const note = (key, error) => (errors[key] = Math.max(errors[key], Math.abs(error)))
  for (let look = 0; look < 4; look++) {
    simulator.advance(1 / dt)
    simulator.measureEnergy()
    let expectedVoltage = 0
    for (let step = 1; step <= 200; step++) {
      reference.step(state, { ...state.drive, current: drive(look + step / 200) }, noNoise)
      expectedVoltage += dot(plain.voltmeter, reference.u) / 200
    }
    const [gamma, { current }] = [simulator.linkPhases(lane), simulator.linkFluxes(lane)]
    lattice.phase.forEach((offset, e) => {
      const { i, j, wire } = plain.branches[e]
      if (i === j || (wire && lattice.l[e] === 0 && !dynamics.screening)) return
      note('gamma', 2 * Math.sin((gamma[e] + (wire ? 0 : offset) - state.gamma[e]) / 2))
      if (plain.inductance[e].size > 0) note('current', current[e] - state.I[e])
    })
    note('energy', simulator.magneticEnergy(lane) / magneticEnergy(plain, state) - 1)
    const voltage = simulator.integrals[lane][READOUT.voltage]
    if (look > 0) note('voltage', (voltage - expectedVoltage) / (1 + Math.abs(voltage)))
  }
  return errors
}

function expectToFollow(...given) {
  const errors = largestErrors(...given)
  for (const [key, error] of Object.entries(errors)) expect(error, key).toBeLessThan(5e-3)
}

describe.each([rsj, rcsj])('$model follows the differential equations', (dynamics) => {
  test.each(Object.keys(cases))('%s', (name) => {
    const [spec, change, values] = cases[name]
    expectToFollow(spec, change, { ...dynamics, ...values })
  })
})

test.each([
  ['a gap', { ...gap, L: 0.7 }],
  ['a gap and screening', { ...gap, ...screening }],
  ['C0 and screening', { C0: 0.5, ...screening }],
  ['C0 and series', { C0: 0.5, L: 1 }],
])('so does rcsj with %s', (_, values) => {
  const allInductive = (lattice) => (vary(lattice), (lattice.l[3] = 1))
  expectToFollow(uniform, allInductive, { ...rcsj, ...values })
})
