import type { DecimalMark } from '../../text/numbers.ts'

/** A file as it was read: names as written, values unconverted. */
export interface FileTable {
  format: FormatName
  columns: FileColumn[]
  rowCount: number
  /** Settings and comments from around the data, in the file's order. */
  metadata: { key: string; value: string }[]
  /** Every line among the data that did not become a row. */
  omitted: OmittedLines[]
  /** Of a file of arrays: whatever is neither in the columns nor in the metadata. */
  leftOut?: LeftOut[]
  warnings: string[]
  /** Those of the warnings that another reading of the file would settle. */
  doubts?: { warning: string; readings: { label: string; options: ReadOptions }[] }[]
  /** How the file was read, whether that was chosen or detected. */
  options: ReadOptions
  /** The sheets, runs, tables or arrays that the file holds, where it holds several. */
  parts: string[]
  arrays?: ArrayChoices
}

/** The paths of a file's arrays, and of those that could be the x or the family of this part. */
export type ArrayChoices = Record<'all' | 'x' | 'family', string[]>

export interface LeftOut {
  name: string
  reason: string
}

export interface FileColumn {
  /** As written, unit included. Null where the file has no header. */
  name: string | null
  /** For an axis title, where that is not simply the name without its unit. */
  label?: string
  unit: string | null
  /** What the header says of this column alone, such as the temperature of its curve. */
  note?: string
  /**
   * The part that the file gives it. An axis is a setpoint whose order of sweeping is unknown.
   * A step has one value for each sweep, and the first such column is the family.
   */
  declared?: 'setpoint' | 'axis' | 'step' | 'measured'
  /** NaN stands for a cell that is empty or holds no number. */
  values: Float64Array
  /** The cells of a column that holds text rather than numbers. */
  text?: (string | null)[]
  /** What the format says that a column of empty cells stands for. */
  implied?: Float64Array
}

/** The name of the column that counts joined sweeps. It needs no unit. */
export const SWEEP_NUMBER = 'Sweep'

/** A run of lines, counted from 1, that were left out for one reason. */
export interface OmittedLines {
  from: number
  to: number
  reason: string
  /** The beginning of the first of them. */
  excerpt: string
}

export const FORMAT_LABELS = {
  delimited: 'Delimited text',
  matrix: 'Bare matrix',
  ppms: 'Quantum Design PPMS',
  'qcodes-text': 'QCoDeS text',
  'qcodes-database': 'QCoDeS database',
  qtlab: 'QTLab',
  labview: 'LabVIEW measurement',
  pymeasure: 'PyMeasure',
  nanonis: 'Nanonis',
  xlsx: 'Excel workbook',
  hdf5: 'HDF5',
  netcdf: 'Classic netCDF',
  tdms: 'LabVIEW TDMS',
  labber: 'Labber',
  quantify: 'Quantify',
  qkit: 'qkit',
  matlab: 'MATLAB',
  numpy: 'NumPy',
  spyview: 'Spyview matrix',
} as const
export type FormatName = keyof typeof FORMAT_LABELS

export const DELIMITERS = { comma: ',', tab: '\t', semicolon: ';', bar: '|', space: ' ' } as const
export type Delimiter = keyof typeof DELIMITERS

/** What the user may settle about a file. Whatever is left out is detected. */
export interface ReadOptions {
  delimiter?: Delimiter
  decimal?: DecimalMark
  /** The line that names the columns, counted from 1, or 0 for none. */
  headerLine?: number
  /** A sheet, run, table or array: one of `FileTable.parts`, or its number from 1. */
  part?: string
  /** The file's rows are channels; or, of a square map, its two axes change places. */
  transposed?: boolean
  /** A matrix is a table with a column for each channel, or a map. */
  shape?: 'table' | 'map'
  /** The paths of vectors that serve the part as its axes. */
  axes?: { x?: string; family?: string }
  /** Zeros at the end of an array were measured, or they are cells that were never written. */
  zeros?: 'keep' | 'empty'
  /** Of the rules of reading (see `edition.ts`). The newest, unless a stored measurement says. */
  edition?: number
}

/** The column's name, or its number where it has none. */
export function columnLabel(column: { name: string | null }, index: number): string {
  return column.name || `Column ${index}`
}

/** A column's cells as the file has them: numbers, text, or null for none. */
export function cellsOf(
  { values, text }: FileColumn,
  count = values.length,
): (number | string | null)[] {
  return (
    text?.slice(0, count) ??
    Array.from(values.subarray(0, count), (value) => (Number.isNaN(value) ? null : value))
  )
}

export function countNumbers(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0)
}
