import { reducedKey } from '../../study/tables/conditions.ts'
import { type PlotColumn, type PlotTable } from '../../plots/table.ts'
import type { MeasuredAxis, MeasuredCurve, Measurement } from '../measurement.ts'
import { valuesAt } from '../curves/trends.ts'

const MAX_FURTHER_COLUMNS = 40

/** A measurement as plots see it: its curves one after the other, with the file's other columns. */
export function toPlotTable(measurement: Measurement, name: string): PlotTable {
  const { x, y, family, curves } = measurement
  const joined = (part: (curve: MeasuredCurve) => Float64Array): Float64Array =>
    concatenate(curves.map(part))
  const keys = new Set<string>()
  const column = (
    axis: MeasuredAxis,
    role: PlotColumn['role'],
    values: Float64Array,
    errors?: Float64Array,
  ): PlotColumn => {
    // A shared key puts a column on a simulation's axis, which is right only if it is in SI.
    const known = axis.si && axis.quantity && reducedKey(axis.quantity)
    const shared = known && !keys.has(known) ? known : undefined
    const key = shared ?? `column${axis.index}`
    keys.add(key)
    return {
      key,
      role,
      name: shared ? undefined : axis.label,
      laboratory: { values, errors, unit: axis.unit },
    }
  }

  const columns = [
    column(
      x,
      'parameter',
      joined((curve) => curve.x),
    ),
    column(
      y,
      'result',
      joined((curve) => curve.y),
      curves[0].error && joined((curve) => curve.error!),
    ),
  ]
  const splitting: PlotColumn[] = []
  if (family)
    splitting.push(
      column(
        family,
        'parameter',
        joined((curve) => curve.x.map(() => curve.familyValue!)),
      ),
    )
  if (curves.some(({ direction }) => direction)) splitting.push(sweepColumn(curves))
  // Symmetrised points are no longer rows of the file.
  const further = curves.every(({ rows }) => rows)
    ? measurement.columns
        .filter(
          ({ index, values }) =>
            ![x, y, family].some((axis) => axis?.index === index) && values.some(Number.isFinite),
        )
        .slice(0, MAX_FURTHER_COLUMNS)
        .map((other) =>
          column(
            other,
            'result',
            joined((curve) => valuesAt(other.values, curve.rows!)),
          ),
        )
    : []
  return {
    name,
    kind: 'measurement',
    length: columns[0].laboratory!.values.length,
    columns: [...columns, ...splitting, ...further],
    swept: splitting.map(({ key }) => key),
    ordered: true,
    suggested: { x: columns[0].key, y: [columns[1].key] },
  }
}

/** "up" and "down", numbered where a curve is swept the same way more than once. */
function sweepColumn(curves: MeasuredCurve[]): PlotColumn {
  const names = curves.map(
    ({ direction = '', label }) => direction + (/ \(\d+\)$/.exec(label)?.[0] ?? ''),
  )
  return {
    key: 'direction',
    role: 'parameter',
    text: curves.flatMap(({ x }, i) => Array<string>(x.length).fill(names[i])),
  }
}

function concatenate(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}
