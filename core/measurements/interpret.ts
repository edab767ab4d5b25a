import { InputError } from '../errors.ts'
import { formatAmount, formatNumber } from '../study/units.ts'
import { findColumn, referenceTo, type ImportChoices } from './choices.ts'
import {
  convertColumn,
  convertErrors,
  settingsByColumn,
  type ColumnSettings,
} from './curves/convert.ts'
import { MATRIX_ROLES, unfoldMatrix } from './curves/matrix.ts'
import type { MeasuredAxis, MeasuredColumn, MeasuredCurve, Measurement } from './measurement.ts'
import { guessRoles, rowsWithValues, type Roles } from './curves/roles.ts'
import { foldAcrossFamily, foldAlongX } from './curves/symmetry.ts'
import type { FileColumn, FileTable } from './table/file-table.ts'
import { describeOmission } from './text/findings.ts'
import {
  bounds,
  findSweeps,
  finiteValues,
  groupByLevel,
  isSteady,
  isSwept,
  mean,
  valuesAt,
} from './curves/trends.ts'

const MAX_CURVES = 5000
const LISTED_OMISSIONS = 3
const CONDITIONS = ['temperature', 'field', 'current'] as const

/** The columns that the choices refer to. */
export function chosenColumns(table: FileTable, choices: ImportChoices): FileColumn[] {
  return choices.matrix ? unfoldMatrix(table.columns, choices.matrix) : table.columns
}

/** Applies the user's choices to a table, guesses the rest, and cuts it into curves. */
export function interpretTable(table: FileTable, choices: ImportChoices = {}): Measurement {
  const raw = chosenColumns(table, choices)
  const settings = settingsByColumn(raw, choices)
  const columns = raw.map((column, index) => convertColumn(column, index, settings[index]))
  const roles = guessRoles(columns, chosenRoles(raw, columns, choices))
  const [x, y] = [columns[roles.x], columns[roles.y]]
  const family = roles.family === null ? undefined : columns[roles.family]
  const errorIndex =
    choices.error === undefined ? undefined : findColumn(raw, choices.error, 'error')
  const errors =
    errorIndex === undefined
      ? undefined
      : convertErrors(raw[errorIndex], settings[errorIndex], raw[y.index], settings[y.index])

  const warnings = [
    ...table.warnings,
    ...omissionWarnings(table),
    ...unitWarnings(x, y, family, settings[y.index]),
  ]
  const needed = [
    x,
    y,
    ...(family ? [family] : []),
    ...(errors ? [{ ...columns[errorIndex!], values: errors }] : []),
  ]
  const rows = completeRows(needed, warnings)
  const groups = family ? familyGroups(family, rows) : [rows]
  const splitSweeps =
    choices.splitSweeps ?? groups.every((group) => isSwept(valuesAt(x.values, group)))
  const steady = columns.filter(
    ({ quantity, si }) => si && quantity !== x.quantity && quantity !== y.quantity,
  )
  let curves = groups.flatMap((group) => {
    const familyValue = family && mean(valuesAt(family.values, group))
    const sweeps = splitSweeps ? findSweeps(valuesAt(x.values, group)) : []
    if (sweeps.length * groups.length > MAX_CURVES * 4)
      throw new InputError(
        `"${x.name}" turns ${sweeps.length - 1} times, which is too often for sweeps.`,
        'splitSweeps',
      )
    const pieces =
      sweeps.length > 1 ? sweeps : [{ from: 0, to: group.length, direction: undefined }]
    return pieces.map(({ from, to, direction }): MeasuredCurve => {
      const rows = Uint32Array.from(group.slice(from, to))
      const points = {
        x: valuesAt(x.values, rows),
        y: valuesAt(y.values, rows),
        error: errors && valuesAt(errors, rows),
      }
      return {
        label: '',
        familyValue,
        direction,
        ...points,
        rows,
        conditions: conditionsAlong(steady, family, rows),
      }
    })
  })
  if (choices.symmetry) curves = withSymmetry(curves, x, family, choices.symmetry, warnings)

  const reference = (index: number): string | number => referenceTo(raw, index)
  return {
    columns,
    x: axisOf(x),
    y: axisOf(y),
    family: family && axisOf(family),
    curves: withLabels(curves, family),
    warnings,
    choices: {
      ...choices,
      read: { ...choices.read, part: table.options.part },
      x: reference(x.index),
      y: reference(y.index),
      family: family ? reference(family.index) : null,
      splitSweeps,
    },
  }
}

export function axisOf({ values, ...axis }: MeasuredColumn): MeasuredAxis {
  return axis
}

function chosenRoles(
  raw: FileColumn[],
  columns: MeasuredColumn[],
  choices: ImportChoices,
): Partial<Roles> {
  const roles: Partial<Roles> =
    choices.matrix && choices.x === undefined && choices.y === undefined ? { ...MATRIX_ROLES } : {}
  if (choices.family === null) roles.family = null
  for (const role of ['x', 'y', 'family'] as const) {
    const reference = choices[role]
    if (reference == null) continue
    const index = (roles[role] = findColumn(raw, reference, role))
    if (!columns[index].values.some(Number.isFinite))
      throw new InputError(`"${columns[index].name}" holds no numbers.`, role)
  }
  if (roles.x !== undefined && roles.x === roles.y)
    throw new InputError('x and y are the same column.', 'y')
  return roles
}

function omissionWarnings({ omitted }: FileTable): string[] {
  const rest = omitted.slice(LISTED_OMISSIONS).reduce((sum, { from, to }) => sum + to - from + 1, 0)
  const listed = omitted.slice(0, LISTED_OMISSIONS).map(describeOmission)
  return rest > 0 ? [...listed, `${rest} more lines were left out.`] : listed
}

function unitWarnings(
  x: MeasuredColumn,
  y: MeasuredColumn,
  family: MeasuredColumn | undefined,
  ofY: ColumnSettings,
): string[] {
  const unconverted = [x, y, ...(family ? [family] : [])]
    .filter(({ si }) => !si)
    .map(({ name, unit }) => `"${name}" has ${unit ? `the unknown unit "${unit}"` : 'no unit'}`)
  const warnings = unconverted.length > 0 ? [`Not converted to SI: ${unconverted.join(', ')}.`] : []
  if (x.quantity === 'current' && y.quantity === 'resistance' && ofY.quantity === undefined)
    warnings.push(
      `"${y.name}" is taken as V/I. If a lock-in measured it on a DC bias, choose differential resistance.`,
    )
  return warnings
}

function completeRows(needed: MeasuredColumn[], warnings: string[]): number[] {
  const rows = rowsWithValues(needed.map(({ values }) => values))
  const total = needed[0].values.length
  if (rows.length === total) return rows
  const gappy = needed
    .filter(({ values }) => !values.every(Number.isFinite))
    .map(({ name }) => `"${name}"`)
  if (rows.length === 0) throw new InputError(`No row has a value in each of ${gappy.join(', ')}.`)
  warnings.push(
    `${total - rows.length} of ${total} rows have no value in ${gappy.join(' or ')}, and are in no curve.`,
  )
  return rows
}

function familyGroups(family: MeasuredColumn, rows: number[]): number[][] {
  const groups = groupByLevel(family.values, rows)
  const continuous =
    groups.length === 1 ? !isSteady(valuesAt(family.values, rows)) : groups.length > rows.length / 2
  if (continuous || groups.length > MAX_CURVES)
    throw new InputError(
      `"${family.name}" does not step between up to ${MAX_CURVES} steady values.`,
      'family',
    )
  return groups
}

/** Where several thermometers disagree, only the user can say which one is on the sample. */
function conditionsAlong(
  columns: MeasuredColumn[],
  family: MeasuredColumn | undefined,
  rows: Uint32Array,
): MeasuredCurve['conditions'] {
  const conditions: MeasuredCurve['conditions'] = {}
  for (const key of CONDITIONS) {
    const sources =
      family?.quantity === key && family.si
        ? [family]
        : columns.filter(({ quantity }) => quantity === key)
    const readings = sources
      .map(({ values }) => finiteValues(valuesAt(values, rows)))
      .filter(({ length }) => length > 0)
    const levels = Float64Array.from(readings, mean)
    if (sources[0] === family || readings.every(isSteady)) {
      if (levels.length > 0 && bounds(levels).span <= 0.05 * Math.abs(levels[0]))
        conditions[key] = levels[0]
    }
  }
  return conditions
}

function withSymmetry(
  curves: MeasuredCurve[],
  x: MeasuredColumn,
  family: MeasuredColumn | undefined,
  symmetry: NonNullable<ImportChoices['symmetry']>,
  warnings: string[],
): MeasuredCurve[] {
  const parity = symmetry === 'symmetric' ? 1 : -1
  const across = family?.quantity === 'field' && x.quantity !== 'field'
  const name = across ? family.name : x.name
  const folded = (across ? foldAcrossFamily : foldAlongX)(curves, parity, name)
  if (folded.unmatched > 0)
    warnings.push(
      `${folded.unmatched} points have no partner at the opposite "${name}", and are in no curve.`,
    )
  return folded.curves
}

function withLabels(curves: MeasuredCurve[], family: MeasuredColumn | undefined): MeasuredCurve[] {
  const plain = curves.map(({ familyValue, direction }) => {
    if (familyValue === undefined) return direction ?? ''
    const level = family!.si
      ? formatAmount(familyValue, family!.unit)
      : `${formatNumber(familyValue)} ${family!.unit}`.trim()
    return direction ? `${level}, ${direction}` : level
  })
  const seen = new Map<string, number>()
  return curves.map((curve, i) => {
    const count = (seen.get(plain[i]) ?? 0) + 1
    seen.set(plain[i], count)
    return { ...curve, label: count > 1 ? `${plain[i]} (${count})` : plain[i] }
  })
}
