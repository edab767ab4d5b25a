// Steps that make new points from neighbouring ones. Errors are propagated as if independent.
import { groupBy } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import { valueOn } from '../amounts.ts'
import { bounds, mean, valuesAt } from '../curves/trends.ts'
import type { Curves, MeasuredAxis, MeasuredCurve } from '../measurement.ts'
import type { StepOf } from './step.ts'

/** A new point. Its y is a weighted sum of old ones, and `variance` that of the sum. */
interface Combined {
  x: number
  y: number
  variance: number
}

/** The mean of x and of y in bins that are centred on the multiples of a width. */
export function bin(given: Curves, step: StepOf<'bin'>): Curves {
  const width = valueOn(given.x, step.width, { difference: true })
  if (!(width > 0)) throw new InputError('The width must be above zero.')
  return withPoints(given, ({ x, y, error }) => {
    // The nudge puts points that lie on an edge all on the same side, whatever their rounding.
    const bins = groupBy([...x.keys()], (i) => Math.round(x[i] / width + 1e-9))
    const direction = x.at(-1)! < x[0] ? -1 : 1
    return bins
      .sort(([a], [b]) => direction * (x[a] - x[b]))
      .map((members) => ({
        x: mean(valuesAt(x, members)),
        y: mean(valuesAt(y, members)),
        variance: members.reduce((sum, i) => sum + ((error?.[i] ?? 0) / members.length) ** 2, 0),
      }))
  })
}

/**
 * The slope of the least-squares line through each run of neighbouring points. It stands at their
 * mean x, where for even steps it is exact for a parabola.
 */
export function differentiate(given: Curves, { points }: StepOf<'differentiate'>): Curves {
  const slopes = withPoints(given, ({ x, y, error }) => {
    const found: Combined[] = []
    for (let start = 0; start + points <= x.length; start++) {
      const centre = mean(x.subarray(start, start + points))
      let [spread, rise, variance] = [0, 0, 0]
      for (let i = start; i < start + points; i++) {
        spread += (x[i] - centre) ** 2
        rise += (x[i] - centre) * (y[i] - y[start])
        variance += ((x[i] - centre) * (error?.[i] ?? 0)) ** 2
      }
      if (spread > 0) found.push({ x: centre, y: rise / spread, variance: variance / spread ** 2 })
    }
    return found
  })
  const { x, y } = given
  const isSlopeOfIv = x.unit === 'A' && y.unit === 'V'
  const label = isSlopeOfIv ? 'dV/dI' : `d(${y.label})/d(${x.label})`
  const unit = isSlopeOfIv ? 'Ω' : joinUnits(y, '/', x)
  const quantity = isSlopeOfIv ? 'differentialResistance' : null
  return { ...slopes, y: { ...y, name: label, label, quantity, unit, si: x.si && y.si } }
}

/** By trapezoids, from x = 0 where a curve reaches that, and else from its lowest x. */
export function integrate(given: Curves): Curves {
  const integrals = withPoints(given, (curve) => {
    const { min, max } = bounds(curve.x)
    const origin = min <= 0 && max >= 0 ? 0 : min
    const order = [...curve.x.keys()].sort((a, b) => curve.x[a] - curve.x[b])
    const above = order.findIndex((i) => curve.x[i] >= origin)
    const found = Array<Combined>(order.length)
    integrateOutward(curve, origin, order[above - 1], order.slice(above), found)
    integrateOutward(curve, origin, order[above], order.slice(0, above).reverse(), found)
    return found
  })
  const { x, y } = given
  const isVoltage = x.unit === 'A' && y.unit === 'Ω'
  const label = isVoltage ? 'Voltage' : `∫ ${y.label} d(${x.label})`
  const unit = isVoltage ? 'V' : y.unit === `A/${x.unit}` ? 'A' : joinUnits(y, '·', x)
  const quantity = isVoltage ? 'voltage' : unit === 'A' ? 'current' : null
  return { ...integrals, y: { ...y, name: label, label, quantity, unit, si: x.si && y.si } }
}

/** `path` leads away from the origin. `behind` is the nearest point on its other side, if any. */
function integrateOutward(
  { x, y, error }: MeasuredCurve,
  origin: number,
  behind: number | undefined,
  path: number[],
  found: Combined[],
): void {
  if (path.length === 0) return
  const squared = (i: number, weight: number): number => (weight * (error?.[i] ?? 0)) ** 2
  // The first trapezoid starts from the y that is interpolated at the origin.
  const reach = x[path[0]] - origin
  const weightBehind =
    behind === undefined || reach === 0 ? 0 : (reach * reach) / (x[path[0]] - x[behind]) / 2
  let weight = reach - weightBehind
  let sum = weight * y[path[0]] + weightBehind * y[behind ?? path[0]]
  let settled = squared(behind ?? path[0], weightBehind)
  path.forEach((i, k) => {
    if (k > 0) {
      const half = (x[i] - x[path[k - 1]]) / 2
      sum += half * (y[i] + y[path[k - 1]])
      settled += squared(path[k - 1], weight + half)
      weight = half
    }
    found[i] = { x: x[i], y: sum, variance: settled + squared(i, weight) }
  })
}

function joinUnits(first: MeasuredAxis, sign: string, second: MeasuredAxis): string {
  if (!first.unit || !second.unit) return ''
  const [a, b] = [first, second].map(({ unit }) => (/[/·]/.test(unit) ? `(${unit})` : unit))
  return a + sign + b
}

function withPoints(given: Curves, combine: (curve: MeasuredCurve) => Combined[]): Curves {
  const curves = given.curves.map((curve): MeasuredCurve => {
    const points = combine(curve)
    return {
      ...curve,
      x: Float64Array.from(points, ({ x }) => x),
      y: Float64Array.from(points, ({ y }) => y),
      error: curve.error && Float64Array.from(points, ({ variance }) => Math.sqrt(variance)),
      rows: undefined,
      masked: undefined,
    }
  })
  return { ...given, curves }
}
