/**
 * A network's currents as one current for each loop. Each link outside a spanning forest closes one
 * loop, and a planar network has as many of them as faces.
 */
import type { Links } from '../../lattice/geometry.ts'
import { spanningForest, type Forest } from '../../lattice/pieces.ts'
import { factoringProgress } from '../factor.ts'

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
    for (let k = 0; k < order.length; k++) {
      const node = order[k]
      if (parent[node] < 0) continue
      sums[node] = sums[parent[node]] + sign[node] * row[link[node]]
      drops[columns - 1] += row[link[node]] * fed[link[node]]
    }
    for (let f = 0; f < closing.length; f++) {
      drops[f] = row[closing[f]] + sums[from[closing[f]]] - sums[to[closing[f]]]
    }
    return drops
  }

  const toRoot = Array.from(order, () => new Float64Array(columns))
  for (const node of order.filter((node) => parent[node] >= 0)) {
    toRoot[node].set(toRoot[parent[node]])
    subtract(toRoot[node], sign[node], dropsAlong(link[node]))
  }
  const around = closing.map((e) => {
    const drops = dropsAlong(e)
    subtract(drops, 1, toRoot[from[e]])
    subtract(drops, -1, toRoot[to[e]])
    return drops
  })
  return { around, toRoot }
}

/**
 * Factors a dense symmetric matrix as L D Lᵀ, in place: L goes below the diagonal, and 1/D is
 * returned. Where a pivot vanishes, as for two wires on top of each other, its unknown is held at 0.
 */
export function factoriseDense(rows: Float64Array[]): Float64Array {
  const inversePivots = new Float64Array(rows.length)
  const report = factoringProgress(rows.length ** 3 / 6)
  for (let first = 0; first < rows.length; first += 4) {
    report(first ** 3 / 6)
    const group = rows.slice(first, first + 4)
    const done = group.length === 4 ? first : 0
    for (let j = 0; j < done; j++) eliminateFromFour(group, rows[j], j)
    group.forEach((row, r) => {
      const k = first + r
      for (let j = done; j < k; j++) {
        for (let i = 0; i < j; i++) row[j] -= row[i] * rows[j][i]
      }
      let pivot = row[k]
      for (let j = 0; j < k; j++) {
        pivot -= row[j] * row[j] * inversePivots[j]
        row[j] *= inversePivots[j]
      }
      inversePivots[k] = pivot > 1e-11 * row[k] ? 1 / pivot : 0
    })
  }
  return inversePivots
}

/** The finished rows do not fit the cache, so each is read once for four new ones. */
function eliminateFromFour([a, b, c, d]: Float64Array[], finished: Float64Array, j: number): void {
  let sumA = 0, sumB = 0, sumC = 0, sumD = 0 // prettier-ignore
  for (let i = 0; i < j; i++) {
    const value = finished[i]
    sumA += a[i] * value
    sumB += b[i] * value
    sumC += c[i] * value
    sumD += d[i] * value
  }
  a[j] -= sumA
  b[j] -= sumB
  c[j] -= sumC
  d[j] -= sumD
}

/** row ← row − factor × other. */
export function subtract(row: Float64Array, factor: number, other: Float64Array): void {
  for (let j = 0; j < row.length; j++) row[j] -= factor * other[j]
}
