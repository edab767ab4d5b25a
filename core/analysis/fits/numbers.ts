/** Small things that fits do with lists of numbers. */

export type Interval = [low: number, high: number]

export function intervalOf(values: Iterable<number>): Interval {
  let [low, high] = [Infinity, -Infinity]
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)]
  return [low, high]
}

export function largestSize(values: Iterable<number>): number {
  return Math.max(...intervalOf(values).map(Math.abs))
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high)
}

export function evenlySpaced([low, high]: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1))
}

/** At most `count` of the values, evenly spread, with both ends. */
export function thinned<T>(values: T[], count: number): T[] {
  if (values.length <= count) return values
  return evenlySpaced([0, values.length - 1], count).map((at) => values[Math.round(at)])
}
