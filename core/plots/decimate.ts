import type { Axis, Series } from './figure.ts'

/**
 * Thins a long series to at most about `limit` points without changing its outline: what lies
 * outside the x range goes, and each stretch of the rest keeps its extremes in x and y.
 */
export function decimate(series: Series, range: Pick<Axis, 'min' | 'max'>, limit: number): Series {
  if (series.x.length <= limit) return series
  const kept = extremes(series, visibleIndices(series.x, range), limit)
  const pick = (values: number[]): number[] => kept.map((index) => values[index])
  return {
    ...series,
    x: pick(series.x),
    y: pick(series.y),
    xError: series.xError && pick(series.xError),
    yError: series.yError && pick(series.yError),
  }
}

/** How many points each of a panel's series may keep. */
export function pointBudget(seriesCount: number): number {
  return Math.max(300, Math.min(4000, Math.floor(24_000 / seriesCount)))
}

/** Points in the range, and both ends of every line that enters or crosses it. */
function visibleIndices(x: number[], range: Pick<Axis, 'min' | 'max'>): Uint32Array {
  const { min = -Infinity, max = Infinity } = range
  const side = (index: number): number => (x[index] < min ? -1 : x[index] > max ? 1 : 0)
  const indices = new Uint32Array(x.length)
  let count = 0
  for (let i = 0; i < x.length; i++) {
    const here = side(i)
    const crosses = (i > 0 && side(i - 1) !== here) || (i + 1 < x.length && side(i + 1) !== here)
    if (here === 0 || crosses) indices[count++] = i
  }
  return indices.subarray(0, count)
}

function extremes({ x, y }: Series, indices: Uint32Array, limit: number): number[] {
  if (indices.length <= limit) return Array.from(indices)
  const stride = Math.ceil(indices.length / Math.floor((limit - 2) / 4))
  const kept = new Set([indices[0], indices[indices.length - 1]])
  for (let start = 0; start < indices.length; start += stride) {
    let left = indices[start]
    let [right, low, high] = [left, left, left]
    for (let k = start + 1; k < Math.min(start + stride, indices.length); k++) {
      const i = indices[k]
      if (x[i] < x[left]) left = i
      if (x[i] > x[right]) right = i
      if (y[i] < y[low]) low = i
      if (y[i] > y[high]) high = i
    }
    kept.add(left).add(right).add(low).add(high)
  }
  return [...kept].sort((a, b) => a - b)
}
