import { extent, type Grid } from './grid.ts'
import type { Section } from './sections.ts'

/** Puts the cells of an irregular row in their columns, where the file shows which those are. */
export type RowAligner = (cells: string[], line: number) => string[] | undefined

/** Between spaces an empty cell leaves no delimiter, only a gap. */
export function rowAligner(grid: Grid, section: Section, width: number): RowAligner {
  if (grid.delimiter !== 'space') return () => undefined
  const fullRow = section.rows.slice(0, 1000).find((line) => grid.cells(line).length === width)
  if (fullRow === undefined) return () => undefined
  const model = grid.lines[fullRow]
  const columns = spans(model)
  const singleSpaced = !/^ | {2}|\t/.test(model.trimEnd())
  return (cells, line) => {
    if (cells.length >= width) return undefined
    const text = grid.lines[line]
    const pieces = text.split(/[ \t]/)
    if (pieces.length === width && (singleSpaced || text.includes('\t'))) return pieces
    if (singleSpaced) return undefined
    const placed = Array<string>(width).fill('')
    for (const [index, { start, end }] of spans(text).entries()) {
      const under = columns.flatMap((column, i) =>
        start < column.end && end > column.start ? i : [],
      )
      if (under.length !== 1 || placed[under[0]] !== '') return undefined
      placed[under[0]] = cells[index] ?? ''
    }
    return placed
  }
}

function spans(line: string): { start: number; end: number }[] {
  return [...line.matchAll(/\S+/g)].map(({ index, 0: text }) => ({
    start: index,
    end: index + text.length,
  }))
}

/** Whether runs of tabs only line the columns up, as in a table that was typed by hand. */
export function tabsOnlyAlign(grid: Grid, section: Section): boolean {
  if (grid.delimiter !== 'tab' || !section.header) return false
  const { names } = section.header
  const filled = (cells: string[]): number => cells.filter((cell) => cell !== '').length
  const rows = section.rows.slice(0, 200).map((line) => grid.cells(line))
  const unnamed = (cells: string[]): boolean =>
    cells.slice(1, extent(cells)).some((cell, i) => cell !== '' && !names[i + 1])
  return rows.every((cells) => filled(cells) === filled(names)) && rows.some(unnamed)
}

/** The column of a date whose time follows after a space, where one name stands for both. */
export function splitTimeStamp(grid: Grid, { header, shape, rows }: Section): number | undefined {
  if (grid.delimiter !== 'space' || header?.names.length !== shape.width - 1) return undefined
  const cells = grid.cells(rows[0])
  const column = cells.findIndex(
    (cell, i) => /^\d+([-/.])\w+\1\d+$/.test(cell) && /^\d+:\d\d/.test(cells[i + 1] ?? ''),
  )
  return column < 0 ? undefined : column
}
