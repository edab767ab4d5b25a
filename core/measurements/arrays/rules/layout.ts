// Lays related arrays out as one table: as channels side by side, or as a map with a row for each cell.
import { bounds, evenSteps, finiteValues, isRamp, isSwept, valuesAt } from '../../curves/trends.ts'
import { CONTROLS, quantityFromName } from '../../quantities.ts'
import { splitUnit } from '../../table/column-units.ts'
import { EDITION } from '../../table/edition.ts'
import type { FileColumn, ReadOptions } from '../../table/file-table.ts'
import { checkFileSize, checkTableSize, MAX_CHANNELS } from '../../table/limits.ts'
import { cellCount, spread, stridesOf } from '../stored-array.ts'
import { channelsOf, shapeAsEdition2, shapeOf, type Grid, type Shape } from './channels.ts'
import {
  ownDimensions,
  sidesOfPart,
  SWEEPS,
  unitOf,
  type PlacedArray,
  type ReadArray,
  type RelatedArrays,
  type Side,
} from './related.ts'
import { withoutPadding, type Zeros } from './zeros.ts'

const INDEX_NAMES = ['Row', 'Column']

export interface Layout {
  columns: FileColumn[]
  /** The entries of the file that are in the columns. */
  sources: string[]
  shape: Shape
  zeros: Zeros['found']
}

export function layOut(part: RelatedArrays, options: ReadOptions): Layout {
  const isOld = (options.edition ?? EDITION) < 3
  const sides = sidesOfPart(part)
  checkSize(sides, [...part.lesser, ...part.leading])
  const [small, large] = [part.lesser, part.leading].map((arrays) =>
    arrays.map((array): ReadArray => ({ ...array, values: array.read() })),
  )
  const whole = gridOf(sides, small, large, isOld)
  const shape = isOld ? shapeAsEdition2(whole) : shapeOf(whole, options)
  const { side } = shape
  const split = side ? large.flatMap((array) => channelsOf(array, side)) : large
  const { arrays, found } = isOld
    ? { arrays: split, found: undefined }
    : withoutPadding(split, options.zeros)
  const grid =
    side || found?.taken === 'empty'
      ? gridOf(
          sides.filter((each) => each !== side),
          small.filter(({ dimensions }) => !side || !dimensions.includes(side.name)),
          arrays,
          isOld,
        )
      : whole
  const columns = columnsOf(grid)
  const sources = [...grid.small, ...grid.large].flatMap(({ sources }) => sources)
  return {
    columns: large.some(({ ragged }) => ragged) ? withoutEmptyRows(columns, grid) : columns,
    sources,
    shape,
    zeros: found,
  }
}

function gridOf(sides: Side[], small: ReadArray[], large: ReadArray[], isOld: boolean): Grid {
  const axes = sides.map((side) => axisAlong(side, [...small, ...large], sides, isOld))
  return { sides, axes, small, large }
}

function columnsOf({ sides, axes, small, large }: Grid): FileColumn[] {
  const isMap = sides.length > 1
  // Joined tables stay tables, in which x is one of the columns.
  const areTables = sides.length === 2 && sides[0].name === SWEEPS && large.length > 1
  const axisColumns = sides.flatMap((side, k): FileColumn[] => {
    const axis = axes[k]
    // The sides that the file names are covered by its setpoints, even by several to a side.
    const isCovered =
      axis ||
      areTables ||
      [...small, ...large].some(
        ({ declared, dimensions }) => declared === 'setpoint' && dimensions.includes(side.name),
      )
    if (!isMap || (isCovered && (!axis || large.includes(axis)))) return []
    const column = toColumn(axis ?? indexAlong(side, k, sides), sides)
    return [{ ...column, declared: axis?.declared ?? 'axis' }]
  })
  const rest = [...small.filter((array) => !isMap || !axes.includes(array)), ...large]
  return [
    ...axisColumns,
    ...rest.map((array) => ({
      ...toColumn(array, sides),
      name: array.name ?? (isMap && !array.isChannel ? 'Values' : null),
      declared:
        array.declared ?? (isMap && !areTables && axes.includes(array) ? 'axis' : undefined),
    })),
  ]
}

/** The last columns are the measured ones. */
function withoutEmptyRows(columns: FileColumn[], { large }: Grid): FileColumn[] {
  const measured = columns.slice(-large.length)
  const rows = [...columns[0].values.keys()].filter((row) =>
    measured.some(({ values }) => !Number.isNaN(values[row])),
  )
  return columns.map((column) => ({ ...column, values: valuesAt(column.values, rows) }))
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
function axisAlong(
  side: Side,
  arrays: ReadArray[],
  sides: Side[],
  isOld: boolean,
): ReadArray | undefined {
  if (sides.length === 1) return undefined
  const grids = arrays.filter(({ dimensions }) => dimensions.length === sides.length)
  const vectors = arrays.filter((array) => {
    const dimensions = side.name === SWEEPS ? array.dimensions : ownDimensions(array)
    return dimensions.length === 1 && dimensions[0] === side.name && !grids.includes(array)
  })
  return (
    vectors.find(({ declared }) => declared) ??
    vectors.find(({ values }) => isSwept(finiteValues(values))) ??
    grids.find(
      (grid) =>
        grids.length > 1 && (variesOnlyAlong(grid, side, isOld) || isSweptAlong(grid, side)),
    )
  )
}

/** Since edition 3, empty cells do not speak against it. */
function variesOnlyAlong(array: ReadArray, { name }: Side, isOld: boolean): boolean {
  const k = array.dimensions.indexOf(name)
  const [stride, length, { values }] = [stridesOf(array)[k], array.shape[k], array]
  const first = (cell: number): number => values[(Math.floor(cell / stride) % length) * stride]
  return (
    bounds(values).span > 0 &&
    values.every((value, cell) => value === first(cell) || (!isOld && Number.isNaN(value)))
  )
}

/** Whether it holds the readings of a control, such as the current of each sweep. */
function isSweptAlong(array: ReadArray, side: Side): boolean {
  const k = array.dimensions.indexOf(side.name)
  const line = finiteValues(spread(array.values, [array.shape[k]], [stridesOf(array)[k]]))
  const isControl = CONTROLS.includes(quantityFromName(splitUnit(array.name ?? '').label))
  return (
    (isControl || (!!array.isChannel && isRamp(line))) &&
    !array.declared &&
    isSwept(line) &&
    bounds(line).span > bounds(array.values).span / 2
  )
}

function indexAlong({ name, length }: Side, k: number, sides: Side[]): ReadArray {
  const values = evenSteps(0, length - 1, length)
  const title =
    sides.length > 2 ? `Index ${k}` : sides[0].name === SWEEPS ? 'Point' : INDEX_NAMES[k]
  const [shape, dimensions] = [[length], [name]]
  return {
    name: title,
    folder: '',
    sources: [],
    shape,
    dimensions,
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
  const unit = array.isChannel ? (array.unit ?? null) : unitOf(array)
  return { name, label, declared, unit, values: withoutInfinities(values) }
}

function withoutInfinities(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = NaN
  return values
}
