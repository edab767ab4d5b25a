/** The one piece of linear algebra: Gaussian elimination. */

export type Vector = Float64Array

export const zeros = (length: number): Vector => new Float64Array(length)
export const squareOfZeros = (size: number): Vector[] =>
  Array.from({ length: size }, () => zeros(size))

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
export function solverOf(rows: Vector[]): (right: Vector, unknowns: Vector) => void {
  const [targets, sources, factors]: number[][] = [[], [], []]
  function subtract(target: number, source: number, column: number): number {
    const factor = rows[target][column] / rows[source][column]
    targets.push(target)
    sources.push(source)
    factors.push(factor)
    return factor
  }

  const open = new Set(rows.keys())
  const pivots = rows.map((_, k) => {
    const size = (row: number): number => Math.abs(rows[row][k])
    const below = [...open].filter((row) => size(row) > 0)
    const largest = below.reduce((a, b) => (size(b) > size(a) ? b : a), below[0])
    if (!below.length || size(largest) < LEAST_PIVOT) return -1
    // The diagonal keeps most zeros.
    const pivot = open.has(k) && size(k) > 1e-5 * size(largest) ? k : largest
    open.delete(pivot)
    for (const row of below.filter((other) => other !== pivot)) {
      const factor = subtract(row, pivot, k)
      for (let j = k; j < rows.length; j++) rows[row][j] -= factor * rows[pivot][j]
    }
    return pivot
  })
  for (let k = rows.length - 1; k >= 0; k--) {
    for (const row of pivots[k] < 0 ? [] : pivots.slice(0, k))
      if (row >= 0 && rows[row][k] !== 0) subtract(row, pivots[k], k)
  }

  const scales = pivots.map((row, k) => (row < 0 ? 0 : 1 / rows[row][k]))
  return (right, unknowns) => {
    for (let s = 0; s < factors.length; s++) right[targets[s]] -= factors[s] * right[sources[s]]
    for (let k = 0; k < pivots.length; k++)
      unknowns[k] = pivots[k] < 0 ? 0 : right[pivots[k]] * scales[k]
  }
}
