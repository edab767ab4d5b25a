import { choosePart } from '../table/parts.ts'
import type { ReadOptions, FileTable } from '../table/file-table.ts'
import type { Grid } from '../text/grid.ts'
import { noNumbers } from '../text/section-table.ts'
import { findSections } from '../text/sections.ts'
import { readDelimited, readGrid } from './delimited.ts'
import { openWorkbook, type Worksheet } from './xlsx-archive.ts'

export async function readXlsx(bytes: Uint8Array, options: ReadOptions): Promise<FileTable> {
  const workbook = await openWorkbook(bytes)
  const sheets = workbook.sheets.map(({ rows, ...sheet }) => ({ ...sheet, grid: sheetGrid(rows) }))
  const sized = sheets
    .map((sheet) => ({
      ...sheet,
      rows: findSections(sheet.grid).reduce((sum, { rows }) => sum + rows.length, 0),
    }))
    .filter(({ rows }) => rows > 0)
  if (sized.length === 0)
    return readTextInFirstColumn(
      sheets.map(({ grid }) => grid),
      options,
    )
  const parts = sized.map(({ name }) => name)
  // A cover sheet may hold a few numbers; the first sheet of real size is the likely one.
  const likely = sized.every(({ hidden }) => hidden) ? sized : sized.filter(({ hidden }) => !hidden)
  const most = Math.max(...likely.map(({ rows }) => rows))
  const { index, warnings } = choosePart(
    'sheet',
    parts,
    options.part,
    sized.findIndex((sheet) => likely.includes(sheet) && sheet.rows >= most / 2),
  )
  const table = readGrid('xlsx', sized[index].grid, { ...options, part: undefined })
  return {
    ...table,
    warnings: [...warnings, ...workbook.warnings, ...table.warnings],
    options: { decimal: options.decimal, headerLine: table.options.headerLine, part: parts[index] },
    parts: parts.length > 1 ? parts : [],
  }
}

/** A text file that the spreadsheet did not split has each of its lines in one cell. */
function readTextInFirstColumn(grids: Grid[], options: ReadOptions): FileTable {
  const grid = grids.find(({ lines }) => lines.length > 0)
  if (!grid) throw noNumbers()
  return readDelimited([...grid.lines, ''], { ...options, part: undefined }, 'xlsx')
}

function sheetGrid(data: Worksheet['rows']): Grid {
  const rows = data.map((row) => row.map(cellText))
  return {
    lines: rows.map((row) => row.join('\t')),
    cells: (line) => [...rows[line]],
    unterminated: false,
  }
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '' : cell.toISOString()
  // A stored 1.234 is certain, so it must not look like text that separates thousands.
  if (typeof cell === 'number') return String(cell).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0')
  return String(cell ?? '').trim()
}
