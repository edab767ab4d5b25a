import { InputError } from '../../errors.ts'
import type { ImportChoices } from '../choices.ts'
import { checkTableSize } from '../table/limits.ts'
import type { FileColumn, FileTable } from '../table/file-table.ts'
import { parseNumber } from '../../text/numbers.ts'
import { evenSteps } from './trends.ts'

export const MATRIX_ROLES = { family: 0, x: 1, y: 2 }

/** A matrix as three columns: the value that its row stands for, that of its column, and the cell. */
export function unfoldMatrix(
  { columns: read, options }: FileTable,
  axes: NonNullable<ImportChoices['matrix']>,
): FileColumn[] {
  // A few long rows were taken for channels, but the user knows them to be a map.
  const table = options.transposed ? transposed(read) : read
  const height = table[0].values.length
  const body = axes === 'edges' ? table.slice(1) : table
  checkTableSize(body.length * height, 3)
  const rows = axes === 'edges' ? table[0] : evenAxis(axes.rows, height)
  const columns = axes === 'edges' ? headerAxis(table) : evenAxis(axes.columns, body.length)
  if (!columns)
    throw new InputError(
      'the header does not give a number, such as 2 or "2 K", to each column after the first.',
      'matrix',
    )
  const cells = (cell: (row: number, column: number) => number): Float64Array =>
    new Float64Array(body.length * height).map((_, i) =>
      cell(Math.floor(i / body.length), i % body.length),
    )
  return [
    { name: rows.name ?? 'Rows', unit: rows.unit, values: cells((row) => rows.values[row]) },
    { name: 'Columns', unit: columns.unit, values: cells((_, column) => columns.values[column]) },
    { name: 'Values', unit: null, values: cells((row, column) => body[column].values[row]) },
  ]
}

function transposed(columns: FileColumn[]): FileColumn[] {
  checkTableSize(columns.length, columns[0].values.length)
  return Array.from(columns[0].values, (_, row) => ({
    name: null,
    unit: null,
    values: Float64Array.from(columns, ({ values }) => values[row]),
  }))
}

function evenAxis({ from, to }: { from: number; to: number }, count: number): FileColumn {
  return { name: null, unit: null, values: evenSteps(from, to, count) }
}

/** The numbers that name the columns after the first, where all are numbers in one unit. */
export function headerAxis(table: Pick<FileColumn, 'name'>[]): FileColumn | undefined {
  const parts = table
    .slice(1)
    .map(({ name }) => /^([\d.,+-]+(?:[eE][+-]?\d+)?)\s*(\D*)$/.exec(name ?? ''))
  const values = Float64Array.from(parts, (part) => parseNumber(part?.[1].replace(',', '.') ?? ''))
  const unit = parts[0]?.[2]
  const regular =
    parts.length > 1 && parts.every((part) => part?.[2] === unit) && values.every(Number.isFinite)
  return regular ? { name: null, unit: unit || null, values } : undefined
}
