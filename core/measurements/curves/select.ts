import { InputError } from '../../errors.ts'
import { valueOn } from '../amounts.ts'
import { findColumn, type RowCondition } from '../choices.ts'
import type { MeasuredColumn } from '../measurement.ts'
import type { FileColumn } from '../table/file-table.ts'
import { bounds } from './trends.ts'

/** Values that were stored in single precision, or converted, still meet what the user types. */
const ROUNDING = 2e-7
const [NEAR_VALUE, NEAR_RANGE] = [0.02, 0.002]

/** The rows that meet every condition. */
export function selectRows(
  raw: FileColumn[],
  columns: MeasuredColumn[],
  where: RowCondition[],
): number[] {
  let rows = [...columns[0].values.keys()]
  for (const condition of where) {
    const index = findColumn(raw, condition.column, 'where')
    const { text } = raw[index]
    const { name } = columns[index]
    rows = rows.filter(
      text ? textTest(text, name, condition) : numberTest(columns[index], condition),
    )
    if (rows.length === 0)
      throw new InputError(
        `no row is left with "${name}" ${condition.is} ${condition.value}.`,
        'where',
      )
  }
  return rows
}

type RowTest = (row: number) => boolean

function textTest(cells: (string | null)[], name: string, { is, value }: RowCondition): RowTest {
  if (is !== '=' && is !== '≠')
    throw new InputError(`"${name}" holds text, which can only be equal or unequal.`, 'where')
  const wanted = value.trim().toLowerCase()
  return (row) => ((cells[row] ?? '').toLowerCase() === wanted) === (is === '=')
}

function numberTest(column: MeasuredColumn, { is, value }: RowCondition): RowTest {
  const { values } = column
  const wanted = valueOn(column, value, { field: 'where' })
  const { span } = bounds(values)
  const slack = Math.max(ROUNDING * Math.abs(wanted), 1e-12 * span)
  const near = Math.max(NEAR_VALUE * Math.abs(wanted), NEAR_RANGE * (wanted === 0 ? span : 0))
  const test = {
    '<': (excess: number) => excess < -slack,
    '≤': (excess: number) => excess <= slack,
    '=': (excess: number) => Math.abs(excess) <= slack,
    '≈': (excess: number) => Math.abs(excess) <= near,
    '≠': (excess: number) => Math.abs(excess) > slack,
    '≥': (excess: number) => excess >= -slack,
    '>': (excess: number) => excess > slack,
  }[is]
  return (row) => test(values[row] - wanted)
}
