import { withLinks, type Links } from './geometry.ts'
import { findIncidence } from './incidence.ts'

export interface Pieces {
  /** The piece of each island, numbered in the order of their first islands. */
  pieceOf: Int32Array
  sizes: number[]
  /** Whether some loop of links goes around the periodic box: in x, and in y. */
  winds: [boolean, boolean]
}

/** The parts that the links, and the islands of each group in `joined`, hold together. */
export function findPieces(graph: Links & { x: Float64Array }, joined: number[][] = []): Pieces {
  const count = graph.x.length
  const ties = joined.flatMap((group) => group.map((other): [number, number] => [group[0], other]))
  const { from, to, wrapX, wrapY } = withLinks(graph, ties)
  const { start, links } = findIncidence(count, from, to)
  const pieceOf = new Int32Array(count).fill(-1)
  const sizes: number[] = []
  // The copy of the box in which the search reached each island. A loop winds if it ends in another.
  const [copyX, copyY] = [new Int32Array(count), new Int32Array(count)]
  const winds: Pieces['winds'] = [false, false]
  for (let first = 0; first < count; first++) {
    if (pieceOf[first] >= 0) continue
    pieceOf[first] = sizes.length
    const members = [first]
    for (const island of members) {
      for (let at = start[island]; at < start[island + 1]; at++) {
        const [e, sign] = links[at] >= 0 ? [links[at], 1] : [~links[at], -1]
        const other = sign > 0 ? to[e] : from[e]
        const x = copyX[island] + sign * wrapX[e]
        const y = copyY[island] + sign * wrapY[e]
        if (pieceOf[other] < 0) {
          pieceOf[other] = sizes.length
          copyX[other] = x
          copyY[other] = y
          members.push(other)
        }
        winds[0] ||= copyX[other] !== x
        winds[1] ||= copyY[other] !== y
      }
    }
    sizes.push(members.length)
  }
  return { pieceOf, sizes, winds }
}
