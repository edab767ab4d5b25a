/** The one piece of linear algebra: Gaussian elimination. */

export type Vector = Float64Array

export const zeros = (length: number): Vector => new Float64Array(length)

/** Each row holds only its entries that are not zero, by their column. */
export type Matrix = Map<number, number>[]

export const emptyMatrix = (size: number): Matrix => Array.from({ length: size }, () => new Map())

export function add(matrix: Matrix, row: number, column: number, value: number): void {
  if (value !== 0) matrix[row].set(column, (matrix[row].get(column) ?? 0) + value)
}

export function times(matrix: Matrix, vector: Vector): Vector {
  return Float64Array.from(matrix, (row) =>
    [...row].reduce((sum, [k, a]) => sum + a * vector[k], 0),
  )
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/** A smaller pivot is a zero that rounding has left behind. */
const LEAST_PIVOT = 1e-9

/**
 * Eliminates once, and remembers each subtraction of one row from another. The function that it
 * returns repeats them on a right-hand side. Both overwrite their input. An unknown that the
 * equations leave open, such as the overall phase, comes out as zero.
 */
export function solverOf(rows: Matrix): (right: Vector, unknowns: Vector) => void {
  const [targets, sources, factors]: number[][] = [[], [], []]
  function remember(target: number, source: number, column: number): number {
    targets.push(target)
    sources.push(source)
    factors.push(rows[target].get(column)! / rows[source].get(column)!)
    return factors.at(-1)!
  }
  const rowsWith = rows.map(() => new Set<number>())
  rows.forEach((entries, row) => entries.forEach((_, k) => rowsWith[k].add(row)))

  const used = new Set<number>()
  const pivots = rows.map((_, k) => {
    const size = (row: number): number => Math.abs(rows[row].get(k)!)
    const below = [...rowsWith[k]].filter((row) => !used.has(row))
    const largest = below.reduce((a, b) => (size(b) > size(a) ? b : a), below[0])
    if (below.length === 0 || size(largest) < LEAST_PIVOT) return -1
    // The diagonal keeps most zeros.
    const pivot = below.includes(k) && size(k) > 1e-5 * size(largest) ? k : largest
    used.add(pivot)
    for (const row of below.filter((other) => other !== pivot)) {
      const factor = remember(row, pivot, k)
      rows[pivot].forEach((value, column) => {
        if (column <= k || factor * value === 0) return
        add(rows, row, column, -factor * value)
        rowsWith[column].add(row)
      })
      rowsWith[k].delete(row)
    }
    return pivot
  })
  for (let k = rows.length - 1; k >= 0; k--) {
    for (const row of rowsWith[k])
      if (pivots[k] >= 0 && row !== pivots[k]) remember(row, pivots[k], k)
  }

  const [to, from, by] = [
    Int32Array.from(targets),
    Int32Array.from(sources),
    Float64Array.from(factors),
  ]
  const places = Int32Array.from(pivots, (row) => Math.max(row, 0))
  const scales = Float64Array.from(pivots, (row, k) => (row < 0 ? 0 : 1 / rows[row].get(k)!))
  return (right, unknowns) => {
    for (let s = 0; s < by.length; s++) right[to[s]] -= by[s] * right[from[s]]
    for (let k = 0; k < places.length; k++) unknowns[k] = right[places[k]] * scales[k]
  }
}
