import { describe, expect, test } from 'vitest'
import { Kernel } from '../../core/kernel/kernel.ts'
import * as L from '../../core/kernel/layout.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { randomStream, seedWords } from '../../core/lattice/random-stream.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { READOUT } from '../../core/simulation/readouts.ts'
import { Simulator } from '../../core/simulation/simulator.ts'
import { referenceIntegrator } from './reference-integrator.ts'
import { square } from './simulate.ts'

const torus = { x: 'periodic', y: 'periodic' }
const lattices = {
  square: square(4),
  'square with open x': square(4, 3, 'open'),
  'square of one column': square(1, 4),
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
const models = {
  langevin: { model: 'langevin' },
  rsj: { model: 'rsj' },
  rcsj: { model: 'rcsj', Q: 2, C0: 0 },
  'rcsj with C0': { model: 'rcsj', Q: 0.5, C0: 0.3 },
}

/** The kernel's stream of noise for lane 0, with unit variance. It draws four at a time. */
function noiseStream(words) {
  const kernel = new Kernel()
  words.forEach((word, k) => kernel.setInteger(L.RANDOM + k * L.VECTOR, word))
  kernel.setFloat(L.NOISE_SCALE, 1 / Math.sqrt(L.NOISE_VARIANCE))
  return (count) => {
    kernel.run.fillNoise(count)
    return Array.from({ length: count }, (_, k) => kernel.f32[L.NOISE / 4 + k * L.LANES])
  }
}

/** The kernel draws run by run, for links in the order of its memory. */
function drawForLinks(simulator, draw) {
  const { i32 } = simulator.kernel
  const noise = []
  for (let run = i32[L.RUNS / 4]; run < i32[L.RUNS_END / 4]; run += L.RUN_SIZE) {
    const [start, end] = [L.RUN_START, L.RUN_END].map((offset) => i32[(run + offset) / 4])
    draw((end - start) / L.RCSJ_LINK_SIZE).forEach((value, k) => {
      noise[simulator.integrator.linkAt.indexOf(start + k * L.RCSJ_LINK_SIZE)] = value
    })
  }
  return noise
}

describe.each(Object.keys(models))(
  '%s follows a double-precision integrator step by step',
  (model) => {
    const drives = [
      { current: 0, acAmplitude: 0 },
      { current: 0.4, acAmplitude: 0.3 },
    ]
    test.each(Object.keys(lattices).flatMap((name) => drives.map((drive) => [name, drive])))(
      '%s, %o',
      (name, drive) => {
        const [dynamics, dt, temperature] = [models[model], 0.02, 0.6]
        const lattice = buildLattice({ realizations: 1, ...lattices[name] }, 3)
        if (name === 'disordered') lattice.harmonic.fill(0.3, 0, 9)
        const relativeGradient = lattice.periodic.x ? 0 : 0.2
        const conditions = { temperature, filling: 0.25, acFrequency: 2, ...drive }
        const random = randomStream(5)
        const phases = [...lattice.x].map(() => 6 * random())

        const circuit = wireCircuit(lattice, { drive: 'twist' })
        const simulator = new Simulator(circuit, dynamics, { dt, heat: true, relativeGradient })
        simulator.seed(0, seedWords(7))
        simulator.setConditions([
          conditions,
          ...Array(3).fill({ ...conditions, filling: 0, temperature: 1 }),
        ])
        simulator.shiftPhases(0, (node) => phases[node])
        const reference = referenceIntegrator(lattice, dynamics, dt, conditions, phases)
        const draw = noiseStream(seedWords(7))
        const amplitude = (x) => Math.sqrt((2 * temperature * (1 - relativeGradient * x)) / dt)

        for (let step = 0; step < 40; step++) {
          let noise
          if (model === 'langevin') {
            const twists = draw(2).map(
              (value, axis) =>
                +circuit.twists[axis] * value * amplitude(0) * Math.sqrt(lattice.area),
            )
            noise = [
              ...draw(phases.length).map((value, i) => value * amplitude(circuit.x[i])),
              ...twists,
            ]
          } else {
            noise = drawForLinks(simulator, draw).map(
              (value, e) =>
                value * amplitude(reference.links[e].x) * Math.sqrt(reference.links[e].G),
            )
          }
          simulator.advance(1)
          const readouts = [
            READOUT.voltage,
            READOUT.heat,
            READOUT.magnetisationHeat,
            READOUT.vortexHeat,
            READOUT.vortexMagnetisationHeat,
          ]
          reference.step(noise).forEach((expected, k) => {
            expect(Math.abs(simulator.integrals[0][readouts[k]] - expected)).toBeLessThan(2e-4)
          })
          const gamma = simulator.linkPhases(0)
          const drift = reference
            .gamma()
            .map((expected, e) => Math.abs(2 * Math.sin((gamma[e] - expected) / 2)))
          expect(Math.max(...drift)).toBeLessThan(1e-4)
        }
      },
    )
  },
)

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
