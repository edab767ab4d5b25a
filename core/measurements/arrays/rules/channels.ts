// Whether a side of a matrix counts channels, such as I and V, rather than the steps of a map.
import { bounds, finiteValues, isRamp } from '../../curves/trends.ts'
import { CONTROLS, quantityFromName } from '../../quantities.ts'
import { splitUnit } from '../../table/column-units.ts'
import type { ReadOptions } from '../../table/file-table.ts'
import { MAX_CHANNELS } from '../../table/limits.ts'
import { spread, stridesOf } from '../stored-array.ts'
import { ownDimensions, SWEEPS, unitOf, type ReadArray, type Side } from './related.ts'

/** Beyond this, a matrix without names is a map unless the user says otherwise. */
const WIDEST_TABLE = 64
/** The `unlikeness` of two lines that differ by half of their size. */
export const ALIKE = 1 / 4

export interface Grid {
  sides: Side[]
  /** By side. */
  axes: (ReadArray | undefined)[]
  small: ReadArray[]
  large: ReadArray[]
}

export interface Shape {
  /** The side that counts the channels. Undefined for a map. */
  side?: Side
  /** Only the values speak for it. */
  isGuess?: boolean
}

/** The short side of a matrix. A vector of so few values may fit it by chance. */
export function shapeAsEdition2({ sides, axes }: Grid): Shape {
  if (sides.length !== 2) return {}
  const k = sides[0].length < sides[1].length ? 0 : 1
  return sides[k].length <= MAX_CHANNELS && !hasAxes(axes[k], axes[1 - k]) ? { side: sides[k] } : {}
}

function hasAxes(axis: ReadArray | undefined, other: ReadArray | undefined): boolean {
  return !!axis && (!axis.inferred || !!other || axis.dimensions.length > 1)
}

export function shapeOf(
  { sides, axes, small, large }: Grid,
  { shape, transposed }: ReadOptions,
): Shape {
  const own = sides.filter(({ name }) => name !== SWEEPS)
  if (own.length < 2 || shape === 'map') return {}
  const axisOf = (side: Side): ReadArray | undefined => axes[sides.indexOf(side)]
  const [short, ...longer] = own.toReversed().sort((a, b) => a.length - b.length)
  const count = large.map((array) => (array.channels ?? array.channelUnits)?.length).find(Boolean)
  const named = [short, ...longer].find(({ length }) => length === count)
  if (shape === 'table') return { side: transposed ? longer[0] : (named ?? short) }
  if (named && !axisOf(named)?.declared) return { side: named }

  const other = axisOf(longer[0])
  const isDeclared = [...small, ...large].some(
    (array) => array.declared === 'setpoint' && ownDimensions(array).includes(short.name),
  )
  // Beside a matrix of currents, a matrix of voltages holds sweeps.
  if (isDeclared || hasAxes(axisOf(short), other) || large.includes(other!)) return {}
  if (short.length > WIDEST_TABLE) return {}
  const lines = channelsOf(large[0], short).map(({ values }) => values)
  const alike = lines.slice(1).map((line, i) => unlikeness(line, lines[i]) <= ALIKE)
  if (short.length <= MAX_CHANNELS) {
    const isStepped = CONTROLS.includes(
      quantityFromName(splitUnit(axisOf(short)?.name ?? '').label),
    )
    const areSweeps = short.length > 2 && (!!other || !isRamp(finiteValues(lines[0])))
    const isMap = alike.every(Boolean) && (own.length > 2 || areSweeps)
    if (isStepped && short.length > 2) return {}
    return isMap ? { isGuess: own.length === 2 && !other } : { side: short }
  }
  // The lines of a map change gradually. A table's first column is a sweep, and unlike the next.
  const size = (line: Float64Array): number => Math.log10(bounds(line.map(Math.abs)).max)
  const jumps = lines.slice(1).filter((line, i) => Math.abs(size(line) - size(lines[i])) > 1).length
  const isEven = lines.map((line) => isRamp(finiteValues(line)))
  const isTable = (isEven[0] && !alike[0] && !isEven.every(Boolean)) || jumps > short.length / 4
  return {
    side: isTable && own.length === 2 ? short : undefined,
    isGuess: own.length === 2 && (isTable || !other),
  }
}

/** The square of the difference between two lines, relative to their size. */
export function unlikeness(a: Float64Array, b: Float64Array): number {
  let [apart, first, second] = [0, 0, 0]
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i] + b[i])) continue
    apart += (a[i] - b[i]) ** 2
    first += a[i] ** 2
    second += b[i] ** 2
  }
  return apart && apart / Math.max(first, second)
}

/** An array for each index of a side. */
export function channelsOf(array: ReadArray, side: Side): ReadArray[] {
  const across = array.dimensions.indexOf(side.name)
  const [strides, count] = [stridesOf(array), array.shape[across]]
  const [shape, dimensions] = [
    array.shape.toSpliced(across, 1),
    array.dimensions.toSpliced(across, 1),
  ]
  const [names, units] = [array.channels, array.channelUnits].map((list) =>
    list?.length === count ? list : undefined,
  )
  return Array.from({ length: count }, (_, i) => {
    const values = spread(
      array.values.subarray(i * strides[across]),
      shape,
      strides.toSpliced(across, 1),
    )
    const common = {
      ...array,
      shape,
      dimensions,
      values,
      columnMajor: false,
      declared: undefined,
      isChannel: true,
    }
    if (names)
      return {
        ...common,
        name: names[i],
        label: undefined,
        unit: units?.[i] || (splitUnit(names[i]).unit ?? array.unit ?? null),
      }
    const name = array.name && `${array.name}[${i}]`
    return { ...common, name, label: name ?? undefined, unit: units?.[i] || unitOf(array) }
  })
}
