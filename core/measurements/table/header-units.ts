// Units that a column's name does not show by itself, but the header as a whole does.
import { DIFFERENTIAL_CONDUCTANCE, quantityFromName, unitsOf } from '../quantities.ts'
import { conversionOf, isKnownUnit, respelt, splitUnit } from './column-units.ts'
import { compoundUnit, METRE_KELVIN } from './compound-units.ts'
import type { FileColumn, FileTable } from './file-table.ts'

const SPICE_NAME = /^([VIP])\(([\w.:#|+,-]+)\)$/i
const SPICE_UNITS: Record<string, string> = { V: 'V', I: 'A', P: 'rad' }
/** What may stand in brackets after V or I, and is a misspelt unit rather than a node. */
const UNIT_LIKE = /^(?:[pnumk]?[va](?:rms|pp|ac|dc)?|a\.?u\.?)$|arb|norm|volt|amp|unit/i
const AFTER_NAME = /^(.+?)(?:\s+\/\s+|\s+in\s+|,\s*|[_ ])(\S+)$/
const PREFIXED = /^[pnuµμmk](?:[AVTKΩ]|[Oo]hms?)$/
/** No cryostat sees megateslas, megakelvins, megaamperes or megavolts. */
const NEVER_MEGA = /^M[TKAV]$/

export function withHeaderUnits(table: FileTable, edition: number): FileTable {
  const warnings = [...table.warnings]
  const columns = withSpiceUnits(table.columns, warnings).map(withTrailingUnit)
  const mended = withSmallLetters(edition > 2 ? columns.map(withSiemens) : columns, warnings)
  return { ...table, columns: mended, warnings }
}

/** A capital S is a second after the name of a time, and a siemens after that of dI/dV. */
function withSiemens(column: FileColumn): FileColumn {
  const name = column.name?.slice(0, 200) ?? ''
  const [, label = name, unit] = column.unit
    ? [name, splitUnit(name).label, column.unit]
    : (AFTER_NAME.exec(name) ?? [])
  const [, prefix] = /^([pnuµμmNUM]?)S$/.exec(unit ?? '') ?? []
  const isSlope = DIFFERENTIAL_CONDUCTANCE.test(label)
  if (
    prefix === undefined ||
    (!isSlope && (quantityFromName(label) !== 'time' || /[A-Z]/.test(prefix)))
  )
    return column
  return {
    ...column,
    label: column.label ?? label,
    unit: prefix.toLowerCase() + (isSlope ? 'S' : 's'),
  }
}

/** A circuit simulator calls the voltage across B1 "V(B1)", and writes every value in SI. */
function withSpiceUnits(columns: FileColumn[], warnings: string[]): FileColumn[] {
  const units = columns.map(({ name, unit }) => {
    const [, letter, element] = SPICE_NAME.exec(name ?? '') ?? []
    return letter && element === unit ? SPICE_UNITS[letter.toUpperCase()] : undefined
  })
  const telling = columns.filter(
    ({ unit }, i) => units[i] && !isKnownUnit(unit!) && !UNIT_LIKE.test(unit!) && !respelt(unit!),
  )
  const isTime = ({ name, unit }: FileColumn): boolean => !unit && /^time$/i.test(name ?? '')
  if (telling.length === 0 || (telling.length === 1 && !isTime(columns[0]))) return columns
  warnings.push(
    `Names such as "${telling[0].name}" are taken as a circuit simulator's, whose values are in volts, amperes and seconds.`,
  )
  return columns.map((column, i) => {
    // A node may be called A, but "V(mV)" gives a unit.
    const hasOwnUnit = !!units[i] && isKnownUnit(column.unit!) && column.unit!.endsWith(units[i])
    if (units[i] && !hasOwnUnit) return { ...column, unit: units[i], label: column.name! }
    return isTime(column) ? { ...column, unit: 's' } : column
  })
}

/** A lone letter after a name may be a channel's, but "bias_uA" and "kappa W/m/K" end in a unit. */
function withTrailingUnit(column: FileColumn): FileColumn {
  const [, label, unit] =
    AFTER_NAME.exec(column.unit ? '' : (column.name?.slice(0, 200) ?? '')) ?? []
  if (!unit) return column
  // In "R at 20 mK" and "R_mK", the unit is not that of the column.
  const [quantity, conversion] = [quantityFromName(label), conversionOf(respelt(unit) ?? unit)]
  if (
    /(?:^|[\s_=@])[\d.,+-]+$/.test(label) ||
    (quantity && !unitsOf(quantity).includes(conversion?.unit ?? ''))
  )
    return column
  return compoundUnit(unit) || PREFIXED.test(respelt(unit) ?? unit)
    ? { ...column, label, unit }
    : column
}

/** Some instruments write only capitals, which hides the difference between milli and mega. */
function withSmallLetters(columns: FileColumn[], warnings: string[]): FileColumn[] {
  const header = columns.map(({ name, unit }) => `${name ?? ''} ${unit ?? ''}`).join(' ')
  const capitals = !/[a-z]/.test(header)
  const read = new Map<string, string>()
  const mended = columns.map((column) => {
    const { name, unit } = column
    if (unit && METRE_KELVIN.test(unit)) read.set(unit, unit.replace(METRE_KELVIN, '$1$2·K'))
    const meant = unit && (capitals || NEVER_MEGA.test(unit)) && respelt(unit)
    if (!meant || (unit === 'PA' && /^P\b|PRESS/.test(name ?? ''))) return column
    read.set(unit, meant)
    const split = splitUnit(name ?? '')
    const label = column.label ?? (split.unit === unit ? split.label : undefined)
    return { ...column, label, unit: meant }
  })
  const readings = [...read].map(([written, meant]) => `"${written}" as ${meant}`)
  if (readings.length > 0)
    warnings.push(`Read ${readings.join(', ')}. If the file means another unit, give that.`)
  return mended
}
