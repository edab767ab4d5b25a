// Makes one set of related arrays of several sweeps, with one more dimension that counts them.
import { evenSteps } from '../../curves/trends.ts'
import { conversionOf } from '../../table/column-units.ts'
import { SWEEP_NUMBER } from '../../table/file-table.ts'
import {
  cellCount,
  isSingle,
  sidesOf,
  spread,
  stridesOf,
  type StoredArray,
  type Sweep,
} from '../stored-array.ts'
import { place, relatedArrays, SWEEPS, type PlacedArray, type RelatedArrays } from './related.ts'

/** `others` are the file's arrays outside the sweeps, among which may be an axis that they share. */
export function stackSweeps(sweeps: Sweep[], others: StoredArray[]): RelatedArrays[] {
  const stacked = sweeps[0].arrays.map((_, i) => stack(sweeps.map(({ arrays }) => arrays[i])))
  const named = new Set(stacked.flatMap(({ dimensions }) => dimensions))
  const shared = others.filter(
    (array) =>
      !isSingle(array) &&
      array.dimensions &&
      place(array).dimensions.every((name) => named.has(name)),
  )
  const own = new Set(stacked.map(({ sources }) => sources[0]))
  const inferred = new Set(
    stacked.filter(({ inferred }) => inferred).map(({ sources }) => sources[0]),
  )
  const restored = (array: PlacedArray): PlacedArray => ({
    ...array,
    inferred: inferred.has(array.sources[0]),
  })
  return relatedArrays([...shared, ...stacked])
    .filter(({ leading }) => own.has(leading[0].sources[0]))
    .map(({ leading, lesser }) => ({
      leading: leading.map(restored),
      lesser: lesser.map(restored),
    }))
}

/** A value for each sweep. */
export function alongSweeps(
  name: string,
  values: Float64Array,
  more: Partial<PlacedArray> = {},
): PlacedArray {
  const [shape, dimensions] = [[values.length], [SWEEPS]]
  return {
    name,
    folder: '',
    sources: [],
    shape,
    dimensions,
    inferred: false,
    bytes: 0,
    read: () => values,
    ...more,
  }
}

export const sweepNumbers = (count: number): PlacedArray =>
  alongSweeps(SWEEP_NUMBER, evenSteps(1, count, count))

function stack(arrays: StoredArray[]): PlacedArray {
  const [first] = arrays
  const shapes = arrays.map(sidesOf)
  const sides = shapes[0].map((_, k) => shapes.reduce((most, shape) => Math.max(most, shape[k]), 0))
  const { dimensions, inferred } = first.dimensions
    ? place(first)
    : place({ ...first, folder: SWEEPS, shape: sides })
  const block = cellCount(sides)
  return {
    ...first,
    sources: arrays.flatMap(({ sources }) => sources),
    shape: [arrays.length, ...sides],
    dimensions: [SWEEPS, ...dimensions],
    inferred,
    columnMajor: false,
    ragged: arrays.some(({ ragged }, i) => ragged || cellCount(shapes[i]) < block),
    bytes: arrays.reduce((sum, { bytes }) => sum + bytes, 0),
    read: () => {
      const values = new Float64Array(arrays.length * block)
      arrays.forEach((array, i) => {
        const own = inUnitsOf(first, array)
        values.set(
          spread(own, sides, stridesOf({ ...array, shape: shapes[i] }), shapes[i]),
          i * block,
        )
      })
      return values
    },
  }
}

/** The values of an array, with each channel in the unit that it has in `model`. */
function inUnitsOf(model: StoredArray, array: StoredArray): Float64Array {
  const { channelUnits: units, shape } = array
  const values = array.read()
  if (!units || `${units}` === `${model.channelUnits}`)
    return inUnit(values, array.unit, model.unit)
  const stride = stridesOf(array)[shape.lastIndexOf(units.length)]
  const channels = units.map((unit, i) =>
    inUnit(values, unit || array.unit, model.channelUnits![i] || model.unit),
  )
  return values.map((_, cell) => channels[Math.floor(cell / stride) % units.length][cell])
}

/** Both units are of one kind. */
export function inUnit(
  values: Float64Array,
  from?: string | null,
  to?: string | null,
): Float64Array {
  if (!from || !to || from === to) return values
  const [given, wanted] = [conversionOf(from)!, conversionOf(to)!]
  return values.map(
    (value) => (value * given.factor + (given.zero ?? 0) - (wanted.zero ?? 0)) / wanted.factor,
  )
}
