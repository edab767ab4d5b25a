import { decimate, pointBudget } from '../../plots/decimate.ts'
import type { Figure } from '../../plots/figure.ts'
import { resolvePlot } from '../../plots/resolve/resolve.ts'
import { parsePlotSpec } from '../../plots/spec.ts'
import type { Measurement } from '../measurement.ts'
import { toPlotTable } from './plot-table.ts'

const MOST_LEVELS_AS_CURVES = 12

/** A first look: curves, or a map if there are many. Masked points stay in sight, as hollow marks. */
export function previewFigure(measurement: Measurement, asCurves = false): Figure {
  const { curves } = measurement
  const table = toPlotTable({ ...measurement, columns: [] }, '')
  const [x, y, family] = table.columns.map(({ key }) => ({ quantity: key }))
  const asMap = !asCurves && isMap(measurement)
  const spec = parsePlotSpec({
    sources: [{ kind: 'measurement', id: 'preview' }],
    units: 'laboratory',
    x,
    panels: [asMap ? { kind: 'map', y: family, z: y } : { kind: 'curves', quantities: [y] }],
  })
  const { figure } = resolvePlot(spec, [table])
  const [panel] = figure.panels
  const masked = curves.flatMap(({ masked = [] }) => masked)
  if (panel.kind === 'curves' && masked.length > 0) {
    const points = { x: masked.map(([x]) => x), y: masked.map(([, y]) => y) }
    // As a guide they do not widen the y axis, so masking a spike brings the rest into view.
    const marks = {
      label: 'Masked',
      draw: 'markers',
      style: 'ink',
      hollow: true,
      guide: true,
    } as const
    panel.series.push(decimate({ ...points, ...marks }, {}, pointBudget(panel.series.length)))
  }
  return figure
}

export function isMap({ curves }: Measurement): boolean {
  return new Set(curves.map(({ familyValue }) => familyValue)).size > MOST_LEVELS_AS_CURVES
}
