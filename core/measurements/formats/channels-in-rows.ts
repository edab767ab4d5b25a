// numpy.savetxt(file, [I, V]) writes each channel as one long row.
import { InputError } from '../../errors.ts'
import { isNumber, kindOf, parseNumber } from '../../text/numbers.ts'
import { isRamp, isSwept } from '../curves/trends.ts'
import type { FileTable, ReadOptions } from '../table/file-table.ts'
import { checkLineCount, checkTableSize, MAX_CHANNELS } from '../table/limits.ts'
import { detectDelimiter } from '../text/delimiter.ts'
import { commentText, extent, splitCells } from '../text/grid.ts'
import { readDelimited } from './delimited.ts'

const MOST_LINES = 200
const EXAMINED_CELLS = 1000

/** Turns the rows into columns and reads those, if they look like channels or the user says so. */
export function readChannelsInRows(text: string, options: ReadOptions): FileTable | undefined {
  const { transposed, headerLine, edition } = options
  if (transposed === false || (!transposed && (edition === 1 || headerLine !== undefined))) return
  const lines = text.split('\n', MOST_LINES + 1)
  const isRow = (line: string): boolean =>
    /\d/.test(line) && commentText(line, 'semicolon') === undefined
  const written = lines.filter(isRow)
  if (lines.length > MOST_LINES || written.length > MAX_CHANNELS || written.length < 2) {
    if (!transposed) return undefined
    throw new InputError(`only 2 to ${MAX_CHANNELS} rows can be read as channels.`, 'transposed')
  }
  const delimiter = options.delimiter ?? detectDelimiter(written)
  checkLineCount(cellCount(written[0]))
  const rows = written.map((line) => splitCells(line, delimiter))
  const length = Math.max(...rows.map(extent))
  if (!transposed && !looksLikeChannels(rows, length)) return undefined
  checkTableSize(length, rows.length)

  const mark = delimiter === 'semicolon' ? ';' : '\t'
  const turned = Array.from({ length }, (_, i) => rows.map((row) => row[i] ?? '').join(mark))
  const table = readDelimited(
    [...lines.filter((line) => line.trim() && !isRow(line)), ...turned, ''],
    {
      ...options,
      delimiter: delimiter === 'semicolon' ? delimiter : 'tab',
    },
  )
  const guessed = `The file's ${rows.length} long rows are read as channels, one column each.`
  return {
    ...table,
    warnings: transposed ? table.warnings : [guessed, ...table.warnings],
    options: { delimiter, decimal: table.options.decimal, transposed: true },
  }
}

/** Without splitting the line, which may be the whole file. */
function cellCount(line: string): number {
  let count = 0
  for (const cell = /[^\s,;|]+/g; cell.test(line);) count++
  return count
}

function looksLikeChannels(rows: string[][], length: number): boolean {
  const named = kindOf(rows[0][0]) === 'text'
  const regular = rows.every(
    (row) => extent(row) === length && (named ? kindOf(row[0]) === 'text' : isNumber(row[0])),
  )
  const channels = rows.map((row) =>
    Float64Array.from(row.slice(Number(named), EXAMINED_CELLS), (cell) => parseNumber(cell)),
  )
  if (!regular || !channels[0].subarray(0, length - 1).every(Number.isFinite)) return false
  // A short table may be wide as well, but then none of its rows is a sweep.
  if (length > MAX_CHANNELS) return channels.some(isSwept)
  return length > 2 * rows.length && isRamp(channels[0])
}
