import { existsSync, readFileSync, statSync } from 'node:fs'
import { InputError } from '../errors.ts'
import { decodeText } from '../text/decode.ts'
import { arrayTable } from './arrays/array-table.ts'
import { isHdf5, readHdf5 } from './arrays/hdf5/open.ts'
import { openMatlab5 } from './arrays/matlab.ts'
import { openNpy } from './arrays/npy.ts'
import { openNpz } from './arrays/npz.ts'
import { openSpyview } from './arrays/spyview.ts'
import { readChannelsInRows } from './formats/channels-in-rows.ts'
import { readQcodesText, readQtlab } from './formats/declared-columns.ts'
import { readDelimited } from './formats/delimited.ts'
import { readLabview } from './formats/labview.ts'
import { readMarkedData } from './formats/marked-data.ts'
import { readQcodesDatabase, snapshotDatabase } from './formats/qcodes-database.ts'
import { readXlsx } from './formats/xlsx.ts'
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
  ['spyview', openSpyview],
] as const

const SQLITE = 'SQLite format 3\0'
const UNREADABLE: [signature: string, description: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook, or one with a password. Save it as .xlsx or CSV'],
  ['\x89HDF', 'an HDF5 file whose first bytes were changed, as a transfer in text mode does'],
  ['MATLAB 5.0 MAT', 'a MATLAB file that was cut off'],
  ['MATLAB 7.3 MAT', 'a MATLAB file that was cut off'],
  ['CDF\x01', 'in the classic netCDF format. Save it as netCDF-4'],
  ['CDF\x02', 'in the classic netCDF format. Save it as netCDF-4'],
  ['TDSm', 'a LabVIEW TDMS file. Export the data as text'],
  ['\x80\x04\x95', 'a Python pickle, which jjlab never opens. Save the arrays with numpy.savez'],
  ['\x80\x05\x95', 'a Python pickle, which jjlab never opens. Save the arrays with numpy.savez'],
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['%PDF-', 'a PDF document, not a table'],
  ['\x89PNG', 'a picture, not a table'],
  ['\xff\xd8\xff', 'a picture, not a table'],
]
const INSPECTED_CHARACTERS = 8192

/** Reads a measurement of any supported format, which is told by its content. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<FileTable> {
  checkFileSize(bytes.length)
  const { edition = EDITION } = options
  const found = await readFormat(bytes, { ...options, edition })
  const table = edition === 1 ? found : withHeaderUnits(found)
  return { ...table, options: { ...table.options, edition } }
}

async function readFormat(bytes: Uint8Array, options: ReadOptions): Promise<FileTable> {
  const start = signatureOf(bytes)
  if (start.startsWith(SQLITE)) return readQcodesDatabase(bytes, options)
  if (isHdf5(bytes)) return readHdf5(bytes, options)
  for (const [format, open] of ARRAY_FORMATS) {
    const arrays = open(bytes)
    if (arrays) return arrayTable(format, arrays, options)
  }
  if (isZip(bytes)) return readXlsx(bytes, options)
  const unreadable = UNREADABLE.find(([signature]) => start.startsWith(signature))
  if (unreadable) throw new InputError(`The file is binary: it is ${unreadable[1]}.`)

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

export async function readTableFile(
  path: string,
  options?: ReadOptions,
): Promise<{ table: FileTable; bytes: Uint8Array }> {
  const bytes = readMeasurementFile(path)
  return { table: await readTable(bytes, options), bytes }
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
