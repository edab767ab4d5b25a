import type { Chart } from 'chart.js'
import type { Axis } from '../../../core/plots/figure.ts'
import { isMissedZero, withPrefix } from '../../../core/plots/numbers.ts'
import { cellOf } from '../../../core/plots/style/cuts.ts'
import { formatEstimate } from '../../../core/study/units.ts'
import type { Frame } from './chart.ts'

/** How near the pointer a point must be, in pixels. */
const REACH = 28

export interface Readout {
  x: number
  y: number
  lines: string[]
}

function line({ label, unit = '' }: Axis, value: number, error = 0): string {
  const plain = !withPrefix(1, unit)
  const text = formatEstimate(value, error, plain ? '' : unit)
  // A reduced unit such as 2ekBR/ħ would run into the number, and the axis shows it.
  return `${label} = ${text} ${plain && !/^(\$|SI$)/.test(unit) ? unit : ''}`
}

function settingLine(axis: Axis, value: number, sweep: number[], error = 0): string {
  return !error && isMissedZero(value, sweep) ? `${axis.label} ≈ 0` : line(axis, value, error)
}

export function valuesAt({ scales }: Chart, x: number, y: number): { x: number; y: number } {
  return { x: scales.x.getValueForPixel(x)!, y: scales.y.getValueForPixel(y)! }
}

/** The numbers of the point or cell under the pointer. */
export function readoutAt(
  { panel, map }: Frame,
  chart: Chart,
  x: number,
  y: number,
): Readout | undefined {
  if (!chart.isPointInArea({ x, y })) return undefined
  if (panel.kind === 'map') {
    const cell = map && cellOf(panel, map, valuesAt(chart, x, y))
    const z = cell?.row.z[cell.column]
    if (!cell || z == null) return undefined
    const { row, column } = cell
    const lines = [
      settingLine(panel.x, row.x[column], row.x),
      settingLine(
        panel.y,
        row.y,
        map.rows.map(({ y }) => y),
      ),
      line(panel.z, z, row.zError?.[column]),
    ]
    return { x, y, lines }
  }

  let [nearest, least]: [Readout | undefined, number] = [undefined, REACH]
  panel.series.forEach((series, index) => {
    chart.getDatasetMeta(index).data.forEach((point, i) => {
      const distance = Math.hypot(point.x - x, point.y - y)
      if (!(distance < least)) return
      least = distance
      const values = [
        settingLine(panel.x, series.x[i], series.x, series.xError?.[i]),
        line(panel.y, series.y[i], series.yError?.[i]),
      ]
      nearest = { x: point.x, y: point.y, lines: [series.label, ...values].filter(Boolean) }
    })
  })
  return nearest
}
