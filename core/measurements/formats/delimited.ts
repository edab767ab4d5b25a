import { InputError } from '../../errors.ts'
import { AmbiguousFileError } from '../table/ambiguity.ts'
import { choosePart } from '../table/parts.ts'
import type { FormatName, OmittedLines, ReadOptions, FileTable } from '../table/file-table.ts'
import { detectDelimiter } from '../text/delimiter.ts'
import { excerpt } from '../text/findings.ts'
import { spreadLines, textGrid, type Grid } from '../text/grid.ts'
import { withCommentRows, withRowIndex, withUnitRow } from '../text/header-extras.ts'
import { noNumbers, sectionTable } from '../text/section-table.ts'
import { findSections, sectionBelow, type Section } from '../text/sections.ts'

/** Any table in text. `from` is the first line that may hold its header. */
export function readDelimited(
  lines: string[],
  options: ReadOptions,
  format: FormatName = 'delimited',
  from = 0,
): FileTable {
  const grid = textGrid(lines, options.delimiter ?? detectDelimiter(lines, from))
  const table = readGrid(format, grid, options, from)
  if (grid.delimiter === 'comma' && !options.delimiter) refuseSplitDecimals(grid, table)
  return table
}

export function readGrid(
  format: FormatName,
  cells: Grid,
  options: ReadOptions,
  from = 0,
): FileTable {
  const grid = { ...cells, edition: options.edition }
  const sections = findSections(grid, from)
  if (options.headerLine !== undefined) return readBelowLine(format, grid, sections, options)
  if (sections.length === 0) throw noNumbers()
  const parts = sections.map(
    ({ header }, index) => `${index + 1}: ${excerpt(header?.names.join(', ') ?? 'no header')}`,
  )
  const size = (section: Section): number => section.rows.length * section.shape.width
  const largest = sections.reduce(
    (best, section, i) => (size(section) > size(sections[best]) ? i : best),
    0,
  )
  const { index, warnings } = choosePart('table', parts, options.part, largest)
  const table = withOtherSections(
    readSection(format, grid, sections[index], options),
    grid,
    sections,
    sections[index],
  )
  if (sections.length === 1) return table
  return {
    ...table,
    parts,
    warnings: [...warnings, ...table.warnings],
    options: { ...table.options, part: parts[index] },
  }
}

function readSection(
  format: FormatName,
  grid: Grid,
  found: Section,
  options: ReadOptions,
): FileTable {
  const warnings: string[] = []
  const section =
    options.edition === 1
      ? found
      : withRowIndex(grid, withCommentRows(grid, withUnitRow(grid, found)), warnings)
  const table = sectionTable(format, grid, section, options)
  return { ...table, warnings: [...warnings, ...table.warnings] }
}

function readBelowLine(
  format: FormatName,
  grid: Grid,
  sections: Section[],
  options: ReadOptions,
): FileTable {
  const line = options.headerLine! - 1
  if (line >= grid.lines.length)
    throw new InputError(`${line + 1} is past the file's ${grid.lines.length} lines.`, 'headerLine')
  const found = sections.find(({ header }) => header?.line === line)
  // The table ends where another begins, but the first header below the line may be a wrong guess.
  const end = line < 0 ? undefined : sections.find(({ rows }) => rows.at(-1)! > line)?.to
  const section = found ?? sectionBelow(grid, line, end)
  if (!section) throw new InputError(`there are no numbers below line ${line + 1}.`, 'headerLine')
  const others = sections.filter(({ from, to }) => from >= section.to || to <= line)
  return withOtherSections(readSection(format, grid, section, options), grid, others, section)
}

function withOtherSections(
  table: FileTable,
  grid: Grid,
  sections: Section[],
  read: Section,
): FileTable {
  const others = sections
    .filter((section) => section !== read && section.rows.length > 0)
    .map(({ rows }): OmittedLines => ({
      from: rows[0] + 1,
      to: rows.at(-1)! + 1,
      reason: 'another table',
      excerpt: excerpt(grid.lines[rows[0]]),
    }))
  return { ...table, omitted: [...table.omitted, ...others].sort((a, b) => a.from - b.from) }
}

/** "1,5" may be two whole numbers, or one number with a decimal comma. */
function refuseSplitDecimals(grid: Grid, table: FileTable): void {
  const headerLine = (table.options.headerLine ?? 0) - 1
  const rows = spreadLines(headerLine + 1, grid.lines.length, 300)
    .map((line) => grid.lines[line].trim())
    .filter((line) => /^[+-]?\d/.test(line))
  if (rows.length === 0 || rows.some((line) => /[."]/.test(line))) return
  const named = table.columns.filter(({ name }) => name !== null).length
  if (named === table.columns.length) return
  if (
    named > 0 &&
    table.columns[0].name !== null &&
    rows.every((line) => /^[\d,eE+-]+$/.test(line))
  )
    throw new AmbiguousFileError(
      `Its header names ${named} columns, but a row such as "${excerpt(rows[0])}" has more cells, ` +
        `so commas seem to mark both decimals and columns. If they do, save it with another delimiter.`,
      [{ label: 'whole numbers', options: { delimiter: 'comma' } }],
    )
  const pairs = rows.every((line) => /^[+-]?\d+(?:,\d+(?:[eE][+-]?\d+)?)?$/.test(line))
  if (named > 0 || !pairs) return
  const oneColumnLikely = table.metadata.length > 0 || rows.some((line) => /,0\d|[eE]/.test(line))
  const reason = `"${excerpt(rows.find((line) => line.includes(',')) ?? '')}" may be two whole numbers, or one with a decimal comma.`
  if (!oneColumnLikely) table.warnings.push(`${reason} It was read as two.`)
  else
    throw new AmbiguousFileError(reason, [
      { label: 'one column with decimal commas', options: { delimiter: 'tab', decimal: 'comma' } },
      { label: 'two columns', options: { delimiter: 'comma' } },
    ])
}
