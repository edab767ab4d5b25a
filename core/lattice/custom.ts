import { blankLattice, boundsOf, meanLinkLength } from './geometry.ts'
import { arrayOf, JUNCTION_KEYS } from './junction.ts'
import type { Lattice } from './lattice.ts'
import type { CustomSpec } from './spec.ts'

/** A drawn network's islands and junctions in flat arrays, unchecked and without terminals. */
export function customLattice(spec: CustomSpec): Lattice {
  const lattice = blankLattice(spec.islands.length, spec.junctions.length)
  spec.islands.forEach(({ x, y }, i) => {
    lattice.x[i] = x
    lattice.y[i] = y
  })
  spec.junctions.forEach((junction, e) => {
    lattice.from[e] = junction.from
    lattice.to[e] = junction.to
    lattice.wrapX[e] = junction.wrap?.[0] ?? 0
    lattice.wrapY[e] = junction.wrap?.[1] ?? 0
    for (const key of JUNCTION_KEYS) {
      if (junction[key] !== undefined) arrayOf(lattice, key)[e] = Number(junction[key])
    }
  })
  lattice.periodic = { x: spec.boundary.x === 'periodic', y: spec.boundary.y === 'periodic' }
  lattice.box = { x: spec.box?.x ?? 0, y: spec.box?.y ?? 0 }

  // Half a junction's margin all round gives a drawn square array the area nx × ny.
  const { left, right, bottom, top } = boundsOf(lattice)
  const margin = meanLinkLength(lattice)
  lattice.box.x ||= right - left + margin
  lattice.box.y ||= top - bottom + margin
  lattice.area = lattice.box.x * lattice.box.y
  return lattice
}
