import type { Series } from '../figure.ts'
import { type PlotColumn, entriesOf } from '../table.ts'
import type { Context, Selection } from './context.ts'
import { carrierOf, type Group, splitRows } from './groups.ts'
import type { AxisReader, Evaluated } from './values.ts'

/** A source with its x worked out, and its rows sorted into curves. */
export interface Traces extends Selection {
  x: Evaluated
  carrier?: PlotColumn
  groups: Group[]
}

export type Points = Pick<Series, 'x' | 'y' | 'xError' | 'yError'>

export function tracesOf(selections: Selection[], reader: AxisReader, context: Context): Traces[] {
  return selections.flatMap((selection) => {
    const { table, rows } = selection
    const x = reader.read(table)
    if (!x) return []
    const carrier = carrierOf(table, x, rows)
    const groups = splitRows(table, rows, [carrier], context.spec.units)
    if (!table.ordered) {
      const order = carrier ? entriesOf(carrier) : x.values
      for (const group of groups) group.rows.sort((a, b) => Number(order[a]) - Number(order[b]))
    }
    return [{ ...selection, x, carrier, groups }]
  })
}

/** The points of the rows that can be drawn. A note tells of those that cannot. */
export function pointsOf(
  rows: number[],
  x: Evaluated,
  y: Evaluated,
  log: { x?: boolean; y?: boolean },
  context: Context,
): Points {
  // Plain loops over arrays made at their full size, since a measurement can have a million rows.
  const kept = new Uint32Array(rows.length)
  let [defined, count] = [0, 0]
  for (const row of rows) {
    if (!Number.isFinite(x.values[row]) || !Number.isFinite(y.values[row])) continue
    defined++
    if (!(log.x && x.values[row] <= 0) && !(log.y && y.values[row] <= 0)) kept[count++] = row
  }
  if (defined < rows.length) context.notes.add('Points without a value are left out.')
  if (count < defined) {
    context.notes.add('Points at or below zero are left out of a logarithmic axis.')
  }
  const pick = (values: ArrayLike<number>): number[] => {
    const picked = new Array<number>(count)
    for (let i = 0; i < count; i++) picked[i] = values[kept[i]] || 0
    return picked
  }
  const errorsOf = ({ errors }: Evaluated): number[] | undefined =>
    errors && context.spec.errorBars !== false ? pick(errors) : undefined
  return { x: pick(x.values), y: pick(y.values), xError: errorsOf(x), yError: errorsOf(y) }
}
