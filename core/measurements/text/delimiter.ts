import type { Delimiter } from '../table/file-table.ts'
import { commentText, splitCells, spreadLines } from './grid.ts'
import { isNumber } from '../../text/numbers.ts'

// Commas and spaces also occur inside cells, so they come last.
const BY_PREFERENCE: Delimiter[] = ['tab', 'semicolon', 'bar', 'comma', 'space']
const SAMPLED_LINES = 300
const SAMPLED_CHARACTERS = 2000
const GOOD_ENOUGH = 0.6

/** The delimiter under which the most digits fall into cells that are numbers. */
export function detectDelimiter(lines: string[], from = 0): Delimiter {
  const sample = spreadLines(from, lines.length, SAMPLED_LINES)
    .map((line) => lines[line].slice(0, SAMPLED_CHARACTERS))
    .filter((line) => commentText(line, 'semicolon') === undefined)
  const scores = BY_PREFERENCE.map((delimiter) =>
    sample.reduce((sum, line) => sum + score(line, delimiter), 0),
  )
  const best = Math.max(...scores)
  const found = scores.findIndex((value) => value > 0 && value >= GOOD_ENOUGH * best)
  // A file of one column has no delimiter. The tab stands in, since no number contains one.
  return BY_PREFERENCE[Math.max(found, 0)]
}

function score(line: string, delimiter: Delimiter): number {
  const cells = splitCells(line, delimiter)
  // A line with a single number scores only for the tab, which stands in for no delimiter.
  if (cells.length < 2 && (delimiter !== 'tab' || /[ ,]/.test(cells[0]))) return 0
  let sum = 0
  for (const cell of cells) {
    const digits = cell.replace(/\D/g, '').length
    const pieces = cell.split(/[\s;|]+/)
    const runTogether = pieces.length > 1 && pieces.every(isNumber)
    if (isNumber(cell) && !(runTogether && delimiter === 'comma')) sum += digits
    else if (runTogether) sum -= 2 * digits
  }
  // Prose splits at spaces too, so there a line counts only as far as its cells are numbers.
  return delimiter === 'space' ? sum * (cells.filter(isNumber).length / cells.length) ** 2 : sum
}
