import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { randomStream, seedWords } from '../../core/lattice/random-stream.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { READOUT } from '../../core/simulation/readouts.ts'
import { Simulator } from '../../core/simulation/simulator.ts'
import { circuitOf } from '../../tools/reference/circuit.ts'
import { dot, zeros } from '../../tools/reference/linear.ts'
import { heatBeside, paperStep } from '../../tools/reference/paper-step.ts'
import { dropsOf, fieldOf, stateOf, wrapped } from '../../tools/reference/state.ts'
import { drawForLinks, drawForNodes, noiseStream } from './kernel-noise.ts'
import { square } from './simulate.ts'

const torus = { x: 'periodic', y: 'periodic' }
const lattices = {
  square: square(4),
  'square with open x': square(4, 3, 'open'),
  'square of one column': square(1, 4),
  'square of several runs of links and of nodes': square(12),
  'between busbars': { ...square(4, 4, 'open', 'open'), kind: 'triangular' },
  'between busbars around a cylinder': square(4, 3, 'periodic', 'open'),
  'between slanted busbars': {
    ...square(4, 4, 'open', 'open'),
    terminals: { source: [0, 5, 2], drain: [15, 11], contact: 'busbar' },
  },
  'with uniform contacts on a torus': {
    ...square(4),
    terminals: { source: [0, 1], drain: [9, 10, 14], contact: 'uniform' },
  },
  honeycomb: { kind: 'honeycomb', nx: 2, ny: 2, boundary: torus },
  random: { kind: 'random', size: 4, dMin: 0.6, coupling: 'contact', boundary: torus },
  disordered: {
    ...square(4),
    kind: 'triangular',
    disorder: {
      displacement: 0.1,
      icSpread: 0.2,
      rSpread: 0.2,
      cSpread: 0.2,
      piJunctions: 0.2,
      missingJunctions: 0.1,
    },
  },
}
/** Only Langevin steps go band by band. */
const banded = { 'of two bands of nodes': square(48) }
const models = {
  langevin: { model: 'langevin' },
  rsj: { model: 'rsj' },
  rcsj: { model: 'rcsj', Q: 2, C0: 0 },
  'rcsj with C0': { model: 'rcsj', Q: 0.5, C0: 0.3 },
}

/** Every lane has conditions, phases and noise of its own. */
const LANES = [
  { temperature: 0.6, filling: 0.25, current: 0.4, acAmplitude: 0.3, acFrequency: 2 },
  { temperature: 1, filling: 0, current: -0.2, acAmplitude: 0, acFrequency: 0 },
  { temperature: 0.3, filling: -0.5, current: 0, acAmplitude: 0.5, acFrequency: 5 },
  { temperature: 0.1, filling: 0.75, current: 1.1, acAmplitude: 0.1, acFrequency: 1 },
]
const READOUTS = ['voltage', 'heat', 'magnetisationHeat', 'vortexHeat', 'vortexMagnetisationHeat']

describe.each(Object.keys(models))('%s follows a double-precision integrator', (model) => {
  const suited = { ...lattices, ...(model === 'langevin' && banded) }
  const cases = Object.keys(suited).flatMap((name) => [false, true].map((fed) => [name, fed]))
  test.each(cases)('%s, with a current: %s', (name, fed) => {
    const [dynamics, dt] = [models[model], 0.02]
    const lattice = buildLattice({ realizations: 1, ...suited[name] }, 3)
    if (name === 'disordered') lattice.harmonic.fill(0.3, 0, 9)
    const relativeGradient = lattice.periodic.x ? 0 : 0.2
    const circuit = wireCircuit(lattice, { drive: 'transport' })
    const simulator = new Simulator(circuit, dynamics, { dt, heat: true, relativeGradient })
    const conditions = LANES.map((lane) => (fed ? lane : { ...lane, current: 0, acAmplitude: 0 }))
    simulator.setConditions(conditions)
    const plain = circuitOf(lattice, dynamics, lattice)
    const { nodeCount, nodeOf, size, twists } = circuit

    const lanes = conditions.map((conditions, lane) => {
      const { temperature, current, acAmplitude, acFrequency } = conditions
      const random = randomStream(5, lane)
      const phases = Array.from(size, () => 6 * random())
      simulator.seed(lane, seedWords(7, lane))
      simulator.shiftPhases(lane, (node) => phases[node])
      const draw = noiseStream(seedWords(7, lane))
      function noise() {
        if (model !== 'langevin') return { branches: drawForLinks(simulator, draw), ground: zeros(plain.x.length) } // prettier-ignore
        const ofTwists = twists.includes(true) ? draw(2) : [0, 0]
        const ofNodes = drawForNodes(nodeCount, draw)
        // The islands of a busbar share one draw.
        const ofIslands = Array.from(nodeOf, (node) => ofNodes[node] / Math.sqrt(size[node]))
        return { branches: zeros(plain.branches.length), ground: [...ofIslands, ...ofTwists] }
      }
      const field = fieldOf(plain, conditions.filling)
      // The kernel takes the sine's exact mean over Euler's step, and the reference that of its ends.
      const half = (acFrequency * dt) / 2
      const amplitude = acAmplitude * (half && !dynamics.Q ? Math.tan(half) / half : 1)
      const driveAt = (time) => ({
        ...{ field, temperature, gradient: relativeGradient * temperature },
        current: current + amplitude * Math.sin(acFrequency * time),
      })
      const drops = dropsOf(plain, field, simulator.islandPhases(lane))
      const state = { ...stateOf(plain, field, drops.map(wrapped)), drive: driveAt(0) }
      return { state, driveAt, noise }
    })

    const heat = heatBeside(zeros(plain.branches.length))
    const reference = paperStep(plain, dt, heat)
    let [readoutError, phaseError] = [0, 0]
    for (let step = 1; step <= 40; step++) {
      simulator.advance(1)
      lanes.forEach(({ state, driveAt, noise }, lane) => {
        reference.step(state, driveAt(step * dt), noise())
        const readouts = [dot(plain.voltmeter, reference.u), ...heat.total, ...heat.vortex]
        // A current through terminals carries heat that depends on the zero of the potential.
        const count = fed && lattice.terminals ? 1 : model === 'langevin' ? 3 : 5
        readouts.slice(0, count).forEach((expected, k) => {
          const found = simulator.integrals[lane][READOUT[READOUTS[k]]]
          readoutError = Math.max(readoutError, Math.abs(found - expected * dt))
        })
        simulator.linkPhases(lane).forEach((gamma, e) => {
          const expected = state.gamma[e] - lattice.phase[e]
          phaseError = Math.max(phaseError, Math.abs(2 * Math.sin((gamma - expected) / 2)))
        })
      })
    }
    expect(readoutError).toBeLessThan(2e-4)
    expect(phaseError).toBeLessThan(1e-4)
  })
})

describe('the noise', () => {
  const draw = noiseStream(seedWords(11))
  const values = Array.from({ length: 8000 }, () => draw(128)).flat()
  const mean = (f) => values.reduce((total, value, i) => total + f(value, i), 0) / values.length
  const error = 1 / Math.sqrt(values.length)

  test('has the first five moments of a Gaussian', () => {
    // The moment, and the standard deviation of that power.
    const gaussian = [
      [0, 1],
      [1, 1.41],
      [0, 3.87],
      [3, 9.8],
      [0, 30.7],
    ]
    gaussian.forEach(([moment, deviation], k) => {
      expect(Math.abs(mean((value) => value ** (k + 1)) - moment)).toBeLessThan(
        4 * deviation * error,
      )
    })
  })

  test('is white', () => {
    for (const lag of [1, 2, 3, 4, 8, 128]) {
      expect(Math.abs(mean((value, i) => value * values.at(i - lag)))).toBeLessThan(4 * error)
    }
  })
})
