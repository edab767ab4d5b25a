// How a column behaves down the rows: steady, swept, or stepped between sweeps.

const STEADY_SPREAD = 0.02
const NOISE_MULTIPLE = 10
const SMALLEST_STEP = 2e-3
const TURN_FRACTION = 0.1

export function finiteValues(values: Float64Array): Float64Array {
  return values.every(Number.isFinite) ? values : values.filter(Number.isFinite)
}

export function valuesAt(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(rows.length)
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]]
  return picked
}

export function bounds(values: Float64Array): { min: number; max: number; span: number } {
  let [min, max] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i]
    if (values[i] > max) max = values[i]
  }
  return { min, max, span: Math.max(max - min, 0) }
}

export function quantile(values: Float64Array, fraction: number): number {
  return values.toSorted()[Math.floor(fraction * (values.length - 1))]
}

/** Summed from the first value, so that a constant column gives exactly its constant. */
export function mean(values: Float64Array): number {
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length
}

function deviation(values: Float64Array): number {
  const centre = mean(values)
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / values.length)
}

function steps(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, i) => value - values[i])
}

export function isSteady(values: Float64Array): boolean {
  return values.length > 0 && deviation(values) <= STEADY_SPREAD * Math.abs(mean(values))
}

/** Whether finite values move with a purpose. Noise takes big steps, and mostly turns back. */
export function isSwept(values: Float64Array): boolean {
  if (bounds(values).span === 0) return false
  const moves = steps(values).filter((step) => step !== 0)
  const onward = moves.subarray(1).filter((step, i) => step * moves[i] > 0).length
  return (
    onward >= 0.55 * (moves.length - 1) ||
    mean(steps(values).map(Math.abs)) < 0.25 * deviation(values)
  )
}

/** The rows at each level of a stepped column, whose readings may scatter about their set values. */
export function groupByLevel(values: Float64Array, rows: number[]): number[][] {
  const readings = valuesAt(values, rows)
  const distinct = readings
    .toSorted()
    .filter((value, i, sorted) => i === 0 || value !== sorted[i - 1])
  const changes = steps(readings).map(Math.abs)
  const runs = 1 + changes.filter((change) => change > 0).length
  const noise = Math.max(
    NOISE_MULTIPLE * quantile(changes, 0.75),
    SMALLEST_STEP * bounds(readings).span,
  )
  const levelStarts = (gap: number): Float64Array =>
    distinct.filter((value, i) => i === 0 || value - distinct[i - 1] > gap)
  const repeatsExactly = distinct.length <= rows.length / 2
  const exact = repeatsExactly && runs <= Math.min(2 * distinct.length, rows.length / 4)
  let starts = levelStarts(exact ? 0 : noise)
  // The inner loop of a map takes its values in turn, which looks like noise.
  if (starts.length === 1 && repeatsExactly && !isSteady(readings)) starts = distinct

  const groups = new Map<number, number[]>()
  rows.forEach((row, i) => {
    const level = lastAtOrBelow(starts, readings[i])
    if (!groups.has(level)) groups.set(level, [])
    groups.get(level)!.push(row)
  })
  return [...groups.values()]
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

export interface Sweep {
  from: number
  /** One past its last point. */
  to: number
  direction: 'up' | 'down'
}

/** Cuts a path where it turns. Each point lands in one sweep, and jitter is no turn. */
export function findSweeps(x: Float64Array): Sweep[] {
  const threshold = TURN_FRACTION * bounds(x).span
  const departure = x.findIndex((value) => Math.abs(value - x[0]) > threshold)
  let sign = departure > 0 && x[departure] < x[0] ? -1 : 1
  const sweeps: Sweep[] = []
  let [from, extreme] = [0, 0]
  const close = (to: number): void => {
    sweeps.push({ from, to, direction: sign > 0 ? 'up' : 'down' })
    from = to
  }
  for (let i = 1; i < x.length; i++) {
    const advance = sign * (x[i] - x[extreme])
    if (advance > 0) extreme = i
    if (-advance <= threshold) continue
    // A jump back that goes on in the old direction starts the same sweep again.
    const restarts =
      i + 1 < x.length && sign * (x[i + 1] - x[i]) > 0 && sign * (x[i - 1] - x[i]) > threshold
    close(restarts ? i : extreme + 1)
    if (!restarts) sign = -sign
    extreme = i
  }
  close(x.length)
  return sweeps
}
