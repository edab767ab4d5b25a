import { commentText, extent, spreadLines, type Grid } from './grid.ts'
import { kindOf, type CellKind } from '../../text/numbers.ts'

/** What the typical row looks like. */
export interface RowShape {
  /** By column: whether it holds numbers. */
  numeric: boolean[]
  /** The usual count of cells, without and with the empty ones at the end. */
  width: number
  paddedWidth: number
  /** The first cell is a date or a time. */
  stamped?: boolean
}

const SAMPLED_CELLS = 40_000
const SAMPLED_LINES = 400
const STARTS_WITH_WORD = /^\p{L}/u

/**
 * Lets the lines vote on the shape of a row. Settings above the data hold numbers too, so a line
 * counts for more when it comes late, holds many numbers, and does not start with a word.
 */
export function voteOnShape(grid: Grid, from: number, to: number): RowShape | undefined {
  const votes: number[] = []
  let stamps = 0
  const widths = new Map<number, number>()
  const paddedWidths = new Map<number, number>()
  const middle = grid.lines[(from + to) >> 1] ?? ''
  const count = Math.max(20, Math.min(SAMPLED_LINES, (10 * SAMPLED_CELLS) / (middle.length + 1)))
  const voters = spreadLines(from, to, Math.floor(count))
    .filter((line) => commentText(grid.lines[line], grid.delimiter) === undefined)
    .map((line) => ({ line, cells: grid.cells(line) }))
  for (const { line, cells } of voters) {
    const kinds = cells.map(kindOf)
    const numbers = kinds.filter((kind) => kind === 'number').length
    const labelled = kinds[0] === 'text' && STARTS_WITH_WORD.test(cells[0])
    const weight = (Math.min(numbers, 4) * (labelled ? 0.05 : 1) * (line - from + 1)) / (to - from)
    if (weight === 0) continue
    stamps += kinds[0] === 'text' && /^\d/.test(cells[0]) ? weight : -weight
    kinds.forEach((kind, column) => (votes[column] = (votes[column] ?? 0) + weight * VOTE[kind]))
    widths.set(extent(cells), (widths.get(extent(cells)) ?? 0) + weight)
    paddedWidths.set(cells.length, (paddedWidths.get(cells.length) ?? 0) + weight)
  }
  if (!votes.some((vote) => vote > 0)) return undefined
  return {
    numeric: votes.map((vote) => vote > 0),
    width: winner(widths),
    paddedWidth: winner(paddedWidths),
    stamped: stamps > 0,
  }
}

const VOTE: Record<CellKind, number> = { number: 1, marker: 0.1, empty: 0, text: -0.5 }

function winner(votes: Map<number, number>): number {
  return [...votes].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0]
}

/**
 * Whether a line is a row of data. A word where the first number belongs marks a setting, a
 * header or a summary such as "Mean"; one further along is only a bad cell.
 */
export function isRow(cells: string[], shape: RowShape): boolean {
  if (shape.stamped && STARTS_WITH_WORD.test(cells[0] ?? '')) return false
  let other = false
  for (let column = 0; column < cells.length; column++) {
    if (cells[column] === '') continue
    const kind = kindOf(cells[column])
    if (shape.numeric[column]) {
      if (kind === 'text') return false
      // Dashes may mark a missing value, but also a ruled line or a column without a unit.
      if (/^[-–—]+$/.test(cells[column])) continue
      return true
    }
    // A row may fill only columns that the sampled rows left empty.
    other ||= kind === 'number'
  }
  return other || (!!shape.stamped && cells.length >= shape.paddedWidth && /^\d/.test(cells[0]))
}
