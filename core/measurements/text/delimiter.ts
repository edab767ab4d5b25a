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
  // With one column there is nothing to split, and a tab splits least.
  return BY_PREFERENCE[Math.max(found, 0)]
}

function score(line: string, delimiter: Delimiter): number {
  const cells = splitCells(line, delimiter)
  // A lone number counts for the tab, which is how one column is read.
  if (cells.length < 2 && (delimiter !== 'tab' || /[ ,]/.test(cells[0]))) return 0
  let sum = 0
  for (const cell of cells) {
    const digits = cell.replace(/\D/g, '').length
    const pieces = cell.split(/[\s;|]+/)
    const runTogether = pieces.length > 1 && pieces.every(isNumber)
    if (isNumber(cell) && !(runTogether && delimiter === 'comma')) sum += digits
    else if (runTogether) sum -= 2 * digits
  }
  // Any sentence with numbers in it splits at spaces.
  return delimiter === 'space' ? sum * (cells.filter(isNumber).length / cells.length) ** 2 : sum
}
