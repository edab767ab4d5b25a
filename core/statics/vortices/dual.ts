import { fieldOf } from '../../lattice/gauge.ts'
import type { Faces } from '../../lattice/lattice.ts'
import type { Landscape } from '../solver/landscape.ts'
import { turnsOf } from '../solver/state.ts'

/** The faces as a graph along which vortices move. Site `outside` follows the last face. */
export interface Dual {
  faces: Faces
  outside: number
  /** By link: the face on its left and on its right. They are the same if no vortex can cross it. */
  from: Int32Array
  to: Int32Array
}

export function findDual(landscape: Landscape, faces: Faces): Dual {
  const { circuit, links } = landscape
  const junctions = circuit.lattice.from.length
  const outside = faces.area.length
  const [from, to] = [0, 1].map(() => new Int32Array(links).fill(outside))
  for (let face = 0; face < outside; face++) {
    for (let at = faces.start[face]; at < faces.start[face + 1]; at++) {
      const side = faces.sides[at]
      const e = Math.max(side, ~side)
      if (e < junctions && !landscape.isShorted(e) && !circuit.values.wire[e])
        (side >= 0 ? from : to)[e] = face
    }
  }
  return { faces, outside, from, to }
}

/** The vortices in each face, if each junction has made the whole turns nearest to its `phases`. */
export function vorticityOf(
  { circuit, filling }: Landscape,
  { start, sides, area }: Faces,
  phases: Float64Array,
): Float64Array {
  const { periodic, from } = circuit.lattice
  // The gauge of a torus returns all its flux through one face, where it counts as vortices.
  const field = periodic.x && periodic.y ? fieldOf(circuit.lattice, filling) : 0
  return area.map((size, face) => {
    let returned = field * size
    let turns = 0
    for (let at = start[face]; at < start[face + 1]; at++) {
      const e = Math.max(sides[at], ~sides[at])
      const sign = sides[at] >= 0 ? 1 : -1
      if (e >= from.length) continue
      returned -= sign * field * circuit.gauge[e]
      turns += sign * turnsOf(phases[e])
    }
    return turnsOf(returned) - turns
  })
}
