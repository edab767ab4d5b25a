// A script fills an array with zeros and then measures into it. If it is stopped, zeros remain that
// nothing in the file marks.
import { bounds, finiteValues, isRamp } from '../../curves/trends.ts'
import type { ReadOptions } from '../../table/file-table.ts'
import { spread, stridesOf } from '../stored-array.ts'
import type { ReadArray } from './related.ts'

const FEWEST_ZEROS = 3
/** A fall to zero from this share of the largest value is no smooth end of a curve. */
const JUMP = 0.1

/** The zeros at the end of an array, in the order in which it was filled. */
interface Tail {
  array: ReadArray
  cells: Float64Array
  zeros: number
  wholeSweeps: number
  isAbrupt: boolean
  /** The array holds the even steps of a source. */
  isSource: boolean
}

export interface Zeros {
  arrays: ReadArray[]
  /** What was done with them, where there are any. */
  found?: { taken: NonNullable<ReadOptions['zeros']>; warning: string }
}

/** Zeros in every channel at once are padding. In one alone they may have been measured. */
export function withoutPadding(arrays: ReadArray[], wanted: ReadOptions['zeros']): Zeros {
  const channels = arrays.filter(({ values }) => bounds(values).span > 0)
  const tails = channels.flatMap((array) => tailOf(array) ?? [])
  const isPadding = channels.length > 1 && tails.length === channels.length
  const suspect = isPadding
    ? tails
    : tails.filter(({ wholeSweeps, isAbrupt }) => wholeSweeps > 0 || isAbrupt)
  if (suspect.length === 0) return { arrays }

  const shortest = suspect.reduce((a, b) => (b.cells.length < a.cells.length ? b : a))
  const isSure = isPadding && tails.some(({ isAbrupt, isSource }) => isAbrupt || isSource)
  const taken = wanted ?? (isSure ? 'empty' : 'keep')
  const { wholeSweeps, zeros } = shortest
  const amount =
    wholeSweeps > 1 ? `${wholeSweeps} sweeps` : wholeSweeps ? 'a sweep' : `${zeros} values`
  const names = isPadding ? 'Every column ends' : `"${shortest.array.name ?? 'Values'}" ends`
  const warning =
    `${names} in ${amount} of exact zeros, as if the measurement was stopped. ` +
    (taken === 'empty' ? 'They are left out.' : 'They are read as data.')
  if (taken === 'keep') return { arrays, found: { taken, warning } }
  const emptied = arrays.map((array) => {
    const cells = isPadding ? shortest.cells : suspect.find((tail) => tail.array === array)?.cells
    if (!cells) return array
    const values = array.values.slice()
    for (const cell of cells) if (values[cell] === 0) values[cell] = NaN
    return { ...array, values }
  })
  return { arrays: emptied, found: { taken, warning } }
}

/** Sweeps may be the rows or the columns of a map, so both orders are tried. */
function tailOf(array: ReadArray): Tail | undefined {
  const { values, shape } = array
  if (values.at(-1)) return undefined
  const { min, max } = bounds(values)
  // A flag is zero as often as not.
  if (values.every((value) => !(value > min && value < max) || value === 0)) return undefined
  const places = values.map((_, cell) => cell)
  const strides = stridesOf(array)
  const orders = [
    [shape, strides],
    [shape.toReversed(), strides.toReversed()],
  ]
  const tails = orders.slice(0, shape.length).map(([sides, steps]): Tail => {
    const order = spread(places, sides, steps)
    const start = order.findLastIndex((cell) => !!values[cell]) + 1
    const cells = order.slice(start)
    const zeros = cells.filter((cell) => values[cell] === 0).length
    const length = sides.at(-1)!
    const isAbrupt = Math.abs(values[order[start - 1]]) > JUMP * Math.max(-min, max)
    return {
      array,
      cells,
      zeros,
      isAbrupt,
      isSource: isRamp(
        finiteValues(order.slice(0, Math.min(start, length)).map((cell) => values[cell])),
      ),
      wholeSweeps: sides.length > 1 ? Math.floor(zeros / length) : 0,
    }
  })
  const longest = tails.reduce((a, b) => (b.zeros > a.zeros ? b : a))
  return longest.zeros >= FEWEST_ZEROS ? longest : undefined
}
