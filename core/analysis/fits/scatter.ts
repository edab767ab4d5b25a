/** The noise of data that came without error bars, from how it scatters from point to point. */
import { sum } from '../statistics.ts'

/**
 * How far each inner point lies off the line through its neighbours, scaled to the noise of one
 * point (Gasser, Sroka and Jennen-Steinmetz). The two ends are NaN. `x` must not fall.
 */
export function jitter(x: ArrayLike<number>, y: ArrayLike<number>): number[] {
  return Array.from(y, (value, i) => {
    const span = x[i + 1] - x[i - 1]
    const left = span > 0 ? (x[i + 1] - x[i]) / span : 0.5
    const line = left * y[i - 1] + (1 - left) * y[i + 1]
    return (value - line) / Math.sqrt(1 + left ** 2 + (1 - left) ** 2)
  })
}

/** Root mean square without outliers, which are kinks of the curve rather than noise. */
export function typicalSize(values: number[]): number {
  let kept = values.filter(Number.isFinite)
  for (;;) {
    const size = Math.sqrt(kept.reduce((sum, value) => sum + value ** 2, 0) / kept.length)
    const within = kept.filter((value) => Math.abs(value) <= 4 * size)
    if (within.length === kept.length || within.length < 0.8 * values.length) return size
    kept = within
  }
}

/**
 * The noise of each point, as σ² = a² + b²·signal². It is taken to be constant unless a part that
 * grows with the signal is clearly more likely. NaN where there are too few points to tell.
 */
export function noiseFrom(jitters: number[], signal: ArrayLike<number>): number[] {
  const peak = Array.from(signal).reduce((top, value) => Math.max(top, Math.abs(value)), 0) || 1
  const inner = jitters.flatMap((value, i) => (Number.isFinite(value) ? [i] : []))
  const shapes = [Infinity, 1, 0.5, 0.25, 0.12, 0.06, 0.03].map((floor) => {
    const constant = floor === Infinity
    const shape = Array.from(signal, (value) => (constant ? 1 : Math.hypot(floor, value / peak)))
    const scaled = inner.map((i) => jitters[i] / shape[i])
    const size = typicalSize(scaled)
    // A kink or a spike counts as a large deviation and no more, or it would choose the shape.
    const deviance = sum(
      inner.map(
        (row, i) => 2 * Math.log(size * shape[row]) + Math.min((scaled[i] / size) ** 2, 16),
      ),
    )
    // Neighbouring jitters are correlated, so chance alone gains more than it would otherwise.
    return { shape, size, deviance: deviance + (constant ? 0 : 14) }
  })
  const { shape, size } = shapes.reduce((best, one) => (one.deviance < best.deviance ? one : best))
  return shape.map((value) => value * size)
}

/** Whether χ² per degree of freedom is too large to be chance. */
export function isPoorFit(reducedChiSquared: number, degrees: number): boolean {
  return reducedChiSquared > Math.max(1.5, 1 + 5 * Math.sqrt(2 / degrees))
}
