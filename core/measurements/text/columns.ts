import { splitUnit } from '../table/column-units.ts'
import { checkTableSize } from '../table/limits.ts'
import { columnLabel, countNumbers, type FileColumn } from '../table/file-table.ts'
import { excerpt, listLines } from './findings.ts'
import { extent, spreadLines, type Grid } from './grid.ts'
import { isMissingMarker, parseNumber, type DecimalRule } from '../../text/numbers.ts'
import { rowAligner } from './ragged-rows.ts'
import type { Section } from './sections.ts'

/** Turns a section's rows into columns, and warns of every cell that does not fit. */
export function readColumns(
  grid: Grid,
  section: Section,
  decimal: DecimalRule,
  warnings: string[],
): FileColumn[] {
  const { header, rows } = section
  const width = columnCount(grid, section, warnings)
  checkTableSize(rows.length, width)
  const values = Array.from({ length: width }, () => new Float64Array(rows.length).fill(NaN))
  const texts = values.map(() => [] as string[])
  const align = rowAligner(grid, section, width)
  const usualWidth = Math.min(width, section.shape.width)
  const short: number[] = []
  const long: number[] = []

  rows.forEach((line, row) => {
    let cells = grid.cells(line)
    if (cells.length !== width) {
      cells = align(cells, line) ?? cells
      if (cells.length < usualWidth) short.push(line)
      if (extent(cells) > width) long.push(line)
    }
    for (let column = 0; column < Math.min(width, cells.length); column++) {
      const cell = cells[column]
      if (cell === '') continue
      const value = parseNumber(cell, decimal)
      if (Number.isFinite(value)) values[column][row] = value
      else if (!isMissingMarker(cell)) texts[column][row] = cell
    }
  })

  if (short.length > 0)
    warnings.push(
      `Too few cells on ${listLines(short)}. ` +
        (grid.delimiter === 'space'
          ? 'Spaces do not show which are missing, so the cells were filled in from the left.'
          : 'The last columns were left empty there.'),
    )
  if (long.length > 0)
    warnings.push(
      `More cells than columns on ${listLines(long)}. The cells beyond column ${width - 1} were left out.`,
    )

  return values.map((numbers, index) => {
    const name = header?.names[index] || null
    const unit = header?.units?.[index] ?? (name === null ? null : splitUnit(name).unit)
    const column: FileColumn = { name, unit, values: numbers }
    if (header?.notes?.[index]) column.note = excerpt(header.notes[index])
    const textRows = Object.keys(texts[index]).map(Number)
    if (textRows.length === 0) return column
    if (!section.shape.numeric[index] && textRows.length > countNumbers(numbers))
      return asText(column, texts[index])
    warnings.push(
      `No number in "${columnLabel(column, index)}" on ${listLines(textRows.map((row) => rows[row]))}, ` +
        `such as "${excerpt(texts[index][textRows[0]])}". Those cells were left empty.`,
    )
    return column
  })
}

function asText(column: FileColumn, texts: string[]): FileColumn {
  const text = Array.from(
    column.values,
    (value, row) => texts[row] ?? (Number.isNaN(value) ? null : String(value)),
  )
  return { ...column, text }
}

function columnCount(grid: Grid, { header, rows, shape }: Section, warnings: string[]): number {
  if (!header) return rows.reduce((widest, line) => Math.max(widest, extent(grid.cells(line))), 0)
  const named = header.names.length
  if (shape.width > named) {
    warnings.push(
      `The header on line ${header.line + 1} names ${named} columns, but the rows have ` +
        `${shape.width}. The names were given to the first ${named}: check that they fit.`,
    )
  } else if (shape.paddedWidth < named && !hasOptionalEnd(header.names)) {
    const full = spreadLines(0, rows.length, 200).some(
      (row) => grid.cells(rows[row]).length >= named,
    )
    if (!full)
      warnings.push(
        `The header on line ${header.line + 1} names ${named} columns, but the rows have ` +
          `${shape.paddedWidth}. The last columns were left empty: check that the names fit.`,
      )
  }
  return Math.max(named, shape.width)
}

/** Whether rows may end early: before a last column of comments, or a PPMS's unused "Map" channels. */
function hasOptionalEnd(names: string[]): boolean {
  return /^(?:comments?|Map \d+ \(.*\))$/i.test(names.at(-1)!)
}
