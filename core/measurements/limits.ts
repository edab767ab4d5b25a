import { InputError } from '../errors.ts'

const MEGABYTE = 2 ** 20
export const MAX_FILE_BYTES = 200 * MEGABYTE
const MAX_COLUMNS = 10_000
const MAX_CELLS = 50_000_000

export function checkFileSize(bytes: number, what = 'The file'): void {
  if (bytes <= MAX_FILE_BYTES) return
  throw new InputError(
    `${what} is too large: ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ` +
      `${MAX_FILE_BYTES / MEGABYTE} MB. Export the part that you need.`,
  )
}

export function checkTableSize(rows: number, columns: number): void {
  if (columns <= MAX_COLUMNS && rows * columns <= MAX_CELLS) return
  throw new InputError(
    `The table is too large: ${rows} rows of ${columns} columns, and the limits are ` +
      `${MAX_COLUMNS} columns and ${MAX_CELLS / 1e6} million cells.`,
  )
}
