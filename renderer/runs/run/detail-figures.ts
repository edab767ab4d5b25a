import type { Figure, Series } from '../../../core/plots/figure.ts'
import { quantityAxis } from '../../../core/plots/labels.ts'
import { geometryOf } from '../../../core/study/sweep/geometry.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { scalesOf } from '../../../core/study/sample/laboratory.ts'
import type { Point } from '../../../core/study/point.ts'
import type { PointDetails } from '../../../core/study/result.ts'
import { formatNumber } from '../../ui/format.ts'

/** The running integral of one result, and a cross where it was read. In reduced units. */
export function kuboFigure(
  { windows, integrals }: NonNullable<PointDetails['kubo']>,
  key: string,
): Figure {
  const { values, errors, window } = integrals[key]
  const distances = windows.map((other) => Math.abs(other - window))
  const read = values[distances.indexOf(Math.min(...distances))]
  // Zero stays in view, so that a plateau looks as level as it is.
  const low = Math.min(0, ...values.map((value, i) => value - errors[i]))
  const high = Math.max(0, ...values.map((value, i) => value + errors[i]))
  const mark = { draw: 'lines', style: 'ink' } as const
  const series: Series[] = [
    { label: 'Running integral', x: windows, y: values, yError: errors, draw: 'both' },
    {
      ...mark,
      label: `Chosen window: ${formatNumber(window, 3)}`,
      x: [window, window],
      y: [low, high],
      dash: 1,
    },
    { ...mark, label: '', x: [windows[0], windows[windows.length - 1]], y: [read, read], dash: 2 },
  ]
  const x = { ...quantityAxis('time', 'reduced'), name: 'Integration window', log: windows[0] > 0 }
  return { panels: [{ kind: 'curves', x, y: quantityAxis(key, 'reduced'), series }] }
}

/** In SI if the sample has both scales. It is the voltage at the sample, before any instrument. */
export function traceFigure(
  { interval, values }: NonNullable<PointDetails['trace']>,
  point: Point,
  laboratory: boolean,
): Figure {
  const geometry = geometryOf(point.lattice)
  const key = geometry.terminals ? 'voltage' : 'electricField'
  const [seconds, volts] = ['time', key].map(
    (name) => quantity(name).siScale!(scalesOf(point)).factor,
  )
  const si = laboratory && seconds && volts ? { seconds, volts } : undefined
  const units = si ? 'laboratory' : 'reduced'
  const series: Series = {
    label: '',
    draw: 'lines',
    x: values.map((_, i) => (i + 0.5) * interval * (si?.seconds ?? 1)),
    y: values.map((value) => value * (si?.volts ?? 1)),
  }
  return {
    panels: [
      {
        kind: 'curves',
        x: quantityAxis('time', units),
        y: quantityAxis(key, units),
        series: [series],
      },
    ],
  }
}
