/** What the dynamics make of each link's relative values: its inductance and its gap. */
import type { Dynamics } from '../study/point.ts'
import { CIRCUIT_VALUES } from '../study/tables/circuit-values.ts'
import { inductanceOf, type Circuit } from './circuit.ts'
import { mutualInductance } from './inductive/mutual-inductance.ts'

/** L × l. */
export function seriesInductances(circuit: Circuit, dynamics: Dynamics): Float64Array {
  if (circuit.inductance !== inductanceOf(dynamics)) {
    throw new Error('The circuit was wired for dynamics with another kind of inductance.')
  }
  return circuit.values.l.map((l) => l * (dynamics.L ?? 0))
}

/** 𝐋_ef = L l_e δ_ef + screening × M_ef. */
export function inductance(circuit: Circuit, dynamics: Dynamics, e: number, f: number): number {
  const { L = 0, screening, wireWidth = 0 } = dynamics
  const series = e === f ? L * circuit.values.l[e] : 0
  return screening ? series + screening * mutualInductance(circuit, wireWidth, e, f) : series
}

/** Row e of 𝐋. */
export function inductanceRow(
  circuit: Circuit,
  dynamics: Dynamics,
  e: number,
  into: Float64Array = new Float64Array(circuit.from.length),
): Float64Array {
  for (let f = 0; f < into.length; f++) into[f] = inductance(circuit, dynamics, e, f)
  return into
}

/** Undefined for ohmic junctions, as they are from Tc on. */
export function gapOf({
  gap,
  subgap = 1,
  gapWidth = CIRCUIT_VALUES.gapWidth.standard!,
}: Dynamics): { voltage: number; subgap: number; width: number } | undefined {
  return gap ? { voltage: gap, subgap, width: gapWidth } : undefined
}
