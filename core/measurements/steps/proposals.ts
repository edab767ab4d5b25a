import { amountOn } from '../amounts.ts'
import { bounds, quantile } from '../curves/trends.ts'
import type { Curves } from '../measurement.ts'
import { mayBeCurrent } from './critical-current.ts'
import { USUAL_EXTRACTION, type Step } from './step.ts'

const BINS = 100
/** Of the usual size of the signal, far from zero current. */
const THRESHOLD_SHARE = { resistance: 0.5, voltage: 0.05 }

/** The steps that are not dragged, with settings that suit these curves. */
export function proposeSteps({ x, y, family, curves }: Curves): Step[] {
  const { span } = bounds(
    Float64Array.from(
      curves.flatMap((curve) => {
        const { min, max } = bounds(curve.x)
        return [min, max]
      }),
    ),
  )
  const levels = Float64Array.from(curves, (curve) => quantile(curve.y.map(Math.abs), 0.8))
  const threshold =
    THRESHOLD_SHARE[y.unit === 'Ω' ? 'resistance' : 'voltage'] * quantile(levels, 0.5)
  const longest = Math.max(...curves.map((curve) => curve.x.length))
  return [
    { kind: 'bin', width: amountOn(x, span / Math.min(BINS, longest / 2), 1) },
    { kind: 'differentiate', points: 3 },
    { kind: 'integrate' },
    ...(family && mayBeCurrent(x)
      ? [{ ...USUAL_EXTRACTION, threshold: amountOn(y, threshold, 1) }]
      : []),
  ]
}

/** Enough to place a value within a thousandth of a span, however far that lies from zero. */
export function digitsFor(value: number, span: number): number {
  const above = Math.ceil(Math.log10(Math.abs(value / span)))
  return Math.min(4 + Math.max(Number.isFinite(above) ? above : 0, 0), 15)
}
