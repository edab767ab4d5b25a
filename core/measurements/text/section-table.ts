import { InputError } from '../../errors.ts'
import type {
  FileColumn,
  FormatName,
  OmittedLines,
  ReadOptions,
  FileTable,
} from '../table/file-table.ts'
import { readColumns } from './columns.ts'
import { judgeLastRow } from './cut-line.ts'
import { detectDecimal } from './decimal.ts'
import { excerpt, omit } from './findings.ts'
import { commentText, extent, type Grid } from './grid.ts'
import { splitTimeStamp, tabsOnlyAlign } from './ragged-rows.ts'
import { repeats, type Section } from './sections.ts'

const MAX_METADATA = 500

export function noNumbers(): InputError {
  return new InputError('The file holds no table of numbers.')
}

/** Reads one section of a grid, and accounts for every line below its header. */
export function sectionTable(
  format: FormatName,
  given: Grid,
  whole: Section,
  options: ReadOptions,
): FileTable {
  const warnings: string[] = []
  const verdict = judgeLastRow(given, whole.rows)
  const lastLine = whole.rows.at(-1)
  if (lastLine === undefined) throw noNumbers()
  if (verdict === 'doubtful')
    warnings.push(
      `Line ${lastLine + 1} has no line end, so its last cell may have been cut off. It was kept.`,
    )
  const kept = verdict === 'cut' ? { ...whole, rows: whole.rows.slice(0, -1) } : whole
  const [grid, section] = tabsOnlyAlign(given, kept)
    ? withoutEmptyCells(given, kept)
    : withWholeTimeStamps(given, kept)

  const decimal = options.decimal ?? detectDecimal(grid, section.rows, warnings)
  const columns = withoutEmptyMargins(readColumns(grid, section, decimal, warnings))
  if (!columns.some((column) => !column.text && column.values.some(Number.isFinite)))
    throw noNumbers()
  const { header, rows } = section
  const above = given.lines[rows[0] - 1]?.trim()
  if (!header && above && options.headerLine === undefined)
    warnings.push(
      `Line ${rows[0]} does not give one name to each of the ${columns.length} columns, so they have none: ${excerpt(above)}`,
    )
  return {
    format: format === 'delimited' && !header ? 'matrix' : format,
    columns,
    rowCount: rows.length,
    metadata: settingsAbove(given, header?.line ?? rows[0]),
    omitted: omittedLines(given, section, verdict === 'cut' ? lastLine : undefined),
    warnings,
    options: {
      delimiter: grid.delimiter,
      decimal: decimal === 'either' ? undefined : decimal,
      headerLine: header ? header.line + 1 : 0,
    },
    parts: [],
  }
}

function withoutEmptyCells(grid: Grid, section: Section): [Grid, Section] {
  const filled = (cells: string[]): string[] => cells.filter((cell) => cell !== '')
  const names = filled(section.header!.names)
  const shape = { numeric: [], width: names.length, paddedWidth: names.length }
  return [
    { ...grid, cells: (line) => filled(grid.cells(line)) },
    { ...section, shape, header: { line: section.header!.line, names } },
  ]
}

function withWholeTimeStamps(grid: Grid, section: Section): [Grid, Section] {
  const column = splitTimeStamp(grid, section)
  if (column === undefined) return [grid, section]
  const joined = (cells: string[]): string[] =>
    cells.toSpliced(column, 2, cells.slice(column, column + 2).join(' '))
  const width = section.shape.width - 1
  const shape = { numeric: section.shape.numeric.toSpliced(column, 1), width, paddedWidth: width }
  return [
    { ...grid, cells: (line) => joined(grid.cells(line)) },
    { ...section, shape },
  ]
}

/** A table that starts in a sheet's second column has no first column. */
function withoutEmptyMargins(columns: FileColumn[]): FileColumn[] {
  const used = (column: FileColumn): boolean =>
    column.name !== null || column.text !== undefined || column.values.some(Number.isFinite)
  return columns.slice(Math.max(columns.findIndex(used), 0), columns.findLastIndex(used) + 1)
}

function omittedLines(grid: Grid, section: Section, cutLine: number | undefined): OmittedLines[] {
  const { header, rows } = section
  const omitted: OmittedLines[] = []
  // Without a header, nothing says that the lines above the first row are not damaged rows.
  let line = header ? Math.max(header.line, ...(header.otherLines ?? [])) + 1 : section.from
  for (let next = 0; line < section.to; line++) {
    if (line === rows[next]) {
      next++
      continue
    }
    const text = grid.lines[line]
    const comment = commentText(text, grid.delimiter) !== undefined
    if (extent(grid.cells(line)) === 0 || (next === 0 && (comment || !/\d/.test(text)))) continue
    if (line === cutLine) omit(omitted, line, 'cut off mid-write', text)
    else if (comment) omit(omitted, line, 'a comment', text)
    else if (repeats(grid, line, section)) omit(omitted, line, 'the header again', text)
    else omit(omitted, line, 'not a row of numbers', text)
  }
  return omitted
}

/** The lines above the table, as keys and values where they have that form. */
function settingsAbove(grid: Grid, end: number): FileTable['metadata'] {
  return grid.lines.slice(0, Math.min(end, MAX_METADATA)).flatMap((line) => {
    const text = (commentText(line) ?? line).slice(0, 1000).trim()
    if (!/[\p{L}\d]/u.test(text) || /^\[\w+\]$|^\*{3}/.test(text)) return []
    const [, key, value] = /^([^\t=]+?)(?:\t|: | ?= ?|(?<=^[A-Z_]+),)(.*)$/.exec(text) ?? [
      '',
      '',
      text,
    ]
    return [{ key: excerpt(key), value: value.replace(/\p{Cc}/gu, ' ').trim() }]
  })
}
