// Lays related arrays out as one table: as channels side by side, or as a map with a row for each cell.
import { InputError } from '../../errors.ts'
import { bounds, evenSteps, finiteValues, isSwept } from '../curves/trends.ts'
import { CONTROLS, quantityFromName } from '../quantities.ts'
import { ReadingNeededError } from '../table/ambiguity.ts'
import { splitUnit } from '../table/column-units.ts'
import type { FileColumn, FileTable, FormatName, ReadOptions } from '../table/file-table.ts'
import { checkFileSize, checkTableSize, MAX_CHANNELS } from '../table/limits.ts'
import { choosePart } from '../table/parts.ts'
import { excerpt } from '../text/findings.ts'
import { relatedArrays, withSquareAxes, type PlacedArray, type RelatedArrays } from './related.ts'
import { cellCount, spread, stridesOf, type ArrayFile, type StoredArray } from './stored-array.ts'

const MOST_METADATA = 500
const LISTED = 5
const INDEX_NAMES = ['Row', 'Column']

/** A dimension of the table. */
interface Side {
  name: string
  length: number
}

interface ReadArray extends PlacedArray {
  values: Float64Array
}

/** Of unrelated arrays the largest is read, unless the options name another. */
export function arrayTable(format: FormatName, file: ArrayFile, options: ReadOptions): FileTable {
  const all = relatedArrays(file.arrays)
  const skipped =
    file.skipped.slice(0, LISTED).map(excerpt).join(', ') +
    (file.skipped.length > LISTED ? ', …' : '')
  if (all.length === 0)
    throw new InputError(`The file holds no array of numbers${skipped && `, only ${skipped}`}.`)
  const parts = all.map(({ leading }, i) => `${i + 1}: ${excerpt(leading.map(pathOf).join(', '))}`)
  const sizes = all.map(({ leading }) => cellCount(leading[0].shape) + leading.length / 1e6)
  const named = all.findIndex(({ leading }) =>
    leading.some((array) =>
      [array.name, pathOf(array), `/${pathOf(array)}`].some((name) => name === options.part),
    ),
  )
  const { index, warnings } = choosePart(
    'array',
    parts,
    parts[named] ?? options.part,
    sizes.indexOf(Math.max(...sizes)),
  )
  if (skipped) warnings.push(`Not read: ${skipped}.`)

  const square = withSquareAxes(all[index], !!options.transposed)
  let columns: FileColumn[]
  try {
    columns = layOut(square ?? all[index])
  } catch (error) {
    if (!(error instanceof InputError) || parts.length === 1) throw error
    const others = parts.flatMap((label, i) =>
      i === index ? [] : { label: `array ${label}`, options: { part: String(i + 1) } },
    )
    throw new ReadingNeededError(error.message, others.slice(0, LISTED))
  }
  if (square && options.transposed === undefined)
    warnings.push(
      `The map is square, so its shape does not show which axis is which. "${columns[0].name}" is taken to go with its first index.`,
    )
  return {
    format,
    columns,
    rowCount: columns[0].values.length,
    metadata: [...singleNumbers(file.arrays), ...file.metadata]
      .slice(0, MOST_METADATA)
      .map(({ key, value }) => ({ key: excerpt(key), value: value.slice(0, 1000) })),
    omitted: [],
    warnings,
    options: {
      part: parts.length > 1 ? parts[index] : undefined,
      transposed: square && !!options.transposed,
    },
    parts: parts.length > 1 ? parts : [],
  }
}

function pathOf({ folder, name }: StoredArray): string {
  return folder + (name ?? 'values')
}

function singleNumbers(arrays: StoredArray[]): FileTable['metadata'] {
  return arrays
    .filter(({ shape }) => cellCount(shape) === 1)
    .slice(0, MOST_METADATA)
    .map((array) => ({
      key: pathOf(array),
      value: `${array.read()[0]} ${array.unit ?? ''}`.trim(),
    }))
}

function layOut({ leading, lesser }: RelatedArrays): FileColumn[] {
  const sides = leading[0].dimensions.map((name) => ({
    name,
    length: Math.max(...leading.map(({ dimensions, shape }) => shape[dimensions.indexOf(name)])),
  }))
  checkSize(sides, [...lesser, ...leading])
  const [small, large] = [lesser, leading].map((arrays) =>
    arrays.map((array): ReadArray => ({ ...array, values: array.read() })),
  )
  const axes = sides.map((side) => axisAlong(side, [...small, ...large], sides.length))
  const short = channelSide(sides, axes)
  if (short) {
    const [long] = sides.filter((side) => side !== short)
    const vectors = small.filter(({ dimensions }) => dimensions[0] === long.name)
    return [
      ...vectors.map((array) => toColumn(array, [long])),
      ...large.flatMap((array) => channelsOf(array, short, long)),
    ]
  }
  const isMap = sides.length > 1
  const axisColumns = sides.flatMap((side, k): FileColumn[] => {
    const axis = axes[k]
    // The sides that the file names are covered by its setpoints, even by several to a side.
    const isCovered =
      axis ||
      [...small, ...large].some(
        ({ declared, dimensions }) => declared === 'setpoint' && dimensions.includes(side.name),
      )
    if (!isMap || (isCovered && (!axis || large.includes(axis)))) return []
    const column = toColumn(axis ?? indexAlong(side, k, sides.length), sides)
    return [{ ...column, declared: axis?.declared ?? 'axis' }]
  })
  const rest = [...small.filter((array) => !isMap || !axes.includes(array)), ...large]
  return [
    ...axisColumns,
    ...rest.map((array) => ({
      ...toColumn(array, sides),
      name: array.name ?? (isMap ? 'Values' : null),
      declared: array.declared ?? (isMap && axes.includes(array) ? 'axis' : undefined),
    })),
  ]
}

/** A map has more columns than arrays, since each side gets one. Channels have fewer rows. */
function checkSize(sides: Side[], arrays: PlacedArray[]): void {
  const cells = cellCount(sides.map(({ length }) => length))
  const onSides = arrays.filter(({ dimensions }) => dimensions.length < sides.length).length
  const mayBeChannels =
    sides.length === 2 && onSides < 2 && sides.some(({ length }) => length <= MAX_CHANNELS)
  const indices = sides.length === 1 || mayBeChannels ? 0 : Math.max(sides.length - onSides, 0)
  checkTableSize(cells, arrays.length + indices)
  checkFileSize(
    arrays.reduce((sum, { bytes }) => sum + bytes, 0),
    'What the arrays unpack to',
  )
}

/** The array that says where each index of a side lies: a vector, or one of several grids. */
function axisAlong(side: Side, arrays: ReadArray[], rank: number): ReadArray | undefined {
  if (rank === 1) return undefined
  const vectors = arrays.filter(
    ({ dimensions }) => dimensions.length === 1 && dimensions[0] === side.name,
  )
  const grids = arrays.filter(({ dimensions }) => dimensions.length === rank)
  return (
    vectors.find(({ declared }) => declared) ??
    vectors.find(({ values }) => isSwept(finiteValues(values))) ??
    grids.find(
      (grid) => grids.length > 1 && (variesOnlyAlong(grid, side) || isSweptAlong(grid, side)),
    )
  )
}

function variesOnlyAlong(array: ReadArray, { name }: Side): boolean {
  const k = array.dimensions.indexOf(name)
  const [stride, length, { values }] = [stridesOf(array)[k], array.shape[k], array]
  const first = (cell: number): number => values[(Math.floor(cell / stride) % length) * stride]
  return (
    values.some((value) => value !== values[0]) &&
    values.every((value, cell) => value === first(cell))
  )
}

/** Whether it holds the readings of a control, such as the current of each sweep. */
function isSweptAlong(array: ReadArray, side: Side): boolean {
  const k = array.dimensions.indexOf(side.name)
  const line = finiteValues(spread(array.values, [array.shape[k]], [stridesOf(array)[k]]))
  const isControl = CONTROLS.includes(quantityFromName(splitUnit(array.name ?? '').label))
  return (
    isControl &&
    !array.declared &&
    isSwept(line) &&
    bounds(line).span > bounds(array.values).span / 2
  )
}

/** The short side of a matrix that holds channels. A vector of so few values may fit it by chance. */
function channelSide(sides: Side[], axes: (ReadArray | undefined)[]): Side | undefined {
  if (sides.length !== 2) return undefined
  const k = sides[0].length < sides[1].length ? 0 : 1
  const [axis, other] = [axes[k], axes[1 - k]]
  const hasAxes = axis && (!axis.inferred || other || axis.dimensions.length > 1)
  return sides[k].length <= MAX_CHANNELS && !hasAxes ? sides[k] : undefined
}

function channelsOf(array: ReadArray, short: Side, long: Side): FileColumn[] {
  const [across, along] = [short, long].map(({ name }) => array.dimensions.indexOf(name))
  const strides = stridesOf(array)
  const listed = array.channels?.length === array.shape[across] ? array.channels : undefined
  return Array.from({ length: array.shape[across] }, (_, i) => {
    const values = spread(
      array.values.subarray(i * strides[across]),
      [long.length],
      [strides[along]],
      [array.shape[along]],
    )
    if (listed)
      return {
        name: listed[i],
        unit: splitUnit(listed[i]).unit ?? array.unit ?? null,
        values: withoutInfinities(values),
      }
    const name = array.name && `${array.name}[${i}]`
    return {
      name,
      label: name ?? undefined,
      unit: unitOf(array),
      values: withoutInfinities(values),
    }
  })
}

function indexAlong({ name, length }: Side, k: number, rank: number): ReadArray {
  const values = evenSteps(0, length - 1, length)
  const title = rank === 2 ? INDEX_NAMES[k] : `Index ${k}`
  return {
    name: title,
    folder: '',
    shape: [length],
    dimensions: [name],
    inferred: true,
    bytes: 0,
    values,
    read: () => values,
  }
}

function toColumn(array: ReadArray, sides: Side[]): FileColumn {
  const places = sides.map(({ name }) => array.dimensions.indexOf(name))
  const own = stridesOf(array)
  const values = spread(
    array.values,
    sides.map(({ length }) => length),
    places.map((k) => own[k] ?? 0),
    places.map((k) => array.shape[k] ?? Infinity),
  )
  const { name, label, declared } = array
  return { name, label, declared, unit: unitOf(array), values: withoutInfinities(values) }
}

function unitOf({ name, unit }: StoredArray): string | null {
  // In "sweep{2}", the brackets hold a number of MATLAB's and no unit.
  return unit || (name && !/\{\d+\}/.test(name) ? splitUnit(name).unit : null)
}

function withoutInfinities(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = NaN
  return values
}
