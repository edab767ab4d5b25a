/** Named arrays of sums. Two tallies add up, entry by entry. */
export type Tally = Record<string, Float64Array>

/** The named array, which starts as zeros. */
export function entry(tally: Tally, name: string, length: number): Float64Array {
  return (tally[name] ??= new Float64Array(length))
}

export function addTallies(tallies: Tally[]): Tally {
  const total: Tally = {}
  for (const [name, values] of tallies.flatMap((tally) => Object.entries(tally))) {
    const before = total[name] ?? []
    const length = Math.max(before.length, values.length)
    total[name] = Float64Array.from({ length }, (_, i) => (before[i] ?? 0) + (values[i] ?? 0))
  }
  return total
}

/** Adds to one of several means, each of which is kept as a pair: the sum and the count. */
export function addValue(pairs: Float64Array, index: number, value: number, weight = 1): void {
  pairs[2 * index] += weight * value
  pairs[2 * index + 1] += weight
}

export function meanValue(pairs: Float64Array, index: number): number {
  return pairs[2 * index] / pairs[2 * index + 1]
}

/** Five digits are more than a picture of the lattice can show. */
export function roundedList(values: ArrayLike<number>, factor = 1): number[] {
  return Array.from(values, (value) => +(value * factor).toPrecision(5))
}
