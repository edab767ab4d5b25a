import { splitUnit } from '../table/column-units.ts'
import { commentText, extent, type Grid } from './grid.ts'
import { findHeader, headerOn, namesOn, type Header } from './header.ts'
import { isNumber, kindOf, parseNumber } from '../../text/numbers.ts'
import { isRow, voteOnShape, type RowShape } from './shape.ts'

/** One table of a file: its header, and the lines from `from` up to `to` that hold its rows. */
export interface Section {
  header?: Header
  shape: RowShape
  from: number
  to: number
  /** The lines that are rows. */
  rows: number[]
}

const MAX_SECTIONS = 200
const FEW_ROWS = 3
const STARTS_AS_NUMBER = /^\s*[+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?(?:[,;\t|]|$)/
const STARTS_AS_SPACED_NUMBER = /^\s*[+-]?\d+(?:[.,]\d+)?(?:[eEdD][+-]?\d+)?\s/

export function rowLines(grid: Grid, from: number, to: number, shape: RowShape): number[] {
  const rows: number[] = []
  const opening = grid.delimiter === 'space' ? STARTS_AS_SPACED_NUMBER : STARTS_AS_NUMBER
  for (let line = from; line < to; line++) {
    const text = grid.lines[line]
    // Most lines are settled without splitting them.
    if (shape.numeric[0] && opening.test(text)) rows.push(line)
    else if (commentText(text, grid.delimiter) === undefined && isRow(grid.cells(line), shape))
      rows.push(line)
  }
  return rows
}

/** The section below a header whose line is known; -1 stands for no header. */
export function sectionBelow(
  grid: Grid,
  headerLine: number,
  to = grid.lines.length,
): Section | undefined {
  const from = headerLine + 1
  const shape = voteOnShape(grid, from, to)
  if (!shape) return undefined
  const header = headerLine < 0 ? undefined : headerOn(grid, headerLine, shape)
  return { header, shape, from, to, rows: rowLines(grid, from, to, shape) }
}

/** The tables in the lines from `from` on. A header that only repeats starts no new one. */
export function findSections(grid: Grid, from = 0): Section[] {
  const to = grid.lines.length
  const shape = voteOnShape(grid, from, to)
  if (!shape) return []
  const rows = rowLines(grid, from, to, shape)
  if (rows.length === 0) return []

  const sections: Section[] = [
    { header: openingHeader(grid, from, rows, shape), shape, from, to, rows: [] },
  ]
  for (const [index, line] of rows.entries()) {
    const current = sections.at(-1)!
    const gap = index === 0 ? line : rows[index - 1] + 1
    if (gap < line && sections.length < MAX_SECTIONS) {
      const next = sectionAfterGap(grid, current, gap, line)
      if (next) sections.push(next)
    }
    sections.at(-1)!.rows.push(line)
  }
  // A few bare numbers above a header are settings.
  if (
    sections.length > 1 &&
    !sections[0].header &&
    sections[0].rows.length <= FEW_ROWS &&
    sections[0].rows.length < sections[1].rows.length &&
    sections[0].rows.every((line) => !fillsRow(grid.cells(line), shape))
  )
    sections.shift()
  return sections.length === 1 && sections[0].from === from
    ? sections
    : sections.map((section) => reshaped(grid, section))
}

function fillsRow(cells: string[], shape: RowShape): boolean {
  return (
    extent(cells) >= shape.width &&
    cells.every((cell, i) => !shape.numeric[i] || kindOf(cell) !== 'text')
  )
}

/** The header above the first row. Takes from `rows` the first lines that only look like rows. */
function openingHeader(
  grid: Grid,
  from: number,
  rows: number[],
  shape: RowShape,
): Header | undefined {
  const header = findHeader(grid, from, rows[0], shape)
  if (header || rows.length < 3) return header
  // A line with one number in it may be a count of points, or a title that starts with a number.
  const isTitle = (cells: string[]): boolean =>
    !fillsRow(cells, shape) && cells.filter(isNumber).length === 1
  if (shape.width > 1 && isTitle(grid.cells(rows[0])) && fillsRow(grid.cells(rows[1]), shape))
    rows.shift()
  const above = findHeader(grid, from, rows[0], shape)
  if (above) return above

  // A map whose first row is its axis leaves the corner empty.
  const [corner, ...axis] = grid.cells(rows[0])
  const steps = axis.slice(1).map((cell, i) => Math.sign(parseNumber(cell) - parseNumber(axis[i])))
  const isAxis = steps.length > 0 && steps.every((step) => step !== 0 && step === steps[0])
  if (corner !== '' || !isAxis || rows.slice(1, 100).some((line) => grid.cells(line)[0] === ''))
    return undefined
  return { line: rows.shift()!, names: [corner, ...axis] }
}

function sectionAfterGap(
  grid: Grid,
  current: Section,
  gap: number,
  row: number,
): Section | undefined {
  const cells = grid.cells(row)
  const shape = { numeric: cells.map(isNumber), width: extent(cells), paddedWidth: cells.length }
  const header = findHeader(grid, gap, row, shape)
  if (!header || header.names.some(isNumber) || repeats(grid, header.line, current))
    return undefined
  const before = current.header?.names
  const followsSettings = current.rows.length <= FEW_ROWS && !before
  const namesColumns =
    header.names.length >= shape.width &&
    new Set(header.names).size > 1 &&
    (header.units !== undefined ||
      header.names.some((name) => before?.includes(name) || splitUnit(name).unit !== null) ||
      shape.paddedWidth !== grid.cells(gap - 1).length)
  if (!followsSettings && !namesColumns) return undefined
  const next = { header, shape, from: gap, to: current.to, rows: [] }
  current.to = gap
  return next
}

/** Whether a line says again what the section's header says. */
export function repeats(grid: Grid, line: number, section: Section): boolean {
  const { header, shape } = section
  if (!header) return false
  const same = (other: number): boolean => grid.lines[other].trim() === grid.lines[line].trim()
  if (same(header.line) || header.otherLines?.some(same)) return true
  return namesOn(grid, line, shape).join('\t') === header.names.join('\t')
}

/** Each of several tables has its own shape, which the vote over the whole file did not see. */
function reshaped(grid: Grid, section: Section): Section {
  const shape = voteOnShape(grid, section.rows[0], section.to) ?? section.shape
  const first = (section.header?.line ?? section.from - 1) + 1
  return { ...section, shape, rows: rowLines(grid, first, section.to, shape) }
}
