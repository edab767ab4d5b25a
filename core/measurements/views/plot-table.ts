import { reducedKey } from '../../study/tables/conditions.ts'
import { type PlotColumn, type PlotTable } from '../../plots/table.ts'
import type { MeasuredAxis, MeasuredCurve, Measurement } from '../measurement.ts'
import { valuesAt } from '../curves/trends.ts'
import { quantityLabel } from '../quantities.ts'

const MAX_FURTHER_COLUMNS = 40
/** Past the end of every column, where it reads as no value. */
const NO_ROW = 2 ** 32 - 1

/** A measurement as plots see it: its curves one after the other, with the file's other columns. */
export function toPlotTable(measurement: Measurement, name: string): PlotTable {
  const { x, y, family } = measurement
  const curves = family ? measurement.curves.map(withGaps) : measurement.curves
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
      // No simulation gives it, so the table of quantities has neither its name nor its symbol.
      ...(shared === 'differentialConductance' && { name: quantityLabel(shared), symbol: 'dI/dV' }),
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
  // The usual symbol is that of the positive critical current alone.
  if (curves.some(({ polarity }) => polarity === -1)) columns[1].symbol = 'I_c'
  const splitting: PlotColumn[] = []
  if (family)
    splitting.push(
      column(
        family,
        'parameter',
        joined((curve) => curve.x.map(() => curve.familyValue!)),
      ),
    )
  if (new Set(curves.map(({ channel }) => channel)).size > 1)
    splitting.push({ ...textColumn('channel', curves, ({ channel }) => channel!), name: 'Curve' })
  if (curves.some(({ direction }) => direction))
    splitting.push(textColumn('direction', curves, sweepName))
  // A point that was made from several is no row of the file.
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

/** Masked points stay as points without a y, so that a map shows holes and not their neighbours. */
function withGaps(curve: MeasuredCurve): MeasuredCurve {
  const { masked = [], x, y, error, rows } = curve
  if (masked.length === 0) return curve
  const nothing = new Float64Array(masked.length).fill(NaN)
  return {
    ...curve,
    x: concatenate([x, Float64Array.from(masked, ([at]) => at)]),
    y: concatenate([y, nothing]),
    error: error && concatenate([error, nothing]),
    rows: rows && Uint32Array.from([...rows, ...masked.map(() => NO_ROW)]),
  }
}

/** "up" or "down", numbered where a curve is swept the same way more than once. */
function sweepName({ direction, label }: MeasuredCurve): string {
  return (direction ?? '') + (/ \(\d+\)$/.exec(label)?.[0] ?? '')
}

function textColumn(
  key: string,
  curves: MeasuredCurve[],
  nameOf: (curve: MeasuredCurve) => string,
): PlotColumn {
  const text = curves.flatMap((curve) => Array<string>(curve.x.length).fill(nameOf(curve)))
  return { key, role: 'parameter', text }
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
