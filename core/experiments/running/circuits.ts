import { buildLattice } from '../../lattice/build.ts'
import { inductanceOf, wireCircuit, type Circuit, type Wiring } from '../../simulation/circuit.ts'
import type { Point } from '../../study/point.ts'

let latest: { key: string; circuit: Circuit } | undefined

/** Tasks that follow each other mostly share a network, so the last one is kept. */
export function circuitFor(
  { lattice, sampling, dynamics }: Point,
  realization: number,
  wiring: Wiring,
): Circuit {
  const key = JSON.stringify([lattice, sampling.seed, realization, wiring, inductanceOf(dynamics)])
  if (latest?.key !== key) {
    latest = {
      key,
      circuit: wireCircuit(buildLattice(lattice, sampling.seed, realization), wiring, dynamics),
    }
  }
  return latest.circuit
}

export function relativeGradientOf({ conditions }: Point): number {
  return conditions.gradient === 0 ? 0 : conditions.gradient / conditions.temperature
}

/** What is built into a simulator for all its lanes. Points that agree in it can share one. */
export function builtInOf(point: Point): string {
  return JSON.stringify([point.dynamics, relativeGradientOf(point)])
}
