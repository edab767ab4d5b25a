import { withLinks, type Links } from './geometry.ts'
import { findIncidence } from './incidence.ts'

/** One way to reach every site from the first site of its piece. */
export interface Forest {
  /** Piece by piece, and each site after its parent. */
  order: Int32Array
  /** −1 for the first site of a piece. */
  parent: Int32Array
  /** The link from a site's parent, and +1 if it points to the site or −1 if it points back. */
  link: Int32Array
  sign: Int8Array
}

/** A breadth-first search. It starts from `roots` where it can, and otherwise from the lowest site. */
export function spanningForest(
  count: number,
  { from, to }: Pick<Links, 'from' | 'to'>,
  roots: number[] = [],
): Forest {
  const { start, links } = findIncidence(count, from, to)
  const order = new Int32Array(count)
  const parent = new Int32Array(count).fill(-1)
  const link = new Int32Array(count).fill(-1)
  const sign = new Int8Array(count)
  const seen = new Uint8Array(count)
  let [searched, found] = [0, 0]
  for (let k = -roots.length; found < count; k++) {
    const root = k < 0 ? roots[roots.length + k] : k
    if (seen[root]) continue
    seen[root] = 1
    order[found++] = root
    while (searched < found) {
      const site = order[searched++]
      for (let at = start[site]; at < start[site + 1]; at++) {
        const leaves = links[at] >= 0
        const e = leaves ? links[at] : ~links[at]
        const other = leaves ? to[e] : from[e]
        if (seen[other]) continue
        seen[other] = 1
        order[found++] = other
        parent[other] = site
        link[other] = e
        sign[other] = leaves ? 1 : -1
      }
    }
  }
  return { order, parent, link, sign }
}

/** For each site, the sum of the links' values along the forest's way to it. */
export function sumAlong(
  { order, parent, link, sign }: Forest,
  values: ArrayLike<number>,
): Float64Array {
  const sums = new Float64Array(order.length)
  for (let k = 0; k < order.length; k++) {
    const site = order[k]
    if (parent[site] >= 0) sums[site] = sums[parent[site]] + sign[site] * values[link[site]]
  }
  return sums
}

export interface Pieces {
  /** The piece of each island, numbered in the order of their first islands. */
  pieceOf: Int32Array
  sizes: number[]
  /** Whether some loop of links goes around the periodic box: in x, and in y. */
  winds: [boolean, boolean]
}

/** The parts that the links, and the islands of each group in `joined`, hold together. */
export function findPieces(graph: Links & { x: Float64Array }, joined: number[][] = []): Pieces {
  const ties = joined.flatMap((group) => group.map((other): [number, number] => [group[0], other]))
  const links = withLinks(graph, ties)
  const forest = spanningForest(graph.x.length, links)
  const pieceOf = new Int32Array(graph.x.length)
  const sizes: number[] = []
  for (const island of forest.order) {
    if (forest.parent[island] < 0) sizes.push(0)
    sizes[(pieceOf[island] = sizes.length - 1)]++
  }
  // The forest reaches each island in one copy of the box. A loop winds if it ends in another.
  const winds = (wraps: Int8Array): boolean => {
    const copy = sumAlong(forest, wraps)
    return wraps.some((wrap, e) => copy[links.from[e]] + wrap !== copy[links.to[e]])
  }
  return { pieceOf, sizes, winds: [winds(links.wrapX), winds(links.wrapY)] }
}
