import Papa from 'papaparse'
import { DELIMITERS, type Delimiter } from '../table/file-table.ts'

/** Lines of cells: what a text file and a spreadsheet have in common. Lines count from 0. */
export interface Grid {
  lines: string[]
  /** Undefined for a spreadsheet. */
  delimiter?: Delimiter
  /** The trimmed cells of a line. */
  cells(line: number): string[]
  /** True where the last line has no line end, and so may have been cut off. */
  unterminated: boolean
  /** Of the rules by which it is read. */
  edition?: number
}

// A spreadsheet's error value, such as #N/A, does not start a comment.
const COMMENT_MARK = /^\s*"?(?:#(?!N\/A|DIV\/0!|VALUE!|REF!|NUM!|NAME\?)#*|%+|\/\/+|!+|;+)/
const SPACED_CELL = /"([^"]*)"(?=\s|$)|[^ \t]+/g
const MAX_LINES_IN_A_CELL = 20

/** The text of a comment line, or undefined for any other line. */
export function commentText(line: string, delimiter?: Delimiter): string | undefined {
  const mark = COMMENT_MARK.exec(line)?.[0]
  if (mark === undefined || (delimiter === 'semicolon' && mark.endsWith(';'))) return undefined
  return (mark.includes('"') ? '"' : '') + line.slice(mark.length)
}

export function splitCells(line: string, delimiter: Delimiter): string[] {
  if (delimiter === 'space') {
    if (line.includes('"')) return [...line.matchAll(SPACED_CELL)].map((m) => m[1] ?? m[0])
    return line.trim().split(/[ \t]+/)
  }
  const mark = DELIMITERS[delimiter]
  const cells = (line.includes('"') && splitQuoted(line, mark)) || line.split(mark)
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim()
  return cells
}

function splitQuoted(line: string, delimiter: string): string[] | undefined {
  const tight = line.replaceAll(`${delimiter} "`, `${delimiter}"`).trimEnd() + trailingTabs(line)
  const parser = new Papa.Parser({ delimiter, newline: '\r' })
  const { data, errors } = parser.parse(tight, 0, false) as Papa.ParseResult<string[]>
  return errors.length === 0 ? data[0] : undefined
}

function trailingTabs(line: string): string {
  return line.slice(line.trimEnd().length).replace(/[^\t]/g, '')
}

export function textGrid(allLines: string[], delimiter: Delimiter): Grid {
  const lines = delimiter === 'space' ? allLines : joinQuotedLines(allLines, DELIMITERS[delimiter])
  return {
    lines,
    delimiter,
    cells: (line) => splitCells(withoutTrailingComment(lines[line]), delimiter),
    unterminated: lines.at(-1)!.trim() !== '',
  }
}

function withoutTrailingComment(line: string): string {
  const at = line.indexOf(' # ')
  return at > 0 && /^[\d\s.,;eEdD+-]+$/.test(line.slice(0, at)) ? line.slice(0, at) : line
}

/** Moves the rest of a quoted cell with line breaks up to its first line. Line numbers stay. */
function joinQuotedLines(lines: string[], mark: string): string[] {
  const unbalanced = (line: string): boolean =>
    line.includes('"') && line.split('"').length % 2 === 0
  let joined = lines
  for (let first = 0; first < lines.length; first++) {
    if (!unbalanced(lines[first]) || !`${mark}${lines[first]}`.includes(`${mark}"`)) continue
    const following = lines.slice(first + 1, first + MAX_LINES_IN_A_CELL)
    const count = following.findIndex(unbalanced) + 1
    if (count === 0 || !`${following[count - 1]}${mark}`.includes(`"${mark}`)) continue
    if (joined === lines) joined = lines.slice()
    joined[first] = lines.slice(first, first + count + 1).join('\n')
    joined.fill('', first + 1, first + count + 1)
    first += count
  }
  return joined
}

/** How many cells a line has, not counting empty ones at its end. */
export function extent(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1
}

/** Up to `count` evenly spread line numbers from `from` up to `to`, in order. */
export function spreadLines(from: number, to: number, count: number): number[] {
  const length = Math.max(0, Math.min(count, to - from))
  const stride = (to - from) / length
  // Some files alternate two kinds of row. An even stride would meet only one, hence the shift.
  return Array.from({ length }, (_, i) => from + Math.floor(i * stride) + (stride >= 3 ? i % 3 : 0))
}
