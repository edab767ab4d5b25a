// Where a header has more rows, or fewer names, than one name for each column.
import { isNumber, parseNumber } from '../../text/numbers.ts'
import { mayBeUnit } from '../table/column-units.ts'
import { commentText, type Grid } from './grid.ts'
import type { Header } from './header.ts'
import type { Section } from './sections.ts'

const MOST_COMMENT_ROWS = 3
const COMPARED_ROWS = 200
const COUNTER_NAME = /^(?:n|no\.?|nr\.?|#|id|idx|index|row|point|step|sample|count|iteration)$/i

/** In capitals a nanoampere is "NA", which makes a row of units look like one without a value. */
export function withUnitRow(grid: Grid, section: Section): Section {
  const { header, rows } = section
  const units = header && !header.units && rows.length > 0 ? grid.cells(rows[0]) : []
  if (
    !units.some((cell) => cell && cell !== 'NA') ||
    !units.every((cell) => !cell || mayBeUnit(cell))
  )
    return section
  const otherLines = [rows[0]]
  return {
    ...section,
    rows: rows.slice(1),
    header: { ...header!, otherLines, units: units.map((cell) => cell || null) },
  }
}

/**
 * Origin writes a row of comments below the names and units, often the temperature of each curve.
 * Where the comments are numbers, only the empty cell under x tells that row from the data.
 */
export function withCommentRows(grid: Grid, section: Section): Section {
  const { header, rows } = section
  if (!header) return section
  const first = header.names.findIndex((name) => name !== '')
  const lacksX = (line: number): boolean => grid.cells(line)[first] === ''
  const named = header.names.filter((name) => name !== '')
  const isOrigin = header.units !== undefined || new Set(named).size < named.length
  const count = isOrigin
    ? rows.slice(0, MOST_COMMENT_ROWS + 1).findIndex((line) => !lacksX(line))
    : 0
  const taken = count > 0 && !rows.slice(count, COMPARED_ROWS).some(lacksX) ? count : 0
  const otherLines = [...(header.otherLines ?? []), ...rows.slice(0, taken)].sort((a, b) => a - b)
  const commentLine = otherLines[header.units ? 1 : 0]
  if (commentLine === undefined) return section
  const notes = grid.cells(commentLine)
  return { ...section, rows: rows.slice(taken), header: { ...header, otherLines, notes } }
}

/** pandas and R write a row's index before its cells, and no name for it in the header. */
export function withRowIndex(grid: Grid, section: Section, warnings: string[]): Section {
  const { shape } = section
  const header = section.header ?? headerAbove(grid, section)
  if (header?.names.length !== shape.width - 1 || shape.stamped || section.rows.length < 3)
    return section
  const rows = section.rows.slice(0, COMPARED_ROWS)
  // Without a decimal point anywhere, the extra cell may be the decimals after a comma.
  if (grid.delimiter === 'comma' && !rows.some((line) => /[."]/.test(grid.lines[line])))
    return section
  const labels = rows.map((line) => grid.cells(line)[0])
  const counts = labels.every(
    (label, i) =>
      /^\d+$/.test(label) && (i === 0 || parseNumber(label) > parseNumber(labels[i - 1])),
  )
  // A filtered frame keeps its old indices, with gaps. A sweep in whole numbers has other steps.
  const byOne = labels.some((label, i) => i > 0 && Number(label) === Number(labels[i - 1]) + 1)
  const isIndex = shape.numeric[0] ? counts && byOne : new Set(labels).size === labels.length
  if (!isIndex || COUNTER_NAME.test(header.names[0])) return section
  warnings.push(
    `The header on line ${header.line + 1} has one name too few, so the first column is taken as an index of the rows.`,
  )
  const units = header.units && [null, ...header.units]
  return { ...section, header: { ...header, names: ['', ...header.names], units } }
}

/** Between spaces, names that are too few for the cells are otherwise taken for a title. */
function headerAbove(grid: Grid, { rows, from }: Section): Header | undefined {
  const line = rows[0] - 1
  if (line < from || commentText(grid.lines[line]) !== undefined) return undefined
  const names = grid.cells(line)
  return names.every((name) => name !== '' && !isNumber(name)) ? { line, names } : undefined
}
