import { latticeSize } from '../../lattice/build.ts'
import { findCrossings } from '../../lattice/crossings.ts'
import { customLattice } from '../../lattice/custom.ts'
import { UNIT_CELLS } from '../../lattice/regular.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Geometry } from '../sample/scales.ts'
import type { Study } from '../document/schema.ts'

/** Whether a current is fed through terminals. Otherwise it is a density along y. */
export function hasTerminals(lattice: LatticeSpec | Study['lattice']): boolean {
  return !!lattice.terminals?.source || (lattice.kind !== 'custom' && lattice.boundary.y === 'open')
}

function periodOf(spec: LatticeSpec): number | undefined {
  if (spec.kind === 'custom') return spec.box?.y
  return spec.kind === 'random' ? spec.size : spec.ny * UNIT_CELLS[spec.kind].height
}

const known = new WeakMap<LatticeSpec, Geometry>()

/** Remembered, since a custom network has to be built to be measured and its points share it. */
export function geometryOf(spec: LatticeSpec): Geometry {
  let geometry = known.get(spec)
  if (!geometry) {
    const { area, faceArea } = latticeSize(spec)
    geometry = { area, faceArea, period: periodOf(spec), terminals: hasTerminals(spec) }
    if (spec.kind === 'custom' && !faceArea)
      geometry.faceless = findCrossings(customLattice(spec)).length === 0
    known.set(spec, geometry)
  }
  return geometry
}
