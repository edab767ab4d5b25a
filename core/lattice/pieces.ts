import type { Lattice } from './lattice.ts'

export interface Pieces {
  /** The piece of each island, numbered in the order of their first islands. */
  pieceOf: Int32Array
  sizes: number[]
}

/** The parts that junctions, and the islands of each group in `joined`, hold together. */
export function findPieces(
  { x, from, to }: Pick<Lattice, 'x' | 'from' | 'to'>,
  joined: number[][] = [],
): Pieces {
  const parent = Int32Array.from(x.keys())
  function root(island: number): number {
    while (parent[island] !== island) island = parent[island] = parent[parent[island]]
    return island
  }
  function join(a: number, b: number): void {
    const [rootA, rootB] = [root(a), root(b)]
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB)
  }
  for (let e = 0; e < from.length; e++) join(from[e], to[e])
  for (const group of joined) for (const island of group) join(group[0], island)

  const pieces: Pieces = { pieceOf: new Int32Array(x.length), sizes: [] }
  for (let island = 0; island < x.length; island++) {
    const first = root(island)
    pieces.pieceOf[island] = first === island ? pieces.sizes.push(0) - 1 : pieces.pieceOf[first]
    pieces.sizes[pieces.pieceOf[island]]++
  }
  return pieces
}
