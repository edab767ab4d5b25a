/** What the analyses of single curves share. */
import { inverse, Matrix } from 'ml-matrix'
import { InputError } from '../../errors.ts'
import { formatNumber } from '../../study/units.ts'
import { mean } from '../statistics.ts'
import { jacobian, minimise, sumOfSquares, type Box } from './least-squares.ts'
import { evenlySpaced } from './numbers.ts'
import { isPoorFit, jitter, typicalSize } from './scatter.ts'

/** The points are sorted by rising x. */
export interface Curve {
  x: number[]
  y: number[]
  error?: number[]
  /** Against a current: y is V/I or dV/dI, and not a voltage. */
  isResistance?: boolean
}

export interface CurveValue {
  label: string
  value: number
  error: number
  /** False where the error exceeds the value, so that the number says nothing. */
  determined?: boolean
  /** Takes the unit of that axis; `area` goes with a field. A pure number has none. */
  like?: 'x' | 'y' | 'area'
}

export interface CurveFit {
  values: Record<string, CurveValue>
  reducedChiSquared: number
  pointCount: number
  warnings: string[]
  /** The fitted law over the points that were used. */
  line: { x: number[]; y: number[] }
}

export type Law = (parameters: number[], x: number) => number

export interface LawFit {
  parameters: number[]
  /** The standard error of any function of the parameters. */
  errorOf(derived: (parameters: number[]) => number): number
  reducedChiSquared: number
  warnings: string[]
}

export function requirePoints({ x }: Curve, least: number, which = 'points'): void {
  const count = new Set(x).size
  if (count < least) throw new InputError(`needs at least ${least} ${which}, and has ${count}`)
}

/** Least squares. Without error bars, χ² compares the residuals with their own jitter. */
export function fitLaw({ x, y, error }: Curve, law: Law, start: number[], box?: Box): LawFit {
  const stated = !!error?.every((value) => value > 0)
  const residuals = (at: number[]): number[] =>
    x.map((value, i) => (law(at, value) - y[i]) / (stated ? error![i] : 1))
  const { parameters } = minimise(residuals, start, box, 200)
  const degrees = x.length - start.length
  const variance = sumOfSquares(residuals(parameters)) / degrees
  const reducedChiSquared = stated
    ? variance
    : variance / (typicalSize(jitter(x, residuals(parameters))) ** 2 + 1e-18)

  const steps = parameters.map(() => 1e-6)
  const slopes = new Matrix(jacobian(residuals, parameters, steps))
  const information = slopes.mmul(slopes.transpose()).add(Matrix.eye(start.length).mul(1e-12))
  const covariance = inverse(information).mul(stated ? Math.max(variance, 1) : variance)
  const errorOf = (derived: (at: number[]) => number): number => {
    const gradient = new Matrix(jacobian((at) => [derived(at)], parameters, steps))
    return Math.sqrt(Math.abs(gradient.transpose().mmul(covariance).mmul(gradient).get(0, 0)))
  }
  const poor = `The law does not describe this range: reduced χ² is ${formatNumber(reducedChiSquared, 3)}. Narrow the range.`
  return {
    parameters,
    errorOf,
    reducedChiSquared,
    warnings: isPoorFit(reducedChiSquared, degrees) ? [poor] : [],
  }
}

export function lineOver({ x }: Curve, at: (x: number) => number, count = 200): CurveFit['line'] {
  const dense = evenlySpaced([x[0], x.at(-1)!], count)
  return { x: dense, y: dense.map(at) }
}

/** ln y against x, of the points at positive x that stand clear of the noise. */
export function logarithmOf({ x, y, error }: Curve): { curve: Curve; warnings: string[] } {
  // Without error bars, the negative readings on this side tell the noise about zero.
  const floor = 4 * (typicalSize(y.filter((value, i) => value < 0 && x[i] >= 0)) || 0)
  const rows = [...x.keys()].filter((i) => x[i] > 0 && y[i] > (error ? 3 * error[i] : floor))
  const curve = {
    x: rows.map((i) => x[i]),
    y: rows.map((i) => Math.log(y[i])),
    error: error && rows.map((i) => error[i] / y[i]),
  }
  const offered = x.filter((value) => value > 0).length
  const left = offered - rows.length
  const warning = `${left} of ${offered} points are left out, being at or below zero or in the noise.`
  return { curve, warnings: left > 0 ? [warning] : [] }
}

/** Intercept and slope, unweighted: a start for `fitLaw`. */
export function straightLine(x: number[], y: number[]): [number, number] {
  const [mx, my] = [mean(x), mean(y)]
  const slope =
    mean(x.map((value, i) => (value - mx) * (y[i] - my))) /
    mean(x.map((value) => (value - mx) ** 2))
  return [my - slope * mx, slope]
}
