/** Draws a comparison: curves over a panel of residuals, or maps side by side. */
import { groupBy } from '../../analysis/statistics.ts'
import { quantityLabel } from '../../measurements/quantities.ts'
import type { Axis, ColourMap, Figure, Panel, Series } from '../../plots/figure.ts'
import { describeColumn } from '../../plots/labels.ts'
import { literal } from '../../plots/rich-text.ts'
import type { ComparedCurve, ComparedSet } from './comparison.ts'
import type { DataAxis } from '../data/dataset.ts'

export type ComparisonView = 'curves' | 'maps'

/** More curves than this are easier to read as a map. */
const MOST_CURVES = 8
/** A bold line would hide the band that this many markers make. */
const DENSE = 500

export function canShowMaps(sets: ComparedSet[]): boolean {
  return sets.some(({ family, curves }) => family && curves.length > 2)
}

export function defaultView(sets: ComparedSet[]): ComparisonView {
  return sets.some(({ curves }) => curves.length > MOST_CURVES) ? 'maps' : 'curves'
}

export function comparisonFigure(sets: ComparedSet[], view = defaultView(sets)): Figure {
  const asMap = (set: ComparedSet): boolean => view === 'maps' && canShowMaps([set])
  const kindOf = ({ x, y }: ComparedSet): string => [x.quantity, y.quantity, x.unit, y.unit].join()
  const groups = groupBy(
    sets.filter((set) => !asMap(set)),
    kindOf,
  )
  return {
    panels: [
      ...groups.flatMap((group) => curvePanels(group, sets.length > 1)),
      ...sets.filter(asMap).map(mapPanel),
    ],
  }
}

export function axisOf({ name, quantity, unit }: DataAxis): Axis {
  if (!quantity) return { label: literal(name), unit }
  const label = quantity === 'resistance' ? '$R$' : describeColumn({ key: quantity }, unit).label
  return {
    label: quantity === 'criticalCurrent' ? '$I_c$' : label,
    name: quantityLabel(quantity),
    unit,
  }
}

function curvePanels(sets: ComparedSet[], named: boolean): Panel[] {
  const curves = sets.flatMap((set) =>
    set.curves.map((curve) => ({
      ...curve,
      label: literal([named ? set.name : '', curve.label].filter(Boolean).join(', ')) || 'Measured',
    })),
  )
  const measured = curves.map(({ label, x, y, error }, style): Series => ({
    label,
    x,
    y,
    yError: error,
    draw: 'markers',
    hollow: true,
    style,
  }))
  // In ink, a model stands out from data of any colour.
  const models = curves.flatMap(({ label, x, model, line }) =>
    unbrokenRuns(line?.x ?? x, line?.y ?? model ?? []).map((run): Series => ({
      ...run,
      label: curves.length > 1 ? `Model, ${label}` : 'Model',
      legend: 'Model',
      draw: 'lines',
      style: 'ink',
      width: curves.length > MOST_CURVES || x.length > DENSE ? 1 : 1.4,
    })),
  )
  const [x, y] = [axisOf(sets[0].x), axisOf(sets[0].y)]
  const overlay: Panel = { kind: 'curves', x, y, series: [...measured, ...models] }
  if (models.length === 0) return [overlay]

  const series = curves.map((curve, style): Series => {
    const rows = [...curve.x.keys()].filter((i) => curve.model?.[i] != null)
    return {
      label: curve.label,
      legend: '',
      x: rows.map((i) => curve.x[i]),
      y: rows.map((i) => curve.y[i] - curve.model![i]!),
      yError: curve.error && rows.map((i) => curve.error![i]),
      draw: 'markers',
      hollow: true,
      style,
    }
  })
  return [
    overlay,
    { kind: 'curves', x, y: { label: 'Residual', unit: y.unit }, series, residuals: true },
  ]
}

/** A line must not bridge the places where there is no model. */
function unbrokenRuns(x: number[], y: (number | null)[]): { x: number[]; y: number[] }[] {
  const runs: { x: number[]; y: number[] }[] = []
  y.forEach((value, i) => {
    if (value === null) return
    if (i === 0 || y[i - 1] === null) runs.push({ x: [], y: [] })
    runs.at(-1)!.x.push(x[i])
    runs.at(-1)!.y.push(value)
  })
  return runs
}

function mapPanel(set: ComparedSet): Panel {
  const rows = [
    ...new Map(set.curves.toReversed().map((curve) => [curve.familyValue, curve])).values(),
  ]
  rows.sort((a, b) => a.familyValue! - b.familyValue!)
  const map = (label: string, values: (curve: ComparedCurve) => (number | null)[]): ColourMap => ({
    label,
    rows: rows.map((curve) => ({ y: curve.familyValue!, x: curve.x, z: values(curve) })),
  })
  const maps = [map('Measured', (curve) => curve.y)]
  if (rows[0].model) maps.push(map('Model', (curve) => curve.model!))
  return { kind: 'map', x: axisOf(set.x), y: axisOf(set.family!), z: axisOf(set.y), maps }
}
