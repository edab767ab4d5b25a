// What HDF5, MATLAB, NumPy and Spyview files have in common: named arrays of numbers.
import type { FileColumn, FileTable } from '../table/file-table.ts'

/** An array whose numbers have not been read yet, so that its size can be judged first. */
export interface StoredArray extends Pick<FileColumn, 'name' | 'label' | 'declared'> {
  /** The group, structure or cell that holds it. Arrays in different ones are unrelated. */
  folder: string
  unit?: string | null
  shape: number[]
  /** A name for each dimension, where the file ties arrays together by them. */
  dimensions?: string[]
  /** The first index runs fastest, as in MATLAB. Otherwise the last one does. */
  columnMajor?: boolean
  /** The names of a matrix's channels, where the file lists them. */
  channels?: string[]
  /** How many bytes it unpacks to. */
  bytes: number
  read(): Float64Array
}

export interface ArrayFile {
  arrays: StoredArray[]
  /** Texts and attributes. */
  metadata: FileTable['metadata']
  /** What holds something other than plain numbers, with what that is. */
  skipped: string[]
}

export const emptyArrayFile = (): ArrayFile => ({ arrays: [], metadata: [], skipped: [] })

export function cellCount(shape: number[]): number {
  return shape.reduce((product, length) => product * length, 1)
}

/** A complex array gives two columns. */
export function complexParts(name: string | null): [real: string, imaginary: string] {
  return [`${name ?? ''} real`.trim(), `${name ?? ''} imaginary`.trim()]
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
