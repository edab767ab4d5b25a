import { spanX, spanY } from './geometry.ts'
import { arrayOf, JUNCTION_PARAMETERS, UNIFORM_KEYS } from './junction.ts'
import type { Lattice } from './lattice.ts'
import type { GeneratedSpec } from './spec.ts'

/** Gives all the junctions of a generated lattice the values of its recipe. */
export function giveUniformValues(lattice: Lattice, spec: GeneratedSpec): void {
  for (const key of UNIFORM_KEYS) {
    const value = spec[key]
    if (value === undefined) continue
    // A relative value multiplies, which keeps the contact lengths of a random lattice.
    const isRelative = JUNCTION_PARAMETERS[key].standard === 1
    arrayOf(lattice, key).forEach((own, e, all) => (all[e] = isRelative ? own * value : value))
  }

  const { anisotropy = 1 } = spec
  if (anisotropy === 1) return
  // At the angle φ to the x axis, Ic is multiplied by anisotropy × cos²φ + sin²φ.
  for (let e = 0; e < lattice.ic.length; e++) {
    const [alongX, alongY] = [spanX(lattice, e) ** 2, spanY(lattice, e) ** 2]
    lattice.ic[e] *= (anisotropy * alongX + alongY) / (alongX + alongY)
  }
}
