/** Laws that are fitted to ln y, so that every decade of a resistance counts alike. */
import { sumOfSquares } from './least-squares.ts'
import {
  fitLaw,
  lineOver,
  logarithmOf,
  requirePoints,
  straightLine,
  type Curve,
  type CurveFit,
  type CurveValue,
  type Law,
} from './curve-fit.ts'

type Derived = Omit<CurveValue, 'value' | 'error'> & { of(parameters: number[]): number }

interface Setup {
  law: Law
  start: number[]
  derived: Record<string, Derived>
}

function fitLogarithm(given: Curve, least: number, setUp: (curve: Curve) => Setup): CurveFit {
  const { curve, warnings } = logarithmOf(given)
  requirePoints(curve, least, 'positive points above the noise')
  const { law, start, derived } = setUp(curve)
  const fit = fitLaw(curve, law, start)
  const values = Object.entries(derived).map(([key, { of, ...rest }]): [string, CurveValue] => {
    const [value, error] = [of(fit.parameters), fit.errorOf(of)]
    return [key, { ...rest, value, error, determined: error < Math.abs(value) }]
  })
  const open = values.filter(([key, { determined }]) => key !== 'prefactor' && !determined)
  return {
    values: Object.fromEntries(
      values.filter(([, { value, error }]) => Number.isFinite(value + error)),
    ),
    reducedChiSquared: fit.reducedChiSquared,
    pointCount: curve.x.length,
    warnings: [
      ...warnings,
      ...fit.warnings,
      ...open.map(([, { label }]) => `${label} is not determined by this range.`),
    ],
    line: lineOver(curve, (x) => Math.exp(law(fit.parameters, x))),
  }
}

const prefactor: Derived = { label: 'Prefactor R₀', like: 'y', of: ([log]) => Math.exp(log) }

/** R = R₀ exp(−U/T). */
export function fitArrhenius(curve: Curve): CurveFit {
  return fitLogarithm(curve, 3, ({ x, y }) => {
    const scale = x[0]
    return {
      law: ([log, barrier], T) => log + (barrier * -scale) / T,
      start: straightLine(
        x.map((T) => -scale / T),
        y,
      ),
      derived: {
        activationEnergy: {
          label: 'Activation energy U/kB',
          like: 'x',
          of: ([, barrier]) => barrier * scale,
        },
        prefactor,
      },
    }
  })
}

/** R = R₀ exp(−b / √(T/T_BKT − 1)). */
export function fitHalperinNelson(curve: Curve): CurveFit {
  return fitLogarithm(curve, 5, ({ x, y }) => {
    // Any value of `gap` keeps T_BKT between zero and the coldest point.
    const bkt = (gap: number): number => x[0] / (1 + Math.exp(gap))
    const shape = (gap: number, T: number): number => -1 / Math.sqrt(T / bkt(gap) - 1)
    const law: Law = ([log, b, gap], T) => log + b * shape(gap, T)
    const trials = Array.from({ length: 60 }, (_, i) => {
      const gap = -9 + 0.2 * i
      const start = [
        ...straightLine(
          x.map((T) => shape(gap, T)),
          y,
        ),
        gap,
      ]
      return { start, misfit: sumOfSquares(x.map((T, row) => law(start, T) - y[row])) }
    })
    return {
      law,
      start: trials.reduce((best, one) => (one.misfit < best.misfit ? one : best)).start,
      derived: {
        bktTemperature: { label: 'BKT temperature', like: 'x', of: ([, , gap]) => bkt(gap) },
        b: { label: 'Constant b', of: ([, b]) => b },
        prefactor,
      },
    }
  })
}

/** V ∝ I^a, on the side of zero that has more points. V/I and dV/dI then go as I^(a − 1). */
export function fitPowerLaw(curve: Curve): CurveFit {
  const count = (sign: number): number => curve.x.filter((x) => sign * x > 0).length
  const mirrored = (values: number[]): number[] => values.map((value) => -value).reverse()
  const mirroredY = curve.isResistance ? (values: number[]) => values.toReversed() : mirrored
  if (count(-1) > count(1)) {
    const fit = fitPowerLaw({
      ...curve,
      x: mirrored(curve.x),
      y: mirroredY(curve.y),
      error: curve.error?.toReversed(),
    })
    return { ...fit, line: { x: mirrored(fit.line.x), y: mirroredY(fit.line.y) } }
  }
  return fitLogarithm(curve, 3, ({ x, y }) => {
    const scale = x.at(-1)!
    return {
      law: ([log, exponent], I) => log + exponent * Math.log(I / scale),
      start: straightLine(
        x.map((I) => Math.log(I / scale)),
        y,
      ),
      derived: {
        ivExponent: {
          label: 'Exponent a',
          of: ([, exponent]) => exponent + (curve.isResistance ? 1 : 0),
        },
      },
    }
  })
}
