import type { Estimate, PointResult, Results } from '../study/result.ts'
import { groupBy, sum } from './statistics.ts'

/** A point whose results are read and written by their known keys. */
export type CurvePoint = Omit<PointResult, 'results'> & { results: Results }

export interface Curve {
  /** What its points share. */
  parameters: PointResult['parameters']
  points: CurvePoint[]
}

/** Splits points into curves along which only the named parameters vary. */
export function splitCurves(points: CurvePoint[], varying: string[]): Curve[] {
  const fixedOf = (point: CurvePoint): Curve['parameters'] =>
    Object.fromEntries(Object.entries(point.parameters).filter(([key]) => !varying.includes(key)))
  const groups = groupBy(points, (point) => JSON.stringify(fixedOf(point)))
  return groups.map((group) => ({ parameters: fixedOf(group[0]), points: group }))
}

/** The points in rising order of one parameter, without repeats. */
export function sortedBy(points: CurvePoint[], key: string): CurvePoint[] {
  const distinct = groupBy(points, (point) => point.parameters[key]).map(([first]) => first)
  return distinct.sort((a, b) => Number(a.parameters[key]) - Number(b.parameters[key]))
}

/** The slope at point i. Its error holds the noise, and the error of the finite difference itself. */
export function slopeAt(x: number[], y: Estimate[], i: number): Estimate {
  const { value, error } = finiteDifference(x, y, i)
  // Between neighbours that have the same value, as on a plateau, the slope is known.
  const chords = [i - 1, i + 1].flatMap((k) =>
    y[k] ? Math.abs((y[k].value - y[i].value) / (x[k] - x[i])) : [],
  )
  return {
    value,
    error: Math.hypot(error, Math.min(truncationError(x, y, i), Math.max(...chords))),
  }
}

/**
 * The next term of Newton's interpolation, which takes one more point. There is one on each side, and
 * a kink beyond the neighbours spoils only one of them, so their geometric mean counts.
 */
function truncationError(x: number[], y: Estimate[], i: number): number {
  const [left, right] = [Math.max(0, i - 1), Math.min(x.length - 1, i + 1)]
  const wider = [
    [left - 1, right],
    [left, right + 1],
  ].filter(([first, last]) => first >= 0 && last < x.length)
  // Three points have no third difference, and can only tell how far the two chords differ.
  if (wider.length === 0)
    return right - left < 2 ? 0 : (resolvedDifference(x, y, left, right) * (x[right] - x[left])) / 4
  const lever = (x[i] - x[left] || 1) * (x[right] - x[i] || 1)
  const terms = wider.map(([first, last]) => lever * resolvedDifference(x, y, first, last))
  return SAFETY * Math.sqrt(terms[0] * terms.at(-1)!)
}

/** Where the points barely resolve a bend, the next term is less than the whole error. */
const SAFETY = 2.5

/** The magnitude of the divided difference of some neighbouring points, less what noise explains. */
function resolvedDifference(x: number[], y: Estimate[], first: number, last: number): number {
  const nodes = x.slice(first, last + 1)
  const { value, error } = combination(
    nodes.map((own, k) => [
      y[first + k],
      nodes.reduce((weight, other, j) => (j === k ? weight : weight / (own - other)), 1),
    ]),
  )
  return Math.sqrt(Math.max(0, value ** 2 - 2 * error ** 2))
}

function combination(terms: [Estimate, number][]): Estimate {
  return {
    value: sum(terms.map(([{ value }, weight]) => weight * value)),
    error: Math.hypot(...terms.map(([{ error }, weight]) => weight * error)),
  }
}

/** The slope at point i of the parabola through it and its neighbours; at an end, of the chord. */
function finiteDifference(x: number[], y: Estimate[], i: number): Estimate {
  const [left, right] = [Math.max(0, i - 1), Math.min(x.length - 1, i + 1)]
  const [before, after] = [x[i] - x[left], x[right] - x[i]]
  const span = before + after
  const terms: [Estimate, number][] =
    before > 0 && after > 0
      ? [
          [y[left], -after / (before * span)],
          [y[i], (after - before) / (before * after)],
          [y[right], before / (after * span)],
        ]
      : [
          [y[left], -1 / span],
          [y[right], 1 / span],
        ]
  return combination(terms)
}

/** The weighted straight line through the data. Errors grow if the data scatter more than theirs. */
export function fitLine(
  x: number[],
  y: Estimate[],
): { slope: Estimate; intercept: Estimate; reducedChiSquared: number } {
  const weights = y.map(({ error }) => 1 / Math.max(error, 1e-12) ** 2)
  const weighted = (term: (i: number) => number): number =>
    sum(weights.map((weight, i) => weight * term(i)))
  const total = sum(weights)
  const centre = weighted((i) => x[i]) / total
  const spread = weighted((i) => (x[i] - centre) ** 2)
  const slope = weighted((i) => (x[i] - centre) * y[i].value) / spread
  const intercept = weighted((i) => y[i].value) / total - slope * centre
  const reducedChiSquared =
    x.length > 2
      ? weighted((i) => (y[i].value - intercept - slope * x[i]) ** 2) / (x.length - 2)
      : 0
  const inflation = Math.max(1, reducedChiSquared)
  return {
    slope: { value: slope, error: Math.sqrt(inflation / spread) },
    intercept: {
      value: intercept,
      error: Math.sqrt(inflation * (1 / total + centre ** 2 / spread)),
    },
    reducedChiSquared,
  }
}
