/**
 * A network's currents as one current for each loop. Each link outside a spanning forest closes one
 * loop, and a planar network has as many of them as faces.
 */
import type { Links } from '../../lattice/geometry.ts'
import { spanningForest, type Forest } from '../../lattice/pieces.ts'

export interface Loops extends Pick<Links, 'from' | 'to'> {
  forest: Forest
  /** Loop f runs along link `closing[f]`, and back through the forest. */
  closing: number[]
  /** By link: how the forest alone carries the feed. */
  fed: Float64Array
}

/** `feed` is the current into each node at unit drive. */
export function findLoops(
  { from, to }: Pick<Links, 'from' | 'to'>,
  feed: Float64Array,
  roots: number[] = [],
): Loops {
  const forest = spanningForest(feed.length, { from, to }, roots)
  const inForest = new Set(forest.link)
  const closing = [...from.keys()].filter((e) => !inForest.has(e))
  const fed = new Float64Array(from.length)
  drainThrough(forest, feed.slice(), fed)
  return { from, to, forest, closing, fed }
}

/** Sets the currents of the forest's links so that they take each site's surplus to its root. */
export function drainThrough(
  { order, parent, link, sign }: Forest,
  surplus: Float64Array,
  currents: Float64Array,
): void {
  for (const site of order.toReversed()) {
    if (parent[site] < 0) continue
    currents[link[site]] = -sign[site] * surplus[site]
    surplus[parent[site]] += surplus[site]
  }
}

/** For a symmetric matrix Z on links, with a last column for the feed. */
export interface LoopMatrix {
  /** B Z Bᵀ: the drop around each loop, for a unit current in each loop. */
  around: Float64Array[]
  /** For the same currents, the drop from each node to the root of its piece. */
  toRoot: Float64Array[]
}

/** `rowOf(e)` gives row e of Z. It is asked once for each link, and Z is never stored. */
export function reduceToLoops(loops: Loops, rowOf: (e: number) => Float64Array): LoopMatrix {
  const { from, to, closing, fed } = loops
  const { order, parent, link, sign } = loops.forest
  const columns = closing.length + 1
  const sums = new Float64Array(order.length)
  /** The drop along link e, for a unit current in each loop and in the feed. */
  function dropsAlong(e: number): Float64Array {
    const row = rowOf(e)
    const drops = new Float64Array(columns)
    for (const node of order) {
      if (parent[node] < 0) continue
      sums[node] = sums[parent[node]] + sign[node] * row[link[node]]
      drops[columns - 1] += row[link[node]] * fed[link[node]]
    }
    closing.forEach((g, f) => (drops[f] = row[g] + sums[from[g]] - sums[to[g]]))
    return drops
  }

  const toRoot = new Array<Float64Array>(order.length)
  for (const node of order) {
    const above = toRoot[parent[node]]
    toRoot[node] = above
      ? dropsAlong(link[node]).map((drop, f) => above[f] - sign[node] * drop)
      : new Float64Array(columns)
  }
  const around = closing.map((e) =>
    dropsAlong(e).map((drop, f) => drop - toRoot[from[e]][f] + toRoot[to[e]][f]),
  )
  return { around, toRoot }
}

/**
 * Factors a dense symmetric matrix as L D Lᵀ, in place: L goes below the diagonal, and 1/D is
 * returned. Where a pivot vanishes, as for two wires on top of each other, its unknown is held at 0.
 */
export function factoriseDense(rows: Float64Array[]): Float64Array {
  const inversePivots = new Float64Array(rows.length)
  rows.forEach((row, k) => {
    for (let j = 0; j < k; j++) row[j] -= dotUpTo(j, row, rows[j])
    let pivot = row[k]
    for (let j = 0; j < k; j++) {
      pivot -= row[j] * row[j] * inversePivots[j]
      row[j] *= inversePivots[j]
    }
    inversePivots[k] = pivot > 1e-11 * row[k] ? 1 / pivot : 0
  })
  return inversePivots
}

/** Four sums, which the processor can work on side by side. */
function dotUpTo(count: number, a: Float64Array, b: Float64Array): number {
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0 // prettier-ignore
  let i = 0
  for (; i + 3 < count; i += 4) {
    s0 += a[i] * b[i]
    s1 += a[i + 1] * b[i + 1]
    s2 += a[i + 2] * b[i + 2]
    s3 += a[i + 3] * b[i + 3]
  }
  for (; i < count; i++) s0 += a[i] * b[i]
  return s0 + s1 + s2 + s3
}
