// One file may log a cooldown and then a field sweep. These are different curves, with different x.
import type { MeasuredColumn } from '../measurement.ts'
import { CONTROLS } from '../quantities.ts'
import { bounds, isSwept, rowsWithValues, stepSizes, valuesAt } from './trends.ts'

type Stretch = [from: number, to: number]

const FEWEST_ROWS = 5
/** A temperature holds within this share of its value, and a field or current of its range. */
const [TEMPERATURE_WITHIN, SOURCE_WITHIN] = [0.02, 0.001]
/** A sweep covers at least this many times that tolerance. */
const LEAST_TRAVEL = 5

export interface OtherSweep {
  column: MeasuredColumn
  rows: number[]
}

/** The rows in which another control is swept while x holds, if x has such rows of its own. */
export function otherSweeps(
  columns: MeasuredColumn[],
  x: MeasuredColumn,
  y: MeasuredColumn,
): OtherSweep[] {
  if (!CONTROLS.includes(x.quantity)) return []
  return CONTROLS.filter((key) => key !== x.quantity && key !== y.quantity).flatMap((key) => {
    const column = columns.find(
      ({ quantity, values }) => quantity === key && bounds(values).span > 0,
    )
    if (!column) return []
    const rows = rowsWithValues([x.values, column.values])
    const theirs = sweptWhileHolding(column, x, rows)
    const own = theirs.length > 0 ? sweptWhileHolding(x, column, rows) : []
    if (own.length === 0) return []
    const taken = theirs.flatMap((stretch) => rows.slice(...besides(stretch, own)))
    return { column, rows: taken }
  })
}

/** Between two sweeps both controls rest, so their stretches overlap. Each gets half of that. */
function besides([from, to]: Stretch, others: Stretch[]): Stretch {
  const before = others.find(([start, end]) => start < from && end > from)
  const after = others.find(([start, end]) => start < to && end > to)
  return [
    before ? Math.ceil((from + before[1]) / 2) : from,
    after ? Math.ceil((to + after[0]) / 2) : to,
  ]
}

function sweptWhileHolding(swept: MeasuredColumn, held: MeasuredColumn, rows: number[]): Stretch[] {
  const [moving, resting] = [swept, held].map(({ values }) => valuesAt(values, rows))
  const [travel, tolerance] = [toleranceOf(swept, moving), toleranceOf(held, resting)]
  const stretches: Stretch[] = []
  for (let from = 0, to = 0; from < rows.length; from = to) {
    const within = tolerance(resting[from])
    while (to < rows.length && Math.abs(resting[to] - resting[from]) <= within) to++
    if (to - from < FEWEST_ROWS) continue
    const path = moving.subarray(from, to)
    const { min, span } = bounds(path)
    const isGradual = bounds(stepSizes(path)).max < span / 2
    if (span > LEAST_TRAVEL * travel(min) && isGradual && isSwept(path)) stretches.push([from, to])
  }
  return stretches
}

function toleranceOf(
  { quantity }: MeasuredColumn,
  values: Float64Array,
): (value: number) => number {
  const { span } = bounds(values)
  return (value) =>
    quantity === 'temperature' ? TEMPERATURE_WITHIN * Math.abs(value) : SOURCE_WITHIN * span
}
