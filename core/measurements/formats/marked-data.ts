// PPMS, Nanonis and PyMeasure files have one plan: settings, a line that marks the data, then a
// delimited table with its header.
import { InputError } from '../../errors.ts'
import type { FormatName, ReadOptions, FileTable } from '../table/file-table.ts'
import { readDelimited } from './delimited.ts'
import { asPlainTable, withStartupAxes } from './quantum-design.ts'

const SEARCHED_LINES = 20_000
// A spreadsheet that saves such a file again pads each line with delimiters.
const DATA_MARK = /^\s*"?(?:\[data\]|#\s*Data:)"?[\s,;]*$/i

export function readMarkedData(lines: string[], options: ReadOptions): FileTable | undefined {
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
  if (!quantumDesign) return readDelimited(lines, options, format, mark + 1)
  const table = readDelimited(asPlainTable(lines, mark + 1), options, format, mark + 1)
  return withStartupAxes(table, head.slice(0, mark))
}

function formatOf(head: string[], mark: number, quantumDesign: boolean): FormatName {
  if (quantumDesign) return 'ppms'
  if (head[mark].includes('[DATA]')) return 'nanonis'
  return head.slice(0, mark).some((line) => /^#\s*Procedure:/.test(line))
    ? 'pymeasure'
    : 'delimited'
}
