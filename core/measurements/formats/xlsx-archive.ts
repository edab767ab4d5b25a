// An .xlsx file is a zip archive of XML. This checks and mends it for the library that reads it.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import readWorkbook, { type Sheet } from 'read-excel-file/universal'
import { InputError } from '../../errors.ts'
import { checkFileSize, checkTableSize } from '../table/limits.ts'
import { zipIndex } from '../table/zip-index.ts'

export interface Worksheet {
  name: string
  hidden: boolean
  rows: Sheet['data']
}

const WORKBOOK = 'xl/workbook.xml'
const WORKSHEET = /^xl\/worksheets\/[^/]+$/
const CELL_WITHOUT_PLACE = /<(?:\w+:)?c(?=[\s/>])(?![^<>]*\sr=)/
const FORMULA_WITHOUT_VALUE = /<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/

export async function openWorkbook(
  bytes: Uint8Array,
): Promise<{ sheets: Worksheet[]; warnings: string[] }> {
  try {
    checkIndex(bytes)
    const files = unzipSync(bytes, { filter: ({ name }) => /\.(?:xml|rels)$/.test(name) })
    let uncomputed = false
    for (const name of Object.keys(files).filter((name) => WORKSHEET.test(name))) {
      let xml = strFromU8(files[name])
      if (CELL_WITHOUT_PLACE.test(xml)) files[name] = strToU8((xml = withCellPlaces(xml)))
      checkSheetSize(xml)
      uncomputed ||= FORMULA_WITHOUT_VALUE.test(xml)
    }
    const tags = strFromU8(files[WORKBOOK]).match(/<(?:\w+:)?sheet\s[^<]*/g) ?? []
    const sheets = await readWorkbook(zipSync(files, { level: 0 }).buffer as ArrayBuffer, {
      // Some programs write NaN or INF as a number.
      parseNumber: (text) => (Number.isNaN(Number(text)) ? text : Number(text)),
    })
    return {
      sheets: sheets.map(({ sheet, data }, index) => ({
        name: sheet,
        hidden: /\sstate="(?:hidden|veryHidden)"/.test(tags[index] ?? ''),
        // A sheet that is only a chart has no rows.
        rows: (data ?? []) as Sheet['data'],
      })),
      warnings: uncomputed
        ? [
            'The workbook holds formulas without their values, and those cells are empty. ' +
              'Open it in a spreadsheet program and save it again.',
          ]
        : [],
    }
  } catch (error) {
    if (error instanceof InputError) throw error
    throw new InputError(
      `The workbook is damaged and cannot be read (${(error as Error).message}).`,
    )
  }
}

/** Looks at the archive's index, before anything is unpacked. */
function checkIndex(bytes: Uint8Array): void {
  const { names, unpackedSize } = zipIndex(bytes)
  if (!names.includes(WORKBOOK))
    throw new InputError(
      'The file is a zip archive, but neither an .xlsx workbook nor NumPy’s .npz. Unpack it, or save it as .xlsx or CSV.',
    )
  checkFileSize(unpackedSize, 'The unpacked workbook')
}

/** The reader fills in every cell up to the furthest, so one stray cell can exhaust the memory. */
function checkSheetSize(xml: string): void {
  let [rows, columns] = [0, 0]
  for (const [, letters, row] of xml.matchAll(/ r="([A-Z]*)(\d+)"/g)) {
    rows = Math.max(rows, Number(row))
    columns = Math.max(columns, columnNumber(letters))
  }
  checkTableSize(rows, Math.max(columns, 1))
}

/** A row or cell may leave out its place, and then follows the one before it. */
function withCellPlaces(xml: string): string {
  let [row, column] = [0, 0]
  return xml.replace(/<((?:\w+:)?(row|c))(?=[\s/>])([^<>]*)/g, (tag, name, kind, attributes) => {
    const [given, letters, digits] = /\sr="([A-Z]*)(\d+)"/.exec(attributes) ?? []
    if (kind === 'row') [row, column] = [given ? Number(digits) : row + 1, 0]
    else column = given ? columnNumber(letters) : column + 1
    return given ? tag : `<${name} r="${columnLetters(column)}${row}"${attributes}`
  })
}

function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
}

function columnLetters(column: number): string {
  if (column === 0) return ''
  return (
    columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26))
  )
}
