// What HDF5, netCDF, MATLAB, NumPy, TDMS and Spyview files have in common: named arrays of numbers.
import type { FileColumn } from '../table/file-table.ts'

/** An array whose numbers have not been read yet, so that its size can be judged first. */
export interface StoredArray extends Pick<FileColumn, 'name' | 'label' | 'declared'> {
  /** The group, structure or cell that holds it, with a slash at the end. */
  folder: string
  /** The entries of the file's contents that it is made of, its own first. */
  sources: string[]
  /** Equal for two names of the same stored values. */
  identity?: string
  unit?: string | null
  shape: number[]
  /** A name for each dimension, where the file ties arrays together by them. */
  dimensions?: string[]
  /** The first index runs fastest, as in MATLAB. Otherwise the last one does. */
  columnMajor?: boolean
  /** The names of a matrix's channels, where the file lists them. */
  channels?: string[]
  channelUnits?: string[]
  /** Sweeps of several lengths were filled up with empty cells, which are no rows of the file. */
  ragged?: boolean
  /** How many bytes it unpacks to. */
  bytes: number
  read(): Float64Array
}

/** The arrays of one of several sweeps that a file keeps apart. */
export interface Sweep {
  /** The path of its group or of its first array. */
  title: string
  /** The folder that holds it and its like. */
  parent: string
  /** Under the names that all the sweeps share, and in one order. */
  arrays: StoredArray[]
  /** Single numbers that are numbered as its arrays are, such as T_3 beside V_3. */
  numbers: StoredArray[]
}

/** A text, an attribute or a single number. */
export interface Setting {
  key: string
  value: string
  /** The path of the group or array that it describes, with a slash at the end. */
  folder: string
  /** Its entry in the file's contents, unless it is an attribute. */
  source?: string
}

/** Several texts, which may be the names or the units of a matrix's columns. */
export interface TextList {
  name: string
  folder: string
  texts: string[]
  source?: string
}

export interface ArrayFile {
  arrays: StoredArray[]
  metadata: Setting[]
  lists: TextList[]
  /**
   * The path of every array, field and link, noted before anything is made of it. Whatever then
   * reaches neither the table nor the header is reported (see `rules/account.ts`).
   */
  contents: string[]
  /** Why an entry cannot be read, where the reader knows. */
  reasons: Map<string, string>
  /** Entries and groups that hold no measured values, with what they are. They need no warning. */
  bookkeeping: Map<string, string>
  /** How many of the file's bytes the reader has understood. */
  end: number
  warnings: string[]
}

export const emptyArrayFile = (): ArrayFile => ({
  arrays: [],
  metadata: [],
  lists: [],
  contents: [],
  reasons: new Map(),
  bookkeeping: new Map(),
  end: 0,
  warnings: [],
})

export function pathOf({ folder, name }: Pick<StoredArray, 'folder' | 'name'>): string {
  return folder + (name ?? 'values')
}

/** A folder and all that hold it, from the innermost to the file's root, which is "". */
export function ancestry(folder: string): string[] {
  const ends = [...folder.matchAll(/\//g)].map(({ index }) => index + 1)
  return [0, ...ends].map((end) => folder.slice(0, end)).reverse()
}

export function settingName({ key, folder }: Setting): string {
  return key.startsWith(folder) ? key.slice(folder.length) : key
}

export const isSingle = ({ shape }: StoredArray): boolean => cellCount(shape) === 1

/** The lengths of the sides that are longer than 1. */
export const sidesOf = ({ shape }: StoredArray): number[] => shape.filter((length) => length > 1)

export function cellCount(shape: number[]): number {
  return shape.reduce((product, length) => product * length, 1)
}

/** A complex array gives two columns. */
export function complexParts(name: string | null): [real: string, imaginary: string] {
  return [`${name ?? ''} real`.trim(), `${name ?? ''} imaginary`.trim()]
}

/** The fields of records share the records' dimensions, and traces of one length share theirs. */
export function recordDimensions(folder: string, records: number[], trace: number[]): string[] {
  return [
    ...records.map((_, k) => `${folder}record ${k}`),
    ...trace.map((length, k) => `${folder}trace ${k} of ${length}`),
  ]
}

/** How far apart neighbours along each dimension are stored. */
export function stridesOf({
  shape,
  columnMajor,
}: Pick<StoredArray, 'shape' | 'columnMajor'>): number[] {
  return shape.map((_, k) => cellCount(columnMajor ? shape.slice(0, k) : shape.slice(k + 1)))
}

/**
 * Lays values out over a grid, with the last index fastest. A stride of 0 repeats them along that
 * dimension. Beyond its own `lengths`, as in a sweep that was stopped, an array has no value.
 */
export function spread(
  values: Float64Array,
  grid: number[],
  strides: number[],
  lengths = grid,
): Float64Array {
  const cells = new Float64Array(cellCount(grid)).fill(NaN)
  const fill = (depth: number, from: number, to: number): void => {
    const count = Math.min(grid[depth], lengths[depth])
    if (depth === grid.length - 1) {
      for (let i = 0; i < count; i++) cells[to + i] = values[from + i * strides[depth]]
      return
    }
    const block = cellCount(grid.slice(depth + 1))
    for (let i = 0; i < count; i++) fill(depth + 1, from + i * strides[depth], to + i * block)
  }
  if (grid.length === 0) return values.slice(0, 1)
  fill(0, 0, 0)
  return cells
}
