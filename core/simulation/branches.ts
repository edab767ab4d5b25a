/** What the dynamics make of each link's relative values: its critical current and its inductance. */
import type { Dynamics } from '../study/point.ts'
import { inductanceOf, type Circuit } from './circuit.ts'
import { mutualInductances } from './inductive/mutual-inductance.ts'

/** ic × icFactor × sin(x)/x at x = π × junctionFlux × area. It keeps the sign of sin x. */
export function criticalCurrents({ values }: Circuit, dynamics: Dynamics): Float64Array {
  const { icFactor = 1, junctionFlux = 0 } = dynamics
  return values.ic.map((ic, e) => {
    const x = Math.PI * junctionFlux * values.relativeArea[e]
    return ic * icFactor * (x === 0 ? 1 : Math.sin(x) / x)
  })
}

/** L × l. */
export function seriesInductances(circuit: Circuit, dynamics: Dynamics): Float64Array {
  if (circuit.inductance !== inductanceOf(dynamics)) {
    throw new Error('The circuit was wired for dynamics with another kind of inductance.')
  }
  return circuit.values.l.map((l) => l * (dynamics.L ?? 0))
}

/** Row e of the inductance matrix, L l_e δ_ef + screening × M_ef. */
export function inductanceRow(
  circuit: Circuit,
  { L = 0, screening = 0, wireWidth = 0 }: Dynamics,
  e: number,
  into: Float64Array = new Float64Array(circuit.from.length),
): Float64Array {
  if (screening) mutualInductances(circuit, wireWidth, e, into)
  for (let f = 0; f < into.length; f++) into[f] = screening ? screening * into[f] : 0
  into[e] += L * circuit.values.l[e]
  return into
}
