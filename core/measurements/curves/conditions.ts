// The conditions under which a curve was taken: from the other columns, or else from the header.
import { formatAmount } from '../../study/units.ts'
import type { Conditions, MeasuredColumn, Notice } from '../measurement.ts'
import { CONTROLS } from '../quantities.ts'
import type { FileTable } from '../table/file-table.ts'
import {
  STATED_CONDITIONS,
  statedValues,
  type StatedCondition,
} from '../table/stated-conditions.ts'
import { bounds, finiteValues, isSteady, mean, valuesAt } from './trends.ts'

const AGREEMENT = 0.05

/** Where several thermometers disagree, only the user can say which one is on the sample. */
export function conditionsAlong(
  columns: MeasuredColumn[],
  family: MeasuredColumn | undefined,
  rows: Uint32Array,
): Conditions {
  const conditions: Conditions = {}
  for (const key of CONTROLS) {
    const sources =
      family?.quantity === key && family.si
        ? [family]
        : columns.filter(({ quantity }) => quantity === key)
    const readings = sources
      .map(({ values }) => finiteValues(valuesAt(values, rows)))
      .filter(({ length }) => length > 0)
    const levels = Float64Array.from(readings, mean)
    if (sources[0] === family || readings.every(isSteady)) {
      if (levels.length > 0 && bounds(levels).span <= AGREEMENT * Math.abs(levels[0]))
        conditions[key!] = levels[0]
    }
  }
  return conditions
}

/** A header states a condition once, so a column that logs it all along has the last word. */
export function conditionsInHeader(
  table: FileTable,
  columns: MeasuredColumn[],
  notices: Notice[],
): Conditions {
  const conditions: Conditions = {}
  for (const key of Object.keys(STATED_CONDITIONS) as StatedCondition[]) {
    if (columns.some(({ quantity, values }) => quantity === key && values.some(Number.isFinite)))
      continue
    const values = statedValues(table.metadata, key)
    const listed = values
      .slice(0, 4)
      .map((value) => formatAmount(value, STATED_CONDITIONS[key].unit))
    if (values.length === 1) conditions[key] = values[0]
    else if (values.length > 1)
      notices.push({
        text: `The header gives the ${key} as ${listed.join(' and as ')}, so none is used.`,
      })
  }
  return conditions
}
