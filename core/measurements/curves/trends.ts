// How a column behaves down the rows: steady, swept, or stepped between sweeps.
// Plain loops, since a typed array's methods with callbacks take several times as long.

const STEADY_SPREAD = 0.02
const NOISE_MULTIPLE = 10
const SMALLEST_STEP = 2e-3
export const RAMP_UNEVENNESS = 0.1
const QUANTILE_SAMPLE = 20_000
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2

export function finiteValues(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++)
    if (!Number.isFinite(values[i])) return values.filter(Number.isFinite)
  return values
}

export function valuesAt(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(rows.length)
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]]
  return picked
}

export function rowsWithValues(columns: Float64Array[]): number[] {
  const rows: number[] = []
  const gappy = columns.filter((values) => finiteValues(values) !== values)
  for (let row = 0; row < columns[0].length; row++)
    if (gappy.length === 0 || gappy.every((values) => Number.isFinite(values[row]))) rows.push(row)
  return rows
}

/** `count` values, both ends among them. */
export function evenSteps(from: number, to: number, count: number): Float64Array {
  return new Float64Array(count).map((_, i) => from + ((to - from) * i) / Math.max(count - 1, 1))
}

export function bounds(values: Float64Array): { min: number; max: number; span: number } {
  let [min, max] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i]
    if (values[i] > max) max = values[i]
  }
  return { min, max, span: Math.max(max - min, 0) }
}

/** A long column is sampled, in strides of the golden ratio, which no sweep's length can match. */
export function quantile(values: Float64Array, fraction: number): number {
  const sample =
    values.length <= QUANTILE_SAMPLE
      ? values.slice()
      : new Float64Array(QUANTILE_SAMPLE).map(
          (_, i) => values[Math.floor(((i * GOLDEN_RATIO) % 1) * values.length)],
        )
  return sample.sort()[Math.floor(fraction * (sample.length - 1))]
}

/** Summed from the first value, so that a constant column gives exactly its constant. */
export function mean(values: Float64Array): number {
  let sum = 0
  for (let i = 1; i < values.length; i++) sum += values[i] - values[0]
  return values[0] + sum / values.length
}

export function deviation(values: Float64Array): number {
  const centre = mean(values)
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2
  return Math.sqrt(sum / values.length)
}

export function stepSizes(values: Float64Array): Float64Array {
  const sizes = new Float64Array(Math.max(values.length - 1, 0))
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(values[i + 1] - values[i])
  return sizes
}

export function isSteady(values: Float64Array): boolean {
  return values.length > 0 && deviation(values) <= STEADY_SPREAD * Math.abs(mean(values))
}

/** Tells a sweep from noise: a sweep mostly keeps its direction, or its steps are small for its range. */
export function isSwept(values: Float64Array): boolean {
  let [moves, onward, travel, lastStep] = [0, 0, 0, 0]
  for (let i = 1; i < values.length; i++) {
    const step = values[i] - values[i - 1]
    if (step === 0) continue
    moves++
    if (step > 0 === lastStep > 0 && moves > 1) onward++
    travel += Math.abs(step)
    lastStep = step
  }
  if (moves === 0) return false
  return onward >= 0.55 * (moves - 1) || travel / (values.length - 1) < 0.25 * deviation(values)
}

/** How much the usual steps of finite values differ in size, relative to that size. */
export function unevenness(values: Float64Array): number {
  const all = stepSizes(values)
  const sizes = all.includes(0) ? all.filter((size) => size > 0) : all
  // A quarter of the steps may be others, such as the jumps back between short sweeps.
  return sizes.length < 2 ? Infinity : quantile(sizes, 0.75) / quantile(sizes, 0.1) - 1
}

/** Whether finite values take even steps, as only a source does. */
export function isRamp(values: Float64Array): boolean {
  return unevenness(values) < RAMP_UNEVENNESS && isSwept(values)
}

/** The rows at each level of a stepped column, whose readings may scatter about their set values. */
export function groupByLevel(values: Float64Array, rows: number[]): number[][] {
  const readings = valuesAt(values, rows)
  const starts = levelStarts(readings)
  const groups = new Map<number, number[]>()
  for (let i = 0; i < rows.length; i++) {
    const level = lastAtOrBelow(starts, readings[i])
    if (!groups.has(level)) groups.set(level, [])
    groups.get(level)!.push(rows[i])
  }
  return [...groups.values()]
}

/** The lowest reading of each level. Levels are parted by gaps well above the noise. */
function levelStarts(readings: Float64Array): number[] {
  const sorted = readings.toSorted()
  const startsAfter = (gap: number): number[] => {
    const starts = [sorted[0]]
    for (let i = 1; i < sorted.length; i++)
      if (sorted[i] - sorted[i - 1] > gap) starts.push(sorted[i])
    return starts
  }
  const distinct = startsAfter(0)
  const changes = stepSizes(readings)
  const repeatsExactly = distinct.length <= readings.length / 2
  if (repeatsExactly) {
    const runs = changes.reduce((count, change) => count + Math.sign(change), 1)
    if (runs <= Math.min(2 * distinct.length, readings.length / 4)) return distinct
  }
  const starts = startsAfter(
    Math.max(NOISE_MULTIPLE * quantile(changes, 0.75), SMALLEST_STEP * bounds(sorted).span),
  )
  // A map's fast axis changes on every row, like noise, but it repeats its values exactly.
  return starts.length === 1 && repeatsExactly && !isSteady(readings) ? distinct : starts
}

/** The place of the last of the rising values that is no greater than `value`, or else 0. */
export function lastAtOrBelow(rising: ArrayLike<number>, value: number): number {
  let [low, high] = [0, rising.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (rising[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}
