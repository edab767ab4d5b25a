import { existsSync, readFileSync, statSync } from 'node:fs'
import { InputError } from '../errors.ts'
import { decodeText } from '../text/decode.ts'
import { arrayTable } from './arrays/array-table.ts'
import { hdf5Start, readHdf5 } from './arrays/hdf5/open.ts'
import { openMatlab5 } from './arrays/formats/matlab.ts'
import { openNetcdf } from './arrays/formats/netcdf.ts'
import { openNpy } from './arrays/formats/npy.ts'
import { openNpz } from './arrays/formats/npz.ts'
import { openSpyview } from './arrays/formats/spyview.ts'
import { openTdms } from './arrays/formats/tdms.ts'
import type { ImportChoices } from './choices.ts'
import { readChannelsInRows } from './formats/channels-in-rows.ts'
import { readQcodesText, readQtlab } from './formats/declared-columns.ts'
import { readDelimited } from './formats/delimited.ts'
import { readLabview } from './formats/labview.ts'
import { readMarkedData } from './formats/marked-data.ts'
import { readQcodesDatabase, snapshotDatabase } from './formats/qcodes-database.ts'
import { unreadKind } from './formats/unread.ts'
import { readXlsx } from './formats/xlsx.ts'
import { readWithNamedArrays } from './named-arrays.ts'
import { EDITION } from './table/edition.ts'
import { withHeaderUnits } from './table/header-units.ts'
import { isZip } from './table/zip-index.ts'
import { checkTextSize } from './text/size.ts'
import { checkFileSize, checkLines } from './table/limits.ts'
import type { ReadOptions, FileTable } from './table/file-table.ts'

/** Each returns undefined for a file that is not of its format. */
const TEXT_FORMATS = [readLabview, readQcodesText, readQtlab, readMarkedData]
const ARRAY_FORMATS = [
  ['numpy', openNpy],
  ['numpy', openNpz],
  ['matlab', openMatlab5],
  ['netcdf', openNetcdf],
  ['tdms', openTdms],
  ['spyview', openSpyview],
] as const

const SQLITE = 'SQLite format 3\0'
const INSPECTED_CHARACTERS = 8192

/** Reads a measurement of any supported format, which is told by its content. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<FileTable> {
  checkFileSize(bytes.length)
  const { edition = EDITION } = options
  const found = await readFormat(bytes, { ...options, edition })
  const forArrays = (['shape', 'axes', 'zeros'] as const).find((key) => options[key])
  if (forArrays && !found.arrays)
    throw new InputError(
      found.leftOut
        ? 'the measurement was stored under older rules. Read it afresh to use this choice.'
        : 'this choice is for files of arrays, such as HDF5, MATLAB and NumPy files.',
      forArrays,
    )
  const table = edition === 1 ? found : withHeaderUnits(found, edition)
  return { ...table, options: { ...table.options, edition } }
}

async function readFormat(
  bytes: Uint8Array,
  options: ReadOptions & { edition: number },
): Promise<FileTable> {
  const start = signatureOf(bytes)
  if (start.startsWith(SQLITE)) return readQcodesDatabase(bytes, options)
  if (hdf5Start(bytes) !== undefined) return readHdf5(bytes, options)
  for (const [format, open] of ARRAY_FORMATS) {
    const arrays = open(bytes, options.edition)
    if (arrays) return arrayTable(format, arrays, bytes, options)
  }
  if (isZip(bytes)) return readXlsx(bytes, options)
  const refusal = unreadKind(bytes, options.edition)
  if (refusal) throw new InputError(refusal)

  const text = textOf(bytes)
  return readChannelsInRows(text, options) ?? readLines(text, options)
}

function readLines(text: string, options: ReadOptions): FileTable {
  checkLines(text)
  const lines = text.split('\n')
  // A header line that the user names overrules whatever a format would make of the file.
  for (const read of options.headerLine === undefined ? TEXT_FORMATS : [readMarkedData]) {
    const table = read(lines, options)
    if (table) return table
  }
  return readDelimited(lines, options)
}

/** The choices come back with any array that they name as a part or an axis. */
export async function readTableFile(
  path: string,
  given: ImportChoices = {},
): Promise<{ table: FileTable; bytes: Uint8Array; choices: ImportChoices }> {
  const bytes = readMeasurementFile(path)
  return { ...(await readWithNamedArrays((options) => readTable(bytes, options), given)), bytes }
}

function readMeasurementFile(path: string): Uint8Array {
  try {
    const status = statSync(path)
    if (status.isDirectory()) throw new InputError(`${path} is a folder, not a file.`)
    if (status.isCharacterDevice()) throw new InputError(`${path} is a device, not a file.`)
    checkFileSize(status.size)
    const bytes = readFileSync(path)
    return signatureOf(bytes) === SQLITE && existsSync(`${path}-wal`)
      ? snapshotDatabase(path)
      : bytes
  } catch (error) {
    if (error instanceof InputError) throw error
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    throw new InputError(
      missing ? `There is no file ${path}.` : `${path} cannot be read: ${(error as Error).message}`,
    )
  }
}

function signatureOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, SQLITE.length))
}

function textOf(bytes: Uint8Array): string {
  if (bytes.length === 0) throw new InputError('The file is empty.')
  checkTextSize(bytes)
  const decoded = decodeText(bytes)
  // A power cut leaves zeros at the end of a file, and DOS programs leave a Ctrl-Z.
  let end = decoded.length
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--
  const text = decoded.slice(0, end)
  const head = text.slice(0, INSPECTED_CHARACTERS)
  const controls = head.match(/[^\P{Cc}\t\n\r\f]|\ufffd/gu)?.length ?? 0
  if (text === '' || controls > 2 + head.length / 50)
    throw new InputError(
      'The file is binary, not a table in text or any other format that jjlab reads.',
    )
  if (!/\S/.test(text)) throw new InputError('The file is empty.')
  if (/^\s*(?:\{\s*"|\[\s*[[{"]|<\?xml|<!doctype|<html|\{\\rtf)/i.test(head))
    throw new InputError(
      'The file is a JSON, XML or rich-text document, not a table. Export the data as text.',
    )
  return text
}
