import { InputError } from '../../errors.ts'

const MEGABYTE = 2 ** 20
export const MAX_FILE_BYTES = 200 * MEGABYTE
const MAX_LINES = 10_000_000
export const MAX_LINE_LENGTH = 500_000
const MAX_ARRAYS = 20_000
const MAX_NESTING = 20
const MAX_COLUMNS = 10_000
const MAX_CELLS = 50_000_000
/** A matrix with a side no longer than this holds channels, and is no map. */
export const MAX_CHANNELS = 8

export function checkFileSize(bytes: number, what = 'The file'): void {
  if (bytes <= MAX_FILE_BYTES) return
  throw new InputError(
    `${what} is too large: ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ` +
      `${MAX_FILE_BYTES / MEGABYTE} MB. Export the part that you need.`,
  )
}

export function checkLineCount(lines: number): void {
  if (lines > MAX_LINES)
    throw new InputError(`The file is too large: it has over ${MAX_LINES / 1e6} million lines.`)
}

/** Looks before a text is split, which for very many or very long lines would itself take long. */
export function checkLines(text: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length
    checkLineCount(line)
    if (end - start > MAX_LINE_LENGTH)
      throw new InputError(
        `Line ${line} has ${end - start} characters, which is too long for a row of a table.`,
      )
    start = end
  }
}

/** Of a file whose arrays lie in groups, structures or cells. */
export function checkExtent(arrays: number, nesting = 0): void {
  if (arrays <= MAX_ARRAYS && nesting <= MAX_NESTING) return
  throw new InputError(
    `The file holds over ${MAX_ARRAYS} arrays, or nests them over ${MAX_NESTING} deep. Save the part that you need.`,
  )
}

export function checkTableSize(rows: number, columns: number): void {
  if (columns <= MAX_COLUMNS && rows * columns <= MAX_CELLS) return
  throw new InputError(
    `The table is too large: ${rows} rows of ${columns} columns, and the limits are ` +
      `${MAX_COLUMNS} columns and ${MAX_CELLS / 1e6} million cells.`,
  )
}
