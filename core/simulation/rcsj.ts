import type { Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import type { Dynamics } from '../study/point.ts'
import type { Circuit } from './circuit.ts'
import type { Integrator, IntegratorOptions, Term } from './integrator.ts'
import { periodsOf, placeLinks } from './links.ts'
import { writeSolve } from './solve.ts'

export type ShuntedDynamics = Exclude<Dynamics, { model: 'langevin' }>

export function rcsjIntegrator(
  kernel: Kernel,
  circuit: Circuit,
  dynamics: ShuntedDynamics,
  { dt, heat, relativeGradient }: IntegratorOptions,
): Integrator {
  const { values, nodeCount, midX } = circuit
  const conductance = values.r.map((r, e) => (values.wire[e] ? 0 : 1 / r))
  // A junction without capacitance takes C = G dt / 2, which turns the leap-frog step into Euler's.
  const weight = conductance.map((g, e) => {
    const capacitance = dynamics.model === 'rcsj' ? dynamics.Q ** 2 * values.c[e] : 0
    return capacitance > 0 ? capacitance / dt + g / 2 : g
  })
  const ground = dynamics.model === 'rcsj' ? dynamics.C0 / dt : 0
  // Where C ∝ G, the matrix that projects the noise is the step's own, and one factor serves both.
  const ratio = weight[0] / conductance[0]
  const oneFactor =
    ground === 0 && weight.every((a, e) => Math.abs(a / conductance[e] / ratio - 1) < 1e-9)

  const plain = (e: number): boolean => conductance[e] === 1 && relativeGradient === 0
  const placement = placeLinks(kernel, circuit, dynamics, L.RCSJ_LINK_SIZE, plain)
  const { nodeAt, linkAt } = placement
  linkAt.forEach((link, e) => {
    const warmth = Math.max(0, 1 - relativeGradient * midX[e])
    kernel.setFloat(link + L.CONDUCTANCE, conductance[e])
    kernel.setFloat(link + L.SOLVE_WEIGHT, weight[e])
    kernel.setFloat(link + L.PROJECTION_WEIGHT, oneFactor ? weight[e] : conductance[e])
    kernel.setFloat(link + L.NOISE_GAIN, Math.sqrt(conductance[e] * warmth))
  })

  const toSolution = kernel.allocate((nodeCount + 2) * L.NODE_SIZE) - nodeAt(0)
  const toPotential = kernel.allocate((nodeCount + 2) * L.NODE_SIZE) - nodeAt(0)
  for (let node = 0; node < nodeCount; node++) {
    kernel.setFloat(nodeAt(node) + toPotential + L.POTENTIAL_X, circuit.x[node])
    kernel.setFloat(nodeAt(node) + toPotential + L.POTENTIAL_Y, circuit.y[node])
  }
  kernel.setInteger(L.SOLUTION_OFFSET, toSolution)
  kernel.setInteger(L.POTENTIAL_OFFSET, toPotential)
  kernel.setFloat(L.TURNS_PER_VELOCITY, dt / (2 * Math.PI))

  // Currents and solutions lie in pairs of vectors: first the step's, then the noise projection's.
  const solve = (weights: Float64Array, toGround: number, offset: number): number =>
    writeSolve(kernel, circuit, {
      weights,
      toGround,
      solutionAt: (node) => nodeAt(node) + toSolution + offset,
      currentAt: (e) => linkAt[e] + L.CURRENT + offset,
      drive: L.DRIVE + offset,
    })
  kernel.setInteger(L.SOLVE, solve(weight, ground, 0))
  if (heat && !oneFactor) kernel.setInteger(L.PROJECTION_SOLVE, solve(conductance, 0, L.VECTOR))

  const flags = (heat ? L.WITH_HEAT : 0) | (circuit.twists.includes(true) ? L.HAS_TWIST : 0)
  const velocityOf = (node: number, weight: number): Term => [nodeAt(node) + L.VELOCITY, weight]
  return {
    ...placement,
    step: kernel.run.stepRcsj,
    refresh: () => {},
    flags: () => flags,
    noiseAt: (temperature) => Math.sqrt((2 * temperature) / dt),
    totalUnit: dt,
    voltageOf: (node, weight) => [velocityOf(node, weight)],
    potentialOf: (node, weight) => [nodeAt(node) + toPotential + L.POTENTIAL, weight],
    twistRateY: (weight) => velocityOf(nodeCount + 1, weight / periodsOf(circuit)[1]),
  }
}
