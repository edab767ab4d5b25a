// Where the data of a Quantum Design file departs from a plain comma-separated table.
import { kindOf } from '../../text/numbers.ts'
import type { FileColumn, FileTable } from '../table/file-table.ts'

/** The header names the columns that the instrument's own program plots, counting from 1. */
export function withStartupAxes(table: FileTable, header: string[]): FileTable {
  const declared = new Map<number, FileColumn['declared']>()
  for (const line of header) {
    const [, axis, column] = /^STARTUPAXIS[\s,;]+(X|Y\d?)[\s,;]+(\d+)/i.exec(line) ?? []
    if (axis) declared.set(Number(column) - 1, /X/i.test(axis) ? 'setpoint' : 'measured')
  }
  // Time and status are what the program plots until someone chooses, and so say nothing.
  const columns = table.columns.map((column, index) =>
    declared.has(index) && !/^(?:time|status)/i.test(column.name ?? '')
      ? { ...column, declared: declared.get(index) }
      : column,
  )
  return { ...table, columns }
}

/** Mends the lines below the column names. Line numbers stay. */
export function asPlainTable(lines: string[], headerLine: number): string[] {
  return withQuotedComments(withoutLaterHeaders(lines, headerLine), headerLine)
}

/** A file that was appended to repeats its settings, and some of those look like rows. */
function withoutLaterHeaders(lines: string[], headerLine: number): string[] {
  const kept = lines.slice()
  let start = -1
  for (let line = headerLine; line < lines.length; line++) {
    if (lines[line].startsWith('[Header]')) start = line
    if (start < 0 || !lines[line].startsWith('[Data]')) continue
    kept.fill('', start, line + 1)
    start = -1
  }
  return kept
}

/**
 * Quotes each row's comment, since the instrument writes its commas bare. The comment is the first
 * column in most files, and the second in those of heat capacity.
 */
function withQuotedComments(lines: string[], headerLine: number): string[] {
  const names = lines[headerLine]?.split(',') ?? []
  const column = names.findIndex((name) => /^Comment(?: \(\))?$/.test(name))
  if (column < 0) return lines
  const plainRow = lines.find(
    (line, i) => i > headerLine && line.split(',', column + 2)[column] === '' && line !== '',
  )
  if (!plainRow) return lines
  const width = Math.max(plainRow.split(',').length, names.length)
  return lines.map((line, i) => {
    if (i <= headerLine || line.startsWith(',') || line === lines[headerLine]) return line
    const cells = line.split(',')
    if (!cells[column] || cells[column].startsWith('"')) return line
    const length = Math.max(
      cells.length - width + 1,
      cells.slice(column).findIndex((cell) => kindOf(cell.trim()) !== 'text'),
    )
    if (length < 2) return line
    const comment = cells.slice(column, column + length).join(',')
    return cells.toSpliced(column, length, `"${comment.replaceAll('"', '""')}"`).join(',')
  })
}
