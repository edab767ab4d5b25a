// QTLab and QCoDeS text files declare their columns in comments above tab-separated rows.
import { splitUnit } from '../table/column-units.ts'
import type { FileColumn, FormatName, ReadOptions, FileTable } from '../table/file-table.ts'
import { detectDelimiter } from '../text/delimiter.ts'
import { splitCells, textGrid } from '../text/grid.ts'
import type { Header } from '../text/header.ts'
import { noNumbers, sectionTable } from '../text/section-table.ts'
import { sectionBelow } from '../text/sections.ts'

const MAX_DECLARED_COLUMNS = 1000

/** "# Column 1:" followed by indented "name: …" and perhaps "units: …", for each column. */
export function readQtlab(lines: string[], options: ReadOptions): FileTable | undefined {
  const names: string[] = []
  const units: (string | null)[] = []
  const swept: boolean[] = []
  let column = -1
  let last = 0
  for (const [line, text] of lines.entries()) {
    if (text.trim() !== '' && !text.startsWith('#')) {
      if (column >= 0 || line > 20) break
      continue
    }
    const opening = /^#\s*Column (\d+):?\s*(.*)$/.exec(text)
    const [, key, value] = /^#\s+(name|units?|type):(.*)$/i.exec(text) ?? []
    if (opening && Number(opening[1]) <= MAX_DECLARED_COLUMNS) {
      column++
      names[column] = opening[2].trim()
    } else if (column >= 0 && key?.toLowerCase() === 'name') names[column] = value.trim()
    else if (column >= 0 && key?.toLowerCase() === 'type') swept[column] = /coordinate/.test(value)
    else if (column >= 0 && key) units[column] = value.trim() || null
    if (column >= 0) last = line
  }
  if (!names.some((name) => name !== '')) return undefined
  return withSetpoints(readDeclared('qtlab', lines, { line: last, names, units }, options), swept)
}

/** Three comment lines: the parameters' names, their quoted labels, and the sweep's shape. */
export function readQcodesText(lines: string[], options: ReadOptions): FileTable | undefined {
  const head = lines.slice(0, 20).filter((line) => line.trim() !== '')
  const isShape = (line = ''): boolean => /^#[\d\s,;]+$/.test(line)
  const first = head.findIndex(
    (line, i) => line.startsWith('#') && /^#\s*"/.test(head[i + 1] ?? '') && isShape(head[i + 2]),
  )
  if (first < 0) return undefined
  const names = head[first]
    .slice(1)
    .trim()
    .split(/[\s,;]+/)
  const labels = splitCells(head[first + 1].slice(1).replace(/"[,;]"/g, '" "'), 'space')
  const units = names.map((_, column) => splitUnit(labels[column] ?? '').unit)
  const header = { line: lines.indexOf(head[first + 2]), names, units }
  const swept = names.map((name) => name.endsWith('_set'))
  return withSetpoints(readDeclared('qcodes-text', lines, header, options), swept)
}

function withSetpoints(table: FileTable, swept: boolean[]): FileTable {
  const columns = table.columns.map((column, i): FileColumn =>
    swept[i] ? { ...column, declared: 'setpoint' } : column,
  )
  return { ...table, columns }
}

function readDeclared(
  format: FormatName,
  lines: string[],
  header: Header,
  options: ReadOptions,
): FileTable {
  const grid = textGrid(lines, options.delimiter ?? detectDelimiter(lines, header.line + 1))
  const section = sectionBelow(grid, header.line)
  if (!section) throw noNumbers()
  const table = sectionTable(format, grid, { ...section, header }, options)
  return { ...table, options: { ...table.options, headerLine: undefined } }
}
