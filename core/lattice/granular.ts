import { InputError } from '../errors.ts'
import { forEachNeighbour, pointsForward } from './delaunay.ts'
import { blankLattice, keepJunctions } from './geometry.ts'
import type { Lattice } from './lattice.ts'
import { packTorus } from './packing.ts'
import type { RandomSpec } from './spec.ts'
import type { EdgeRows } from './terminals.ts'

const MAX_PACKINGS = 1000
/** Four islands on one circle share a contact of no length, whose resistance would be infinite. */
const SHORTEST_CONTACT = 1e-6

/** The Delaunay links of a packing; undefined if a tie left them other than 3 per island. */
function linkTorus(points: Pick<Lattice, 'x' | 'y'>, spec: RandomSpec): Lattice | undefined {
  const junctions = 3 * points.x.length
  const torus: Lattice = {
    ...blankLattice(0, junctions),
    ...points,
    box: { x: spec.size, y: spec.size },
    periodic: { x: true, y: true },
  }
  let e = 0
  let backward = 0
  forEachNeighbour(torus, ({ from, to, wrapX, wrapY, dx, dy, contact }) => {
    if (!pointsForward(dx, dy)) return void backward++
    torus.from[e] = from
    torus.to[e] = to
    torus.wrapX[e] = wrapX
    torus.wrapY[e] = wrapY
    if (spec.coupling === 'contact') {
      torus.ic[e] = torus.c[e] = Math.max(contact, SHORTEST_CONTACT)
      torus.r[e] = 1 / torus.ic[e]
    }
    e++
  })
  return e === junctions && backward === junctions ? torus : undefined
}

/** The islands whose links cross the seam in y, from left to right. */
function seamRows(torus: Lattice): EdgeRows | undefined {
  const first = new Set<number>()
  const last = new Set<number>()
  torus.wrapY.forEach((wrap, e) => {
    if (wrap === 0) return
    first.add(torus.to[e])
    last.add(torus.from[e])
  })
  // In a very small sample one island can touch both edges: it belongs to the nearer.
  for (const island of [...first].filter((island) => last.has(island))) {
    const farther = torus.y[island] < torus.box.y / 2 ? last : first
    farther.delete(island)
  }
  if (first.size === 0 || last.size === 0) return undefined
  const byX = (a: number, b: number): number => torus.x[a] - torus.x[b]
  return { first: [...first].sort(byX), last: [...last].sort(byX) }
}

/** A random lattice. An open one is the periodic one without its wrapping links. */
export function granularLattice(
  spec: RandomSpec,
  random: () => number,
): { lattice: Lattice; edges: EdgeRows | undefined } {
  for (let attempt = 0; attempt < MAX_PACKINGS; attempt++) {
    const points = packTorus(spec.size, spec.dMin, random)
    const torus = points && linkTorus(points, spec)
    if (!torus) continue
    const periodic = { x: spec.boundary.x === 'periodic', y: spec.boundary.y === 'periodic' }
    const lattice = keepJunctions(
      { ...torus, periodic },
      (e) => (periodic.x || !torus.wrapX[e]) && (periodic.y || !torus.wrapY[e]),
    )
    return { lattice, edges: periodic.y ? undefined : seamRows(torus) }
  }
  throw new InputError(
    `${spec.size ** 2} islands could not be packed ${spec.dMin} apart; use a smaller distance`,
    'lattice.dMin',
  )
}
