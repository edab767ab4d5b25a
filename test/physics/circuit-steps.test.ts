import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { READOUT } from '../../core/simulation/readouts.ts'
import { Simulator } from '../../core/simulation/simulator.ts'
import { referenceCircuit } from './reference-circuit.ts'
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
  const reference = referenceCircuit(
    lattice,
    dynamics,
    { filling, drive },
    simulator.islandPhases(lane),
  )

  const errors = { gamma: 0, current: 0, voltage: 0, energy: 0 }
  const note = (key, error) => (errors[key] = Math.max(errors[key], Math.abs(error)))
  let before
  for (let look = 0; look < 4; look++) {
    simulator.advance(1 / dt)
    simulator.measureEnergy()
    const expected = reference.advance(1, 25)
    const [gamma, { current }] = [simulator.linkPhases(lane), simulator.linkFluxes(lane)]
    reference.branches.forEach(({ e, wire, l }, k) => {
      if (e === undefined || (wire && l === 0 && !dynamics.screening)) return
      note('gamma', 2 * Math.sin((gamma[e] - expected.gamma[k]) / 2))
      note('current', current[e] - expected.current[k])
    })
    note('energy', simulator.magneticEnergy(lane) / expected.magneticEnergy - 1)
    const voltage = simulator.integrals[lane][READOUT.voltage]
    if (look > 0) note('voltage', (voltage - (expected.phase - before)) / (1 + Math.abs(voltage)))
    before = expected.phase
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
