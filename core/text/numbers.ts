export type DecimalMark = 'point' | 'comma'

/** `either` takes a lone point or comma as the decimal mark, whichever the cell has. */
export type DecimalRule = DecimalMark | 'either'

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/
const PLAIN_WITH_COMMA = /^[+-]?\d+(?:,\d+)?(?:[eE][+-]?\d+)?$/
// Fortran writes D for E, and drops the letter when the exponent has three digits.
const FORTRAN_LETTER = /(?<=[\d.])[dD](?=[+-]?\d+$)/
const FORTRAN_BARE_EXPONENT = /^([+-]?\d*\.\d+)([+-]\d{3})$/
const GROUPED_BY_COMMA = /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/
const GROUPED_BY_POINT = /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/
const GROUPED_BY_SPACE = /^[+-]?[1-9]\d{0,2}(?:[ '’\u00a0\u2009\u202f]\d{3})+(?:[.,]\d+)?$/
const GROUPED_OR_DECIMAL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/
const MISSING = /^(?:[+-]?nan|n\/?a|#n\/a|null|none|-{1,3}|[–—?]|-?1\.#(?:ind|qnan)\d*)$/i
const INFINITE = /^[+-]?(?:inf(?:inity)?|∞|1\.#inf\d*)$/i
const SPREADSHEET_ERROR = /^#(?:DIV\/0!|VALUE!|REF!|NUM!|NAME\?)$/
const FULL_WIDTH = /[\uff0b-\uff19]/
const LONGEST_NUMBER = 400

/** The number in a trimmed cell, or NaN. */
export function parseNumber(cell: string, rule: DecimalRule = 'either'): number {
  if (rule !== 'comma' && PLAIN.test(cell)) return Number(cell)
  if (rule === 'comma' && PLAIN_WITH_COMMA.test(cell)) return Number(cell.replace(',', '.'))
  if (cell.length > LONGEST_NUMBER) return NaN
  const narrow = FULL_WIDTH.test(cell) ? cell.normalize('NFKC') : cell
  const plain = withDecimalPoint(narrow.replace(/[−–]/g, '-'), rule)
  if (PLAIN.test(plain)) return Number(plain)
  const modern = plain.replace(FORTRAN_LETTER, 'e').replace(FORTRAN_BARE_EXPONENT, '$1e$2')
  return PLAIN.test(modern) ? Number(modern) : NaN
}

function withDecimalPoint(cell: string, rule: DecimalRule): string {
  const text = GROUPED_BY_SPACE.test(cell) ? cell.replace(/[^\d.,+-]/g, '') : cell
  const mark = rule === 'either' ? (decimalEvidence(text)?.mark ?? 'point') : rule
  if (mark === 'point') return GROUPED_BY_COMMA.test(text) ? text.replaceAll(',', '') : text
  if (text.includes('.') && !GROUPED_BY_POINT.test(text)) return ''
  return text.endsWith(',') ? '' : text.replaceAll('.', '').replace(',', '.')
}

/**
 * What a numeric cell says about the file's decimal mark. "1,234" is `unsure`, since its comma
 * may separate thousands; "1,234.5" is `grouped`, and shows that this file does separate them.
 */
export function decimalEvidence(
  cell: string,
): { mark: DecimalMark; strength: 'sure' | 'unsure' | 'grouped' } | undefined {
  const comma = cell.includes(',')
  if (!comma && !cell.includes('.')) return undefined
  const mark = comma ? 'comma' : 'point'
  if (GROUPED_OR_DECIMAL.test(cell)) return { mark, strength: 'unsure' }
  if (comma && GROUPED_BY_COMMA.test(cell)) return { mark: 'point', strength: 'grouped' }
  if (GROUPED_BY_POINT.test(cell)) return { mark: 'comma', strength: 'grouped' }
  return { mark, strength: 'sure' }
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell))
}

/** A marker that programs write for "no value", such as NaN or --. */
export function isMissingMarker(cell: string): boolean {
  return MISSING.test(cell)
}

export type CellKind = 'empty' | 'number' | 'marker' | 'text'

export function kindOf(cell: string): CellKind {
  if (cell === '') return 'empty'
  if (isNumber(cell)) return 'number'
  return [MISSING, INFINITE, SPREADSHEET_ERROR].some((marker) => marker.test(cell))
    ? 'marker'
    : 'text'
}
