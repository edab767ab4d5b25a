import type { Figure, Series } from './figure.ts'
import { quantityAxis } from './labels.ts'
import { geometryOf } from '../study/sweep/geometry.ts'
import { quantity } from '../study/quantities.ts'
import { conversionOf } from '../study/sample/instruments.ts'
import { scalesOf } from '../study/sample/laboratory.ts'
import type { Point } from '../study/point.ts'
import type { PointDetails, PointResult } from '../study/result.ts'
import { numberLabel } from './numbers.ts'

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
      label: `Chosen window: ${numberLabel(window, 3)}`,
      x: [window, window],
      y: [low, high],
      dash: 1,
    },
    { ...mark, label: '', x: [windows[0], windows[windows.length - 1]], y: [read, read], dash: 2 },
  ]
  const x = { ...quantityAxis('time', 'reduced'), name: 'Integration window', log: windows[0] > 0 }
  return { panels: [{ kind: 'curves', x, y: quantityAxis(key, 'reduced'), series }] }
}

/** Undefined if the point has not kept what the view shows. */
export function pointFigure(
  view: 'trace' | 'spectrum',
  { details = {}, results }: PointResult,
  point: Point,
  laboratory: boolean,
): Figure | undefined {
  if (view === 'trace') return details.trace && traceFigure(details.trace, point, laboratory)
  return (
    details.spectrum &&
    spectrumFigure(details.spectrum, results.voltageNoise?.value, point, laboratory)
  )
}

function spectrumFigure(
  { frequencies, values, errors }: NonNullable<PointDetails['spectrum']>,
  level: number | undefined,
  point: Point,
  laboratory: boolean,
): Figure {
  const [hertz, density] = ['acFrequency', 'voltageNoise'].map(
    (key) => point.sample && conversionOf(key, point.sample, scalesOf(point), 0)?.factor,
  )
  const si = laboratory && hertz && density ? { hertz, density } : undefined
  const units = si ? 'laboratory' : 'reduced'
  // A network at rest has no noise at all, which a logarithmic axis cannot show.
  const log = values.every((value) => value > 0)
  const x = frequencies.map((frequency) => frequency * (si?.hertz ?? 1))
  const scaled = (list: number[]): number[] => list.map((value) => value * (si?.density ?? 1))
  const series: Series[] = [
    { label: '', draw: 'lines', x, y: scaled(values), yError: scaled(errors) },
  ]
  if (level) {
    const y = scaled([level, level])
    series.push({
      label: 'Reported level',
      draw: 'lines',
      style: 'ink',
      dash: 1,
      x: [x[0], x.at(-1)!],
      y,
    })
  }
  return {
    panels: [
      {
        kind: 'curves',
        x: {
          ...quantityAxis('acFrequency', units),
          name: si ? 'Frequency' : 'Angular frequency',
          log: true,
        },
        y: { ...quantityAxis('voltageNoise', units), name: 'Spectral density', log },
        series,
      },
    ],
  }
}

/** In SI if the sample has both scales. It is the voltage at the sample, before any instrument. */
function traceFigure(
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
