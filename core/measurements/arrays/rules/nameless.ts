// Vectors that were saved one after another without names. Only their values show what repeats.
import { finiteValues, isRamp, mean } from '../../curves/trends.ts'
import { MAX_CHANNELS } from '../../table/limits.ts'
import { sidesOf, type StoredArray, type Sweep } from '../stored-array.ts'
import { ALIKE, unlikeness } from './channels.ts'

/** NumPy's names for arrays that were given none. Their numbers give only their order. */
const NAMELESS = /^arr(?:ay)?[ _]?\d+$/
const MOST_BYTES = 1e8

export const isNameless = (array: StoredArray): boolean =>
  NAMELESS.test(array.name ?? '') && sidesOf(array).length === 1

/** As "I, V, I, V, …" or "I, V, V, V, …". A first vector that all share is in no sweep. */
export function namelessSweeps(arrays: StoredArray[]): Sweep[] {
  const vectors = arrays.filter((array) => !array.folder && isNameless(array))
  const bytes = vectors.reduce((sum, each) => sum + each.bytes, 0)
  if (vectors.length < 4 || bytes > MOST_BYTES) return []
  const lines = vectors.map((vector) => vector.read())
  const period = periodOf(lines.slice(1))
  if (!period || (period === 1 && vectors.length <= MAX_CHANNELS)) return []
  const [first, next] = [lines[0], lines[period]]
  const isShared =
    unlikeness(first, next) > ALIKE || (isRamp(finiteValues(first)) && !isRamp(finiteValues(next)))
  const swept = vectors.slice(Number(isShared))
  return Array.from({ length: Math.ceil(swept.length / period) }, (_, k) => {
    const own = swept.slice(k * period, (k + 1) * period)
    const arrays = own.map((array, i) => ({
      ...array,
      name: period > 1 ? `channel ${i + 1}` : 'values',
    }))
    return { title: own[0].sources[0], parent: '', arrays, numbers: [] }
  })
}

/** The shortest period after which the lines resemble each other nearly as well as after any. */
function periodOf(lines: Float64Array[]): number | undefined {
  const periods = Array.from({ length: MAX_CHANNELS }, (_, i) => i + 1).filter(
    (period) => 2 * period <= lines.length + 1,
  )
  const apart = periods.map((period) =>
    mean(Float64Array.from(lines.slice(period), (line, i) => unlikeness(line, lines[i]))),
  )
  const limit = Math.min(ALIKE, 2 * Math.min(...apart))
  return periods.find((_, i) => apart[i] <= limit)
}
