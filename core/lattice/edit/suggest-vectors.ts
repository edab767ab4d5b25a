/** Guesses the lattice of which a drawing is the unit cell. */
import { customLattice } from '../custom.ts'
import { boundsOfPoints, junctionKey, type Network, type Position } from './network.ts'
import { cross, isAlongX, MERGE, UnitCell, type Vectors } from './unit-cell.ts'

/** The search takes every pair of offsets between islands, so it grows as their fourth power. */
const MOST_SEARCHED = 20

const minus = (a: Position, b: Position): Position => ({ x: a.x - b.x, y: a.y - b.y })
const areaOf = ([a, b]: Vectors): number => Math.abs(cross(a, b))

/**
 * A periodic drawing repeats by its box, and one with right angles only by its own size, so that
 * its opposite edges merge. Any other repeats by offsets between its islands: those with which a
 * closed, convex drawing fills the plane corner to corner, as a hexagon does, or else those of the
 * sparsest lattice whose islands all have equally many junctions, as kagome's do.
 */
export function suggestedVectors(network: Network): Vectors {
  const { islands, junctions, boundary } = network
  const isOblique = junctions.some(({ from, to }) => {
    const { x, y } = minus(islands[to], islands[from])
    return !isAlongX({ x, y }) && !isAlongX({ x: y, y: x })
  })
  const isOpen = boundary.x === 'open' && boundary.y === 'open'
  const found = isOblique && isOpen && islands.length <= MOST_SEARCHED && search(network)
  if (found) return withRowsAlongX(found)

  const { left, right, bottom, top } = boundsOfPoints(islands)
  const { box } = customLattice(network)
  return [
    { x: boundary.x === 'periodic' ? box.x : right - left || box.x, y: 0 },
    { x: 0, y: boundary.y === 'periodic' ? box.y : top - bottom || box.y },
  ]
}

function search(network: Network): Vectors | undefined {
  const { islands, junctions } = network
  const hull = convexHull(islands)
  const outline = hull.map((i) => islands[i])
  const area = outline.reduce((sum, point, i) => sum + cross(outline.at(i - 1)!, point) / 2, 0)
  if (!(area > MERGE)) return undefined

  const joined = new Set(junctions.map(junctionKey))
  if (hull.every((from, i) => joined.has(junctionKey({ from, to: hull.at(i - 1)! })))) {
    const corners = outline.filter((point, i) => {
      const [before, after] = [outline.at(i - 1)!, outline[(i + 1) % outline.length]]
      return cross(minus(point, before), minus(after, point)) > MERGE
    })
    const tiling = pairsAmong(corners).find((pair) => Math.abs(areaOf(pair) / area - 1) < MERGE)
    if (tiling) return tiling
  }
  // A kagome cell also fits the triangular lattice, which fills its hexagons in.
  const regular = pairsAmong(islands).filter(
    (pair) => areaOf(pair) > area / islands.length && isRegular(network, pair),
  )
  const densities = regular.map((pair) => new UnitCell(islands, pair).sites.length / areaOf(pair))
  const least = Math.min(...densities)
  return regular.find((_, i) => densities[i] < least * (1 + MERGE))
}

/** Every two of the distinct offsets between points, by rising area. No offset points down. */
function pairsAmong(points: Position[]): Vectors[] {
  const keyOf = ({ x, y }: Position): string => `${Math.round(x / MERGE)} ${Math.round(y / MERGE)}`
  const offsets = points
    .flatMap((a) => points.map((b) => minus(a, b)))
    .filter((offset) => (isAlongX(offset) ? offset.x > 0 : offset.y > 0))
  return [...new Map(offsets.map((offset) => [keyOf(offset), offset])).values()]
    .flatMap((a, i, all) => all.slice(0, i).map((b): Vectors => [a, b]))
    .sort((p, q) => areaOf(p) - areaOf(q))
}

/** Whether every island of the array would have equally many junctions. */
function isRegular({ islands, junctions }: Network, vectors: Vectors): boolean {
  const { sites, places } = new UnitCell(islands, vectors)
  const distinct = new Map(
    junctions.map((junction) => {
      const [start, end] = [places[junction.from], places[junction.to]]
      const wrap: [number, number] = [end.column - start.column, end.row - start.row]
      return [junctionKey({ from: start.site, to: end.site, wrap }), [start.site, end.site]]
    }),
  )
  const counts = sites.map(() => 0)
  for (const site of [...distinct.values()].flat()) counts[site]++
  // Fewer than three make loose chains, and more than six must cross.
  return counts.every((count) => count === counts[0] && count >= 3 && count <= 6)
}

/** The islands on the outline, anticlockwise, also along its sides (Andrew's monotone chain). */
function convexHull(points: Position[]): number[] {
  const order = [...points.keys()].sort(
    (i, j) => Math.round((points[i].x - points[j].x) / MERGE) || points[i].y - points[j].y,
  )
  const half = (indices: number[]): number[] => {
    const chain: number[] = []
    const turnsRight = (i: number): boolean => {
      const [before, last] = [points[chain.at(-2)!], points[chain.at(-1)!]]
      return cross(minus(last, before), minus(points[i], last)) < -MERGE
    }
    for (const i of indices) {
      while (chain.length > 1 && turnsRight(i)) chain.pop()
      chain.push(i)
    }
    return chain.slice(0, -1)
  }
  return [...half(order), ...half(order.toReversed())]
}

/** The same lattice with its first vector along x, if it has a short one, so that a box fits it. */
function withRowsAlongX([a, b]: Vectors): Vectors {
  const bases: Vectors[] = [
    [a, b],
    [b, a],
    [minus(a, b), a],
  ]
  const [along, up] = bases.find(([first]) => isAlongX(first)) ?? []
  if (!along || !up) return [a, b]
  const width = Math.abs(along.x)
  const shift = up.x - width * Math.floor(up.x / width + MERGE)
  return [
    { x: width, y: 0 },
    { x: Math.abs(shift) < MERGE ? 0 : shift, y: up.y },
  ]
}
