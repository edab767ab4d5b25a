import { InputError } from '../../errors.ts'
import type { MeasuredCurve } from '../measurement.ts'
import { bounds, lastAtOrBelow, valuesAt } from './trends.ts'

/** +1 keeps the even part, and −1 the odd part. */
export type Parity = 1 | -1

export interface Folded {
  curves: MeasuredCurve[]
  /** Points that had nothing at the opposite sign. */
  unmatched: number
}

const SAME_LEVEL = 0.02

/**
 * (y(x) ± y(−x)) / 2 for x ≥ 0, so that each reading counts once. Reversing the field turns an up
 * sweep into a down sweep, so those are paired where both exist, and hysteresis survives.
 */
export function foldAlongX(curves: MeasuredCurve[], parity: Parity, name: string): Folded {
  const ranges = new Map(curves.map((curve) => [curve, bounds(curve.x)]))
  const pairs = curves.map((curve, place) => {
    const own = ranges.get(curve)!
    const merit = (other: MeasuredCurve, otherPlace: number): number => {
      const { min, max } = ranges.get(other)!
      const overlap = Math.min(own.max, -min) - Math.max(own.min, -max, 0)
      if (other.familyValue !== curve.familyValue || overlap <= 0) return 0
      return (
        overlap *
        (other.direction === curve.direction ? 0.9 : 1) *
        (1 - 1e-6 * Math.abs(place - otherPlace))
      )
    }
    return { curve, partner: best(curves, merit) }
  })
  return fold(pairs, parity, -1, `"${name}" does not reach both signs`)
}

/** The same between the curves at +B and −B of a family, such as a Nernst signal against T. */
export function foldAcrossFamily(curves: MeasuredCurve[], parity: Parity, name: string): Folded {
  const pairs = curves.map((curve) => {
    const level = curve.familyValue!
    const merit = (other: MeasuredCurve): number => {
      const slack = SAME_LEVEL * level - Math.abs(level + other.familyValue!)
      return slack > 0 ? slack * (other.direction === curve.direction ? 1 : 0.5) : 0
    }
    return { curve, partner: level === 0 ? curve : best(curves, merit) }
  })
  return fold(pairs, parity, 1, `no two curves have opposite values of "${name}"`)
}

function best(
  curves: MeasuredCurve[],
  merit: (curve: MeasuredCurve, place: number) => number,
): MeasuredCurve | undefined {
  const merits = curves.map(merit)
  const most = Math.max(...merits)
  return most > 0 ? curves[merits.indexOf(most)] : undefined
}

function fold(
  pairs: { curve: MeasuredCurve; partner?: MeasuredCurve }[],
  parity: Parity,
  mirror: 1 | -1,
  obstacle: string,
): Folded {
  const used = new Map(pairs.map(({ curve }) => [curve, new Uint8Array(curve.x.length)]))
  const curves = pairs.flatMap(({ curve, partner }): MeasuredCurve[] => {
    if (!partner) return []
    const order = Uint32Array.from(partner.x.keys()).sort((a, b) => partner.x[a] - partner.x[b])
    const rising = valuesAt(partner.x, order)
    const slack = 1e-9 * (rising.at(-1)! - rising[0])
    const [x, y, error]: number[][] = [[], [], []]
    curve.x.forEach((at, i) => {
      const opposite = mirror * at
      if (
        (mirror < 0 && at < -slack) ||
        opposite < rising[0] - slack ||
        opposite > rising.at(-1)! + slack
      )
        return
      const low = lastAtOrBelow(rising, opposite)
      const high = Math.min(low + 1, rising.length - 1)
      const weight =
        high > low && rising[high] > rising[low]
          ? (opposite - rising[low]) / (rising[high] - rising[low])
          : 0
      const between = (values: Float64Array): number =>
        values[order[low]] * (1 - weight) + values[order[high]] * weight
      x.push(at)
      y.push((curve.y[i] + parity * between(partner.y)) / 2)
      if (curve.error) error.push(Math.hypot(curve.error[i], between(partner.error!)) / 2)
      used.get(curve)![i] = 1
    })
    if (x.length === 0) return []
    const reach = bounds(Float64Array.from(x, (at) => mirror * at))
    partner.x.forEach((at, i) => {
      if (at >= reach.min - slack && at <= reach.max + slack) used.get(partner)![i] = 1
    })
    const errors = curve.error && Float64Array.from(error)
    return [
      {
        ...curve,
        x: Float64Array.from(x),
        y: Float64Array.from(y),
        error: errors,
        rows: undefined,
      },
    ]
  })
  if (curves.length === 0)
    throw new InputError(`${obstacle}, so there is nothing to pair.`, 'symmetry')
  const unmatched = [...used.values()].reduce(
    (sum, marks) => sum + marks.filter((mark) => !mark).length,
    0,
  )
  return { curves, unmatched }
}
