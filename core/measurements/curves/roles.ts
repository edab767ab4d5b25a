import { InputError } from '../../errors.ts'
import type { MeasuredColumn } from '../measurement.ts'
import type { MeasuredQuantity } from '../quantities.ts'
import {
  bounds,
  finiteValues,
  groupByLevel,
  isSteady,
  isSwept,
  quantile,
  stepSizes,
  valuesAt,
} from './trends.ts'

/** Column numbers. A null family is none. */
export interface Roles {
  x: number
  y: number
  family: number | null
}

const RESPONSES: (MeasuredQuantity | null)[] = [
  'nernst',
  'differentialResistance',
  'resistance',
  'resistivity',
  'criticalCurrent',
  'heatConductivity',
  'alphaXY',
  'voltage',
  'electricField',
]
const CONTROLS: (MeasuredQuantity | null)[] = ['temperature', 'field', 'current']
const EXAMINED_COLUMNS = 80
const OCCUPANCY_BINS = 20

export function rowsWithValues(columns: Float64Array[]): number[] {
  const rows: number[] = []
  const gappy = columns.filter((values) => finiteValues(values) !== values)
  for (let row = 0; row < columns[0].length; row++)
    if (gappy.length === 0 || gappy.every((values) => Number.isFinite(values[row]))) rows.push(row)
  return rows
}

/** Fills in whichever of x, y and the family the user has not chosen. */
export function guessRoles(columns: MeasuredColumn[], chosen: Partial<Roles>): Roles {
  const taken = Object.values(chosen)
  const free = columns
    .slice(0, EXAMINED_COLUMNS)
    .filter(({ index, values }) => !taken.includes(index) && values.some(Number.isFinite))
  const y = chosen.y === undefined ? guessResponse(free) : columns[chosen.y]
  const others = free.filter((column) => column !== y)
  let x = chosen.x === undefined ? others[0] : columns[chosen.x]
  if (!x || !y)
    throw new InputError('A curve needs two columns of numbers, and the file has only one.')
  if (chosen.x !== undefined && chosen.family !== undefined)
    return { x: x.index, y: y.index, family: chosen.family }

  const moving = others
    .filter(({ values }) => isSwept(finiteValues(values)))
    .sort((a, b) => rank(a, y) - rank(b, y))
  const stepsFor = (inner: MeasuredColumn, outer: MeasuredColumn): boolean =>
    inner !== outer &&
    (inner.quantity === null || inner.quantity !== outer.quantity) &&
    isFamily(outer, inner, y)
  if (chosen.x === undefined) {
    const [first = x, ...rest] = moving
    x =
      rest.slice(0, 3).find((inner) => inner.quantity !== 'time' && stepsFor(inner, first)) ?? first
  }
  if (chosen.family !== undefined) return { x: x.index, y: y.index, family: chosen.family }
  // Status codes and counters step too, so only controls and the first two columns are tried.
  const likely = others.filter(
    ({ quantity, index }) => CONTROLS.includes(quantity) || (quantity !== 'time' && index < 2),
  )
  return {
    x: x.index,
    y: y.index,
    family: likely.slice(0, 6).find((outer) => stepsFor(x, outer))?.index ?? null,
  }
}

function guessResponse(free: MeasuredColumn[]): MeasuredColumn | undefined {
  const varying = free.filter(({ values }) => bounds(values).span > 0)
  const pool = varying.length >= 2 ? varying : free
  const named = RESPONSES.flatMap((wanted) => pool.filter(({ quantity }) => quantity === wanted))
  // A swept voltage in the first column is the bias, and the current is then the response.
  const current = pool.find(({ quantity }) => quantity === 'current')
  const biased =
    named[0]?.quantity === 'voltage' && named[0] === pool[0] && current && isRamp(pool[0].values)
  if (biased) return current
  if (named.length > 0) return named[0]
  const isMap = pool.length > 2 && isFamily(pool[0], pool[1], pool[2])
  return pool[isMap ? 2 : 1] ?? pool[0]
}

function isRamp(values: Float64Array): boolean {
  const sizes = stepSizes(values)
  return quantile(sizes, 0.9) < 1.1 * quantile(sizes, 0.1)
}

/**
 * The likeliest x ranks lowest: a control whose values are spread over its range. A thermometer
 * that is off scale, by contrast, jumps between a few values.
 */
function rank({ quantity, values }: MeasuredColumn, y: MeasuredColumn): number {
  if (quantity === 'time' || (quantity && quantity === y.quantity)) return 3
  if (!CONTROLS.includes(quantity) && !(quantity === 'voltage' && y.quantity === 'current'))
    return 2
  const finite = finiteValues(values)
  const { min, span } = bounds(finite)
  const bins = new Set<number>()
  for (const value of finite) bins.add(Math.floor(((value - min) / span) * OCCUPANCY_BINS))
  if (span < 0.01 * Math.abs(min) && isSteady(finite)) return 4
  return bins.size >= Math.min(OCCUPANCY_BINS, finite.length) / 4 ? 0 : 1
}

/** Whether `outer` holds still while `inner` sweeps, several times over. */
function isFamily(outer: MeasuredColumn, inner: MeasuredColumn, y: MeasuredColumn): boolean {
  if (!isSwept(finiteValues(outer.values))) return false
  const rows = rowsWithValues([outer.values, inner.values, y.values])
  if (rows.length < 6) return false
  const groups = groupByLevel(outer.values, rows)
  if (groups.length < 2 || groups.length > rows.length / 3) return false
  const levelOf = new Int32Array(outer.values.length)
  groups.forEach((group, level) => group.forEach((row) => (levelOf[row] = level)))
  const changes = rows.filter((row, i) => i > 0 && levelOf[row] !== levelOf[rows[i - 1]]).length
  if (changes > Math.min(2 * groups.length, rows.length / 3)) return false
  const spans = Float64Array.from(groups, (group) => bounds(valuesAt(inner.values, group)).span)
  const longest = groups.reduce((a, b) => (b.length > a.length ? b : a))
  return (
    quantile(spans, 0.4) > 0.55 * bounds(inner.values).span &&
    isSwept(valuesAt(inner.values, longest))
  )
}
