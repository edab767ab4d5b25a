import { quantityFromName } from '../quantities.ts'
import type { Delimiter } from '../table/file-table.ts'
import { mayBeUnit, splitUnit, withoutBrackets } from '../table/column-units.ts'
import { commentText, extent, splitCells, type Grid } from './grid.ts'
import { isNumber } from '../../text/numbers.ts'
import type { RowShape } from './shape.ts'

export interface Header {
  line: number
  names: string[]
  /** From a row of their own, or from what the format declares. */
  units?: (string | null)[]
  /** From a row of comments. */
  notes?: string[]
  /** Lines below the names that belong to the header. */
  otherLines?: number[]
}

interface Candidate {
  line: number
  names: string[]
  score: number
}

const SEARCHED_LINES = 40
const RULE = /^[\s\-=_*+|,;#]*$/
const NO_UNIT = /^(?:|-+|1|none|n\/a|a\.? ?u\.?|arb\.?(?: ?units?)?|\(\)|\[\])$/i
const OTHER_DELIMITERS: Delimiter[] = ['tab', 'semicolon', 'comma', 'bar']

/** Finds the column names among the lines from `from` up to the first row. */
export function findHeader(
  grid: Grid,
  from: number,
  firstRow: number,
  shape: RowShape,
): Header | undefined {
  const candidates: Candidate[] = []
  let distance = 0
  for (let line = firstRow - 1; line >= Math.max(from, firstRow - SEARCHED_LINES); line--) {
    if (RULE.test(grid.lines[line])) continue
    const names = namesOn(grid, line, shape)
    const commented = commentText(grid.lines[line], grid.delimiter) !== undefined
    const score = plausibility(names, shape, grid.delimiter, commented)
    candidates.push({ line, names, score: score - distance })
    distance += commented ? 0.1 : 0.6
  }
  for (const [index, below] of candidates.slice(0, 3).entries()) {
    const above = candidates[index + 1]
    if (above && above.score > 0 && areUnitsOf(below.names, above.names, grid)) {
      const otherLines = candidates.slice(0, index + 1).map(({ line }) => line)
      return { line: above.line, names: above.names, units: unitsIn(below.names), otherLines }
    }
  }
  const best = candidates.reduce((a, b) => (b.score > a.score ? b : a), candidates[0])
  return best?.score > 0 ? { line: best.line, names: best.names } : undefined
}

/** The header whose names are on a given line, with a row of units below it if there is one. */
export function headerOn(grid: Grid, line: number, shape: RowShape): Header {
  const names = namesOn(grid, line, shape)
  const below = line + 1 < grid.lines.length ? namesOn(grid, line + 1, shape) : []
  if (!areUnitsOf(below, names, grid)) return { line, names }
  return { line, names, units: unitsIn(below), otherLines: [line + 1] }
}

/** A line's cells, split in whichever way gives one name for each column. */
export function namesOn(grid: Grid, line: number, shape: RowShape): string[] {
  const comment = commentText(grid.lines[line], grid.delimiter)
  const text = (comment ?? grid.lines[line]).replace(/^\s*(?:columns?|fields)\s*:\s*/i, '')
  const delimiter = grid.delimiter
  const own = delimiter
    ? delimiter === 'space'
      ? words(text)
      : splitCells(text, delimiter)
    : grid.cells(line).map((cell, i) => (i === 0 ? (commentText(cell) ?? cell).trim() : cell))
  // The comment mark may stand in a cell of its own.
  if (comment !== undefined && own[0] === '' && extent(own) > shape.width) own.shift()
  const names = own.slice(0, extent(own))
  if (!delimiter || (delimiter !== 'space' && (names.length > 1 || shape.width === 1))) return names
  const atUnits = text.trim().split(/(?<=[)\]])\s+(?![([])/)
  const splits = [
    ...OTHER_DELIMITERS.map((other) => splitCells(text.trim(), other)),
    text.trim().split(/\s{2,}|\t/),
    atUnits,
    words(text),
  ]
  const fitting = splits.find((split) => split.length === shape.width && shape.width > 1)
  if (fitting) return fitting
  if (shape.width === 1 && text.trim()) return [text.trim()]
  // Where names hold spaces, only those that end in a unit can be told apart.
  return names.length > shape.paddedWidth + 1
    ? atUnits.filter((name) => /[)\]]$/.test(name))
    : names
}

/** Splits at spaces, but keeps a unit with its name: "T (K)  R / Ohm". */
function words(text: string): string[] {
  const found = text.slice(0, 100_000).match(/"[^"]*"|(?:[([][^()[\]]{0,40}[)\]]|\S)+/g) ?? []
  if (found.every((word) => /^[([]/.test(word))) return found
  const names: string[] = []
  for (const word of found) {
    const continues = /^[([/]/.test(word) || names.at(-1)?.endsWith(' /')
    if (continues && names.length > 0) names[names.length - 1] += ` ${word}`
    else names.push(word.replace(/^"(.*)"$/, '$1'))
  }
  return names
}

function plausibility(
  names: string[],
  shape: RowShape,
  delimiter: Delimiter | undefined,
  commented: boolean,
): number {
  const filled = names.filter((name) => name !== '')
  const numbers = filled.filter(isNumber).length
  const withUnits = filled.filter((name) => splitUnit(name).unit !== null).length
  // Between spaces, a date and its time are two cells under one name.
  const fewest = shape.width - (shape.stamped && delimiter === 'space' ? 1 : 0)
  const fits = names.length >= fewest && names.length <= shape.paddedWidth
  // A short line with a number is a setting, such as "Gain 100". In a longer one, numbers may be
  // the names of columns, such as the temperature of each.
  if (numbers > 0 && (!fits || filled.length < 3 || numbers === filled.length)) return -Infinity
  if (filled.length < Math.min(2, shape.width) && !(fits && names[0] === '')) return -Infinity
  if (filled[0]?.endsWith(':') || (filled.length > 1 && filled.includes('='))) return -Infinity
  // A comment or a sentence splits into cells too, so it needs the right count of them, or units.
  const prose = delimiter === 'space' || commented
  if (!fits && prose && withUnits < 2) return -Infinity
  const fit = fits ? 4 : names.length > shape.width ? 3 : 1
  const named = filled.some((name) => quantityFromName(splitUnit(name).label))
  return fit + Math.min(withUnits, 2) + (named ? 1 : 0) - (numbers ? 3 : 0) - (commented ? 0.5 : 0)
}

function areUnitsOf(cells: string[], names: string[], { edition }: Grid): boolean {
  const units = cells.filter((cell) => !NO_UNIT.test(cell))
  if (units.length === 0 || cells.length > names.length + 1) return false
  if (units.every((cell) => withoutBrackets(cell) !== cell)) return true
  const known = units.filter((cell) => mayBeUnit(withoutBrackets(cell), edition))
  if (known.length < units.length / 2 || units.some((cell) => isNumber(cell) || cell.length > 16))
    return false
  if (units.some((cell) => !known.includes(cell) && quantityFromName(splitUnit(cell).label)))
    return false
  // "T" and "V" are names as well as units, so they need real names above them.
  return known.some((cell) => !/^[TVGSH]$/.test(cell)) || names.some(quantityFromName)
}

function unitsIn(cells: string[]): (string | null)[] {
  return cells.map((cell) => (/^[-–]*$/.test(withoutBrackets(cell)) ? null : withoutBrackets(cell)))
}
