import { RowWriter, type Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import { sharesOf, type Circuit, type NodePair } from './circuit.ts'
import type { Integrator, Term } from './integrator.ts'
import { normalState } from './normal-state.ts'

/**
 * What the simulator integrates over time, and where each stands in `Simulator.integrals`. Stored
 * tallies keep this order, so add only at the end.
 */
export const READOUT = {
  /** Without terminals, the electric field along y. */
  voltage: 0,
  probeVoltage: 1,
  /** Ω JQx of the transport current at unit drive, which the heat current must not count. */
  transportHeat: 2,
  /** Ω JQx, and the part of it that the magnetisation carries. */
  heat: 3,
  magnetisationHeat: 4,
  /** The same two without the transverse noise of the junctions' resistors. */
  vortexHeat: 5,
  vortexMagnetisationHeat: 6,
} as const

export type Readout = (typeof READOUT)[keyof typeof READOUT]

/** The kernel's total for each readout. Its first three add up the rows of `writeReadouts`. */
export const READOUT_TOTALS = [
  ...[0, 1, 2],
  L.HEAT,
  L.MAGNETISATION_HEAT,
  L.VORTEX_HEAT,
  L.VORTEX_MAGNETISATION_HEAT,
]

export function writeReadouts(
  kernel: Kernel,
  circuit: Circuit,
  integrator: Integrator,
  drivenHeat: boolean,
): void {
  const across = (pair: NodePair): Term[] =>
    sharesOf(pair).flatMap(([node, share]) => integrator.voltageOf(node, share))
  const readouts = [
    circuit.terminals ? across(circuit.terminals) : [integrator.twistRateY(-1)],
    circuit.probes ? across(circuit.probes) : [],
    drivenHeat ? transportHeat(circuit, integrator) : [],
  ]

  const rows = new RowWriter(kernel, readouts.length, readouts.flat().length)
  for (const terms of readouts) {
    const merged = new Map<number, number>()
    for (const [address, weight] of terms) merged.set(address, (merged.get(address) ?? 0) + weight)
    for (const [address, weight] of merged) if (Math.abs(weight) > 1e-9) rows.add(address, weight)
    rows.end(L.ZERO)
  }
  kernel.setInteger(L.READOUTS, rows.start)
}

function transportHeat(circuit: Circuit, integrator: Integrator): Term[] {
  const { from, to, rx, ry, midX } = circuit
  const weights = new Float64Array(circuit.nodeCount)
  let moment = 0
  normalState(circuit).current.forEach((current, e) => {
    weights[from[e]] += (rx[e] * current) / 2
    weights[to[e]] += (rx[e] * current) / 2
    moment += midX[e] * ry[e] * current
  })
  const potentials = Array.from(weights, (weight, node) => integrator.potentialOf(node, weight))
  return [...potentials, integrator.twistRateY(-moment)]
}
