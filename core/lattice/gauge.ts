import { InputError } from '../errors.ts'
import { latticeSize } from './build.ts'
import { spanX, spanY } from './geometry.ts'
import type { Lattice } from './lattice.ts'
import type { LatticeSpec } from './spec.ts'

/**
 * A_e at B = 1 in the Landau gauge: x_mid r_y. One period along x shifts that potential by the
 * gradient of box.x × y, which a wrapping link takes off again at its far end. On a torus the
 * result is exact up to multiples of the box's area, which holds whole flux quanta.
 */
export function unitGauge(lattice: Lattice): Float64Array {
  const { x, y, from, to, wrapX, box } = lattice
  return new Float64Array(from.length).map((_, e) => {
    const rise = spanY(lattice, e)
    if (wrapX[e] === 0) return ((x[from[e]] + x[to[e]]) / 2) * rise
    const middle = x[from[e]] + spanX(lattice, e) / 2
    return middle * rise - wrapX[e] * box.x * (y[from[e]] + rise)
  })
}

function requireFaceArea(faceArea: number | undefined, filling: number): number {
  if (faceArea !== undefined) return faceArea
  throw new InputError(
    `a filling of ${filling} is the flux per face, but this network has no face, or its ` +
      'junctions cross; give the area that holds this flux',
    'lattice.cellArea',
  )
}

/** The field B that puts `filling` flux quanta through the mean face. */
export function fieldOf(lattice: Pick<Lattice, 'faceArea'>, filling: number): number {
  return filling === 0 ? 0 : (2 * Math.PI * filling) / requireFaceArea(lattice.faceArea, filling)
}

/** The nearest filling that gives a torus whole flux quanta. Any other sample holds them all. */
export function nearestFilling(spec: LatticeSpec, filling: number): number {
  if (filling === 0) return 0
  const { area, faceArea } = latticeSize(spec)
  const ratio = area / requireFaceArea(faceArea, filling)
  if (spec.boundary.x === 'open' || spec.boundary.y === 'open') return filling
  const faces = Math.abs(ratio - Math.round(ratio)) < 1e-9 * ratio ? Math.round(ratio) : ratio
  // Rounding the magnitude treats both signs of the field alike.
  const quanta = Math.round(Math.abs(filling) * faces)
  return quanta === 0 ? 0 : (Math.sign(filling) * quanta) / faces
}
