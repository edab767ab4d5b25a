import { strFromU8, unzipSync } from 'fflate'
import readWorkbook, { type Sheet } from 'read-excel-file/universal'
import { InputError } from '../../errors.ts'
import { checkFileSize, checkTableSize } from '../limits.ts'
import { choosePart } from '../parts.ts'
import type { ReadOptions, Table } from '../table.ts'
import type { Grid } from '../text/grid.ts'
import { noNumbers } from '../text/section-table.ts'
import { findSections } from '../text/sections.ts'
import { readDelimited, readGrid } from './delimited.ts'

export async function readXlsx(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const sheets = (await openWorkbook(bytes)).map(({ sheet, data }) => ({
    name: sheet,
    grid: sheetGrid(data),
  }))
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
  const most = Math.max(...sized.map(({ rows }) => rows))
  const { index, warnings } = choosePart(
    'sheet',
    parts,
    options.part,
    sized.findIndex(({ rows }) => rows >= most / 2),
  )
  const table = readGrid('xlsx', sized[index].grid, { ...options, part: undefined })
  return {
    ...table,
    warnings: [...warnings, ...table.warnings],
    options: { decimal: options.decimal, headerLine: table.options.headerLine, part: parts[index] },
    parts: parts.length > 1 ? parts : [],
  }
}

/** A text file that the spreadsheet did not split has each of its lines in one cell. */
function readTextInFirstColumn(grids: Grid[], options: ReadOptions): Table {
  const grid = grids.find(({ lines }) => lines.length > 0)
  if (!grid) throw noNumbers()
  return readDelimited([...grid.lines, ''], { ...options, part: undefined }, 'xlsx')
}

async function openWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    checkArchive(bytes)
    checkSheetSizes(bytes)
    return await readWorkbook(new Uint8Array(bytes).buffer)
  } catch (error) {
    if (error instanceof InputError) throw error
    throw new InputError(
      `The workbook is damaged and cannot be read (${(error as Error).message}).`,
    )
  }
}

/** Looks at the archive's index, before anything is unpacked. */
function checkArchive(bytes: Uint8Array): void {
  const names: string[] = []
  let unpackedSize = 0
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      names.push(name)
      unpackedSize += originalSize
      return false
    },
  })
  if (!names.includes('xl/workbook.xml'))
    throw new InputError(
      'The file is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    )
  checkFileSize(unpackedSize, 'The unpacked workbook')
}

/** The reader fills in every cell up to the furthest, so one stray cell can exhaust the memory. */
function checkSheetSizes(bytes: Uint8Array): void {
  const sheets = unzipSync(bytes, { filter: ({ name }) => /^xl\/worksheets\/[^/]+$/.test(name) })
  for (const xml of Object.values(sheets)) {
    let [rows, columns] = [0, 0]
    for (const [, letters, row] of strFromU8(xml).matchAll(/ r="([A-Z]*)(\d+)"/g)) {
      rows = Math.max(rows, Number(row))
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      )
    }
    checkTableSize(rows, Math.max(columns, 1))
  }
}

function sheetGrid(data: Sheet['data']): Grid {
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
