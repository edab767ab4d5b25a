/** The period of an oscillation in field, on a smooth background. */
import { Matrix, solve } from 'ml-matrix'
import { InputError } from '../../errors.ts'
import { FLUX_QUANTUM } from '../../study/sample/scales.ts'
import { dot } from '../statistics.ts'
import {
  fitLaw,
  lineOver,
  requirePoints,
  type Curve,
  type CurveFit,
  type Law,
} from './curve-fit.ts'
import { sumOfSquares } from './least-squares.ts'

const BACKGROUND_TERMS = 3
const MOST_HARMONICS = 6
const MOST_CYCLES = 200
/** With fewer cycles in the range, a background can pass for an oscillation. */
const FEWEST_CYCLES = 1.3

export function fitPeriod(curve: Curve): CurveFit {
  requirePoints(curve, 12)
  const { x, y } = curve
  const [centre, span] = [(x[0] + x.at(-1)!) / 2, x.at(-1)! - x[0]]
  const height = Math.sqrt(sumOfSquares(y) / y.length) || 1
  const u = x.map((value) => (value - centre) / span)
  const v = y.map((value) => value / height)
  const nyquist = (new Set(x).size - 1) / 2

  const cycles = fundamentalCycles(u, v, Math.min(nyquist, MOST_CYCLES))
  const room = Math.floor((x.length / 2 - BACKGROUND_TERMS) / 2)
  const harmonics = Math.max(
    1,
    Math.min(MOST_HARMONICS, Math.floor((0.9 * nyquist) / cycles), room),
  )
  const law: Law = ([count, ...amounts], at) => dot(basis(at, count, harmonics), amounts)
  const scaled = { x: u, y: v, error: curve.error?.map((value) => value / height) }
  const fit = fitLaw(scaled, law, [cycles, ...linearFit(u, v, cycles, harmonics).amounts])

  const period = ([count]: number[]): number => span / count
  const area = (at: number[]): number => FLUX_QUANTUM / period(at)
  // The fundamental's trough: for a resistance, where the flux per face is whole.
  const trough = (at: number[]): number => {
    const [cosine, sine] = at.slice(1 + BACKGROUND_TERMS)
    const field = centre + (period(at) * Math.atan2(-sine, -cosine)) / (2 * Math.PI)
    return field - period(at) * Math.round(field / period(at))
  }
  const value = (of: (at: number[]) => number): { value: number; error: number } => ({
    value: of(fit.parameters),
    error: fit.errorOf(of),
  })
  const few =
    fit.parameters[0] < 2
      ? ['The range holds fewer than two periods, so the background may distort them.']
      : []
  return {
    values: {
      period: { label: 'Period', like: 'x', ...value(period) },
      cellArea: { label: 'Area per flux quantum', like: 'area', ...value(area) },
      minimum: { label: 'Minimum nearest zero', like: 'x', ...value(trough) },
    },
    reducedChiSquared: fit.reducedChiSquared,
    pointCount: x.length,
    warnings: [...fit.warnings, ...few],
    line: lineOver(curve, (at) => height * law(fit.parameters, (at - centre) / span), 600),
  }
}

/** Cycles over the range, from a least-squares periodogram. */
function fundamentalCycles(u: number[], v: number[], most: number): number {
  const trials = Array.from(
    { length: Math.floor((most - FEWEST_CYCLES) * 6) },
    (_, i) => FEWEST_CYCLES + i / 6,
  )
  const misfit = (cycles: number, harmonics: number): number =>
    linearFit(u, v, cycles, harmonics).misfit
  const best = trials
    .map((cycles) => ({ cycles, left: misfit(cycles, 1) }))
    .reduce((a, b) => (b.left < a.left ? b : a))
  // Twice the log-likelihood that a pair of terms gains, against what the best of many trials would.
  const significant = (before: number, after: number): boolean =>
    (u.length - BACKGROUND_TERMS - 4) * Math.log(before / after) >
    2 * Math.log(1000 * trials.length)
  const plain = misfit(0, 0)
  if (plain < 1e-20 || !significant(plain, best.left)) {
    throw new InputError('shows no oscillation that stands out from the noise')
  }
  // The dips at half a flux quantum can make the second harmonic the strongest.
  const half = best.cycles / 2
  const withHalf = half >= FEWEST_CYCLES ? misfit(half, 2) : Infinity
  return significant(best.left, withHalf) && best.left - withHalf > 0.05 * plain
    ? half
    : best.cycles
}

function basis(at: number, cycles: number, harmonics: number): number[] {
  const terms = [1, at, at * at]
  for (let n = 1; n <= harmonics; n++) {
    terms.push(Math.cos(2 * Math.PI * n * cycles * at), Math.sin(2 * Math.PI * n * cycles * at))
  }
  return terms
}

function linearFit(
  u: number[],
  v: number[],
  cycles: number,
  harmonics: number,
): { amounts: number[]; misfit: number } {
  const rows = u.map((at) => basis(at, cycles, harmonics))
  const columns = new Matrix(rows).transpose()
  const normal = columns.mmul(columns.transpose()).add(Matrix.eye(columns.rows).mul(1e-12))
  const amounts = solve(normal, columns.mmul(Matrix.columnVector(v))).to1DArray()
  return { amounts, misfit: sumOfSquares(rows.map((row, i) => dot(row, amounts) - v[i])) }
}
