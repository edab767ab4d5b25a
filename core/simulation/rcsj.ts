import type { Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import type { Dynamics } from '../study/point.ts'
import { gapOf } from './branches.ts'
import type { Circuit } from './circuit.ts'
import type { Integrator, IntegratorOptions, Term } from './integrator.ts'
import { periodsOf, placeLinks } from './links.ts'
import type { NodeSystem } from './node-system.ts'
import { writeSolve } from './solve.ts'

export type ShuntedDynamics = Exclude<Dynamics, { model: 'langevin' }>

export function rcsjIntegrator(
  kernel: Kernel,
  circuit: Circuit,
  dynamics: ShuntedDynamics,
  options: IntegratorOptions,
): Integrator {
  const { integrator, conductance, weights, toGround, solutionAt } = placeShunts(
    kernel,
    circuit,
    dynamics,
    options,
  )
  // Where C ∝ G, the matrix that projects the noise is the step's own, and one factor serves both.
  const ratio = weights[0] / conductance[0]
  const oneFactor =
    toGround === 0 && weights.every((a, e) => Math.abs(a / conductance[e] / ratio - 1) < 1e-9)
  integrator.linkAt.forEach((link, e) => {
    kernel.setFloat(link + L.SOLVE_WEIGHT, weights[e])
    kernel.setFloat(link + L.PROJECTION_WEIGHT, oneFactor ? weights[e] : conductance[e])
  })

  // Currents and solutions lie in pairs of vectors: first the step's, then the noise projection's.
  const solve = (system: NodeSystem, offset: number): number =>
    writeSolve(kernel, circuit, {
      ...system,
      solutionAt: (node) => solutionAt(node) + offset,
      currentAt: (e) => integrator.currentAt(e) + offset,
      drive: L.DRIVE + offset,
    })
  kernel.layOutOnce(() => {
    kernel.setInteger(L.SOLVE, solve({ weights, toGround }, 0))
    if (options.heat && !oneFactor) {
      kernel.setInteger(L.PROJECTION_SOLVE, solve({ weights: conductance, toGround: 0 }, L.VECTOR))
    }
  })
  return integrator
}

/** The junctions' resistors and capacitors: `weights` is C/dt + G/2, and `toGround` is C0/dt. */
export interface Shunts extends NodeSystem {
  conductance: Float64Array
  solutionAt(node: number): number
  integrator: Integrator
}

/** Writes all but the solve, which is what the steps with and without inductance share. */
export function placeShunts(
  kernel: Kernel,
  circuit: Circuit,
  dynamics: ShuntedDynamics,
  { dt, scheme, heat, relativeGradient }: IntegratorOptions,
  ignoresDirections = false,
): Shunts {
  const { values, nodeCount, midX } = circuit
  const conductance = values.r.map((r, e) => (values.wire[e] ? 0 : 1 / r))
  // A junction without capacitance takes C = G dt / 2, which turns the leap-frog step into Euler's.
  // With a gap, only the conductance below it is implicit, since more would act as a capacitance.
  const gap = gapOf(dynamics)
  const weights = conductance.map((g, e) => {
    const capacitance = dynamics.model === 'rcsj' ? dynamics.Q ** 2 * values.c[e] : 0
    return capacitance > 0 ? capacitance / dt + g / (gap?.subgap ?? 1) / 2 : g
  })

  const plain = (e: number): boolean => conductance[e] === 1 && relativeGradient === 0
  const placement = placeLinks(
    kernel,
    circuit,
    dynamics,
    L.RCSJ_LINK_SIZE,
    plain,
    ignoresDirections,
  )
  const { nodeAt, linkAt } = placement
  linkAt.forEach((link, e) => {
    const warmth = Math.max(0, 1 - relativeGradient * midX[e])
    kernel.setFloat(link + L.CONDUCTANCE, conductance[e])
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

  const extrapolates = dynamics.model === 'rsj' && scheme === 'accurate'
  const historyBytes = extrapolates || gap ? linkAt.length * L.RCSJ_LINK_SIZE : 0
  const history = historyBytes && kernel.allocate(historyBytes)
  kernel.setInteger(L.HISTORY_OFFSET, history - linkAt[0])

  const flags =
    (heat ? L.WITH_HEAT : 0) |
    (circuit.twists.includes(true) ? L.HAS_TWIST : 0) |
    (extrapolates ? L.EXTRAPOLATES : 0)
  const velocityOf = (node: number, weight: number): Term => [nodeAt(node) + L.VELOCITY, weight]
  return {
    conductance,
    weights,
    toGround: dynamics.model === 'rcsj' ? dynamics.C0 / dt : 0,
    solutionAt: (node) => nodeAt(node) + toSolution,
    integrator: {
      ...placement,
      history: [history, history + historyBytes],
      averagesDrive: dynamics.model === 'rsj',
      step: kernel.run.stepRcsj,
      refresh: () => {},
      flags: () => flags,
      noiseAt: (temperature) => Math.sqrt((2 * temperature) / dt),
      totalUnit: dt,
      voltageOf: (node, weight) => [velocityOf(node, weight)],
      potentialOf: (node, weight) => [nodeAt(node) + toPotential + L.POTENTIAL, weight],
      twistRateY: (weight) => velocityOf(nodeCount + 1, weight / periodsOf(circuit)[1]),
    },
  }
}
