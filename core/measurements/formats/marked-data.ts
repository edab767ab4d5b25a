// PPMS, Nanonis and PyMeasure files have one plan: settings, a line that marks the data, then a
// delimited table with its header.
import { InputError } from '../../errors.ts'
import type { FormatName, ReadOptions, Table } from '../table.ts'
import { kindOf } from '../text/numbers.ts'
import { readDelimited } from './delimited.ts'

const SEARCHED_LINES = 20_000
// A spreadsheet that saves such a file again pads each line with delimiters.
const DATA_MARK = /^\s*"?(?:\[data\]|#\s*Data:)"?[\s,;]*$/i

export function readMarkedData(lines: string[], options: ReadOptions): Table | undefined {
  const head = lines.slice(0, SEARCHED_LINES)
  const mark = head.findIndex((line) => DATA_MARK.test(line))
  const quantumDesign = head
    .slice(0, mark < 0 ? 3 : mark)
    .some((line) => /^\s*"?\[Header\]/.test(line))
  if (mark < 0) {
    if (!quantumDesign || !head.some((line) => /Quantum Design|^BYAPP/.test(line))) return undefined
    throw new InputError('This Quantum Design file ends before its [Data] section.')
  }
  const format = formatOf(head, mark, quantumDesign)
  return readDelimited(
    quantumDesign ? withQuotedComments(lines, mark + 1) : lines,
    options,
    format,
    mark + 1,
  )
}

/** Quantum Design's software leaves the commas in a row's comment unquoted. */
function withQuotedComments(lines: string[], headerLine: number): string[] {
  const plainRow = lines.find((line, i) => i > headerLine && line.startsWith(','))
  if (!lines[headerLine]?.startsWith('Comment,') || !plainRow) return lines
  const width = Math.max(plainRow.split(',').length, lines[headerLine].split(',').length)
  return lines.map((line, i) => {
    if (i <= headerLine || /^[,"]|^Comment,/.test(line)) return line
    const cells = line.split(',')
    const end = Math.max(
      cells.length - width + 1,
      cells.findIndex((cell) => kindOf(cell.trim()) !== 'text'),
    )
    if (end < 2) return line
    return [`"${cells.slice(0, end).join(',').replaceAll('"', '""')}"`, ...cells.slice(end)].join(
      ',',
    )
  })
}

function formatOf(head: string[], mark: number, quantumDesign: boolean): FormatName {
  if (quantumDesign) return 'ppms'
  if (head[mark].includes('[DATA]')) return 'nanonis'
  return head.slice(0, mark).some((line) => /^#\s*Procedure:/.test(line))
    ? 'pymeasure'
    : 'delimited'
}
