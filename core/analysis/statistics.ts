import type { Estimate } from '../study/result.ts'

/** An independent piece of sampling: a replica, or a stretch of one. */
export interface Batch {
  realization: number
  time: number
  /** Its weight in a mean, where that is not its time. */
  weight?: number
}

/** With fewer realizations, their scatter can be smaller than the thermal error by chance. */
const MANY_REALIZATIONS = 8

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length
}

/** The weighted mean of independent values, with the standard error that their scatter gives. */
export function weightedMean(values: number[], weights: number[]): Estimate {
  const total = sum(weights)
  const value = sum(values.map((x, i) => x * weights[i])) / total
  // Leaving each value out in turn gives the factor 1 / (1 − share).
  const variance = sum(
    values.map((x, i) => {
      const share = weights[i] / total
      return share < 1 ? (share * (x - value)) ** 2 / (1 - share) : 0
    }),
  )
  return { value, error: Math.sqrt(variance) }
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(item)
  }
  return [...groups.values()]
}

/** The mean of one value per batch. Over several realizations, the error includes their scatter. */
export function average(batches: Batch[], values: number[]): Estimate {
  const meanOf = (indices: number[]): Estimate =>
    weightedMean(
      indices.map((i) => values[i]),
      indices.map((i) => batches[i].weight ?? batches[i].time),
    )
  const all = [...batches.keys()]
  const thermal = meanOf(all)
  const realizations = groupBy(all, (i) => batches[i].realization)
  if (realizations.length === 1) return thermal
  const { value, error } = weightedMean(
    realizations.map((indices) => meanOf(indices).value),
    realizations.map(() => 1),
  )
  return {
    value,
    error: realizations.length < MANY_REALIZATIONS ? Math.max(error, thermal.error) : error,
  }
}

/** The ratio of two means, with a first-order error that respects their correlation. */
export function averageRatio(batches: Batch[], above: number[], below: number[]): Estimate {
  const denominator = average(batches, below).value
  const value = average(batches, above).value / denominator
  const residuals = above.map((x, i) => (x - value * below[i]) / denominator)
  return { value, error: average(batches, residuals).error }
}

export function scaled({ value, error }: Estimate, factor: number): Estimate {
  return { value: value * factor, error: error * Math.abs(factor) }
}

/** Whether an estimate is three standard errors or more away from zero. */
export function isResolved({ value, error }: Estimate): boolean {
  return Math.abs(value) > 3 * error
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort()
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}
