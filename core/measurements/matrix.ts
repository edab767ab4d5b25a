import type { ImportChoices } from './choices.ts'
import { checkTableSize } from './limits.ts'
import type { Column } from './table.ts'

export const MATRIX_ROLES = { family: 0, x: 1, y: 2 }

/** A matrix as three columns: the value that its row stands for, that of its column, and the cell. */
export function unfoldMatrix(
  columns: Column[],
  axes: NonNullable<ImportChoices['matrix']>,
): Column[] {
  const [width, height] = [columns.length, columns[0].values.length]
  checkTableSize(width * height, 3)
  const along = ({ from, to }: { from: number; to: number }, step: number, count: number): number =>
    from + ((to - from) * step) / Math.max(count - 1, 1)
  const column = (name: string, cell: (row: number, column: number) => number): Column => ({
    name,
    unit: null,
    values: new Float64Array(width * height).map((_, i) => cell(Math.floor(i / width), i % width)),
  })
  return [
    column('Rows', (row) => along(axes.rows, row, height)),
    column('Columns', (_, index) => along(axes.columns, index, width)),
    column('Values', (row, index) => columns[index].values[row]),
  ]
}
