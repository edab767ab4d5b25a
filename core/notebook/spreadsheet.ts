/** Rows of cells as text for a spreadsheet. */
import Papa from 'papaparse'

export type Cell = string | number | undefined

/** Text that a spreadsheet would run as a formula. A negative number is none. */
const FORMULA_START = /^(?!-[\d.]+(e-?\d+)?$)\s*[=+\-@]/

/** Text on one line, which a spreadsheet will not run. Many readers take a line for a row. */
export function inert(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ')
  return FORMULA_START.test(line) ? `'${line}` : line
}

export function delimited(rows: Cell[][], delimiter: ',' | '\t'): string {
  const cells = rows.map((row) =>
    Array.from(row, (cell) => (typeof cell === 'string' ? inert(cell) : cell)),
  )
  return `${Papa.unparse(cells, { delimiter })}\r\n`
}

/** Spreadsheets need the byte-order mark to read µ and Ω. */
export const csvFile = (rows: Cell[][]): string => `\ufeff${delimited(rows, ',')}`
