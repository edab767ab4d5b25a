import { extent, type Grid } from './grid.ts'
import { kindOf, parseNumber } from '../../text/numbers.ts'

const COMPARED_ROWS = 20
const ENOUGH_ROWS = 5
const SUSPICIOUS_JUMP = 100

/**
 * Whether the last row was cut off while it was written. "1.5e-0" for 1.5e-06 is a valid number
 * and a million times too large, so the last cell is compared with those above it.
 */
export function judgeLastRow(grid: Grid, rows: number[]): 'whole' | 'doubtful' | 'cut' {
  if (rows.length < 2 || !grid.delimiter) return 'whole'
  const line = rows.at(-1)!
  const cells = grid.cells(line)
  const above = rows.slice(-COMPARED_ROWS - 1, -1).map((row) => grid.cells(row))
  const unterminated = grid.unterminated && line === grid.lines.length - 1
  const short = above.every((row) => extent(row) > cells.length)
  if (unterminated && short) return 'cut'
  if (!unterminated && !short) return 'whole'

  const last = cells.at(-1)!
  const others = above
    .map((row) => row[cells.length - 1] ?? '')
    .filter((cell) => kindOf(cell) === 'number')
  if (others.length < above.length / 2) return 'whole'
  if (last === '') return unterminated && others.length === above.length ? 'doubtful' : 'whole'
  if (kindOf(last) === 'text' || /^[+-]$/.test(last)) return 'cut'
  if (kindOf(last) === 'marker') return 'whole'
  if (lostItsExponent(last, others) || breaksFixedFormat(last, others)) return 'cut'
  if (!unterminated) return 'whole'
  const shortest = Math.min(...others.map(unsignedLength))
  if (
    others.length >= ENOUGH_ROWS &&
    unsignedLength(last) <= shortest - 3 &&
    parseNumber(last) !== 0
  )
    return 'cut'
  return others.some((cell) => unsignedLength(cell) > unsignedLength(last)) ? 'doubtful' : 'whole'
}

function unsignedLength(cell: string): number {
  return cell.replace(/^[+-]/, '').length
}

function lostItsExponent(last: string, others: string[]): boolean {
  const size = (cell: string): number => Math.abs(parseNumber(cell))
  const hasExponent = (cell: string): boolean => /[eEdD]-/.test(cell)
  return (
    others.some(hasExponent) &&
    !/[eEdD]-0*[1-9]\d$|[eEdD]-0+[1-9]$/.test(last) &&
    size(last) > SUSPICIOUS_JUMP * Math.max(...others.map(size))
  )
}

/** Every cell above has the same count of characters after its decimal mark, and this has fewer. */
function breaksFixedFormat(last: string, others: string[]): boolean {
  const tail = (cell: string): number => /[.,](.*)$/.exec(cell)?.[1].length ?? 0
  const usual = tail(others[0])
  const regular = others.every((cell) => tail(cell) === usual)
  const telling = others.length >= ENOUGH_ROWS ? usual >= 2 : others.length >= 2 && usual >= 4
  return regular && telling && tail(last) < usual
}
