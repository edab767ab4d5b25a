import { AmbiguousFileError } from '../table/ambiguity.ts'
import type { Grid } from './grid.ts'
import {
  decimalEvidence,
  isNumber,
  parseNumber,
  type DecimalMark,
  type DecimalRule,
} from '../../text/numbers.ts'

interface Example {
  cell: string
  line: number
}
type Evidence = Record<DecimalMark, Partial<Record<'sure' | 'unsure' | 'grouped', Example>>>

/** Tells the decimal mark from the rows, and refuses to guess what "1,234" alone means. */
export function detectDecimal(grid: Grid, rows: number[], warnings: string[]): DecimalRule {
  if (!commasMayBeInCells(grid, rows)) return 'point'
  const { point, comma } = gatherEvidence(grid, rows)
  if (point.grouped && !comma.grouped && !comma.sure) return 'point'
  if (comma.grouped && !point.grouped && !point.sure) return 'comma'
  if (!comma.sure && !comma.unsure && !comma.grouped) return 'point'

  const commaIsDecimal = comma.sure ?? comma.grouped
  const pointIsDecimal = point.sure ?? point.grouped
  if (commaIsDecimal && pointIsDecimal) {
    const unsure = comma.unsure ?? point.unsure
    if (unsure && (comma.grouped || point.grouped)) throw ambiguity(unsure)
    warnings.push(
      `The file mixes decimal commas (${quote(commaIsDecimal)}) and decimal points ` +
        `(${quote(pointIsDecimal)}). Both were read as decimal marks.`,
    )
    return 'either'
  }
  if (point.unsure && !pointIsDecimal) throw ambiguity(comma.unsure ?? point.unsure)
  // Semicolons separate cells where the comma is taken for decimals.
  if (commaIsDecimal || (grid.delimiter === 'semicolon' && !pointIsDecimal)) return 'comma'
  throw ambiguity(comma.unsure!)
}

function commasMayBeInCells(grid: Grid, rows: number[]): boolean {
  const sign = grid.delimiter === 'comma' ? '"' : ','
  return rows.some((line) => grid.lines[line].includes(sign))
}

function gatherEvidence(grid: Grid, rows: number[]): Evidence {
  const evidence: Evidence = { point: {}, comma: {} }
  for (const line of rows) {
    // Once the comma is certain, only a point can add anything.
    if (evidence.comma.sure && !grid.lines[line].includes('.')) continue
    for (const cell of grid.cells(line)) {
      const found = decimalEvidence(cell)
      if (!found || evidence[found.mark][found.strength] || !isNumber(cell)) continue
      evidence[found.mark][found.strength] = { cell, line }
    }
  }
  return evidence
}

function quote({ cell, line }: Example): string {
  return `"${cell}" on line ${line + 1}`
}

function ambiguity(example: Example): AmbiguousFileError {
  return new AmbiguousFileError(
    `In ${quote(example)}, the mark may stand before decimals or between thousands.`,
    (['comma', 'point'] as const).map((decimal) => ({
      label: `decimal ${decimal}: ${example.cell} is ${parseNumber(example.cell, decimal)}`,
      options: { decimal },
    })),
  )
}
