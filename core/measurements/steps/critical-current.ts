// The critical current of each curve of a family: where its voltage or resistance sets in.
import { groupBy } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import { amountOn, valueOn } from '../amounts.ts'
import { intendedSweeps } from '../curves/sweeps.ts'
import { bounds } from '../curves/trends.ts'
import type { Conditions, Curves, MeasuredAxis, MeasuredCurve, Notice } from '../measurement.ts'
import type { StepOf } from './step.ts'

type Extraction = StepOf<'criticalCurrent'>
type Polarity = 1 | -1

/** The points of one sweep on one side of zero current, in the order that leads away from it. */
interface Side {
  curve: MeasuredCurve
  polarity: Polarity
  current: number[]
  signal: number[]
  /** Whether it was swept away from zero, and so shows the switching current. */
  outward: boolean
}

/** Why a side has no ordinary crossing, and what becomes of it. */
const OUTCOMES = {
  unreached: 'never pass the threshold, and give no point',
  unseen: 'start beyond the threshold and far from zero current, and give no point',
  hidden: 'pass the threshold among masked points, and give no point',
  resistive: 'are beyond the threshold from zero current on, and give Ic = 0',
}
const CONDITION_AGREEMENT = 0.05

export function mayBeCurrent({ quantity, si }: MeasuredAxis): boolean {
  return quantity === 'current' || (quantity === null && !si)
}

export function extractCriticalCurrent(given: Curves, step: Extraction, notices: Notice[]): Curves {
  const { x, y, family, curves } = given
  if (!family)
    throw new InputError(
      'It needs a family of curves: choose the stepped column, such as the field.',
    )
  if (!mayBeCurrent(x))
    throw new InputError(`It needs the current as x, and these curves are against "${x.label}".`)
  const threshold = valueOn(y, step.threshold)
  if (!(threshold > 0)) throw new InputError('The threshold must be above zero.')
  // A voltage changes sign with the current. A resistance does not, and is negative only by noise.
  const isOdd = !/resist/i.test(y.quantity ?? '') && y.unit !== 'Ω'
  const polarities = ({ both: [1, -1], positive: [1], negative: [-1] } as const)[step.sign]

  const extracted = groupBy(curves, ({ channel }) => channel).flatMap((own) =>
    polarities.map((polarity): MeasuredCurve => {
      const name = [own[0].channel, polarity > 0 ? 'Ic+' : 'Ic−'].filter(Boolean).join(', ')
      const sides = chooseSides(own, polarity, step, (text) =>
        notices.push({ text: `${name}: ${text}` }),
      )
      const outcomes = sides.map((side) =>
        crossing(side, (value) => (isOdd ? Math.abs(value) : value) - threshold, step.points),
      )
      for (const [outcome, words] of Object.entries(OUTCOMES)) {
        const count = outcomes.filter((each) => each === outcome).length
        if (count > 0)
          notices.push({ text: `${name}: ${count} of ${sides.length} sweeps ${words}.` })
      }
      const points = outcomes.flatMap((outcome, i) => {
        const size = outcome === 'resistive' ? 0 : outcome
        return typeof size === 'number'
          ? { curve: sides[i].curve, current: polarity * size + 0 }
          : []
      })
      return {
        label: name,
        channel: name,
        polarity,
        x: Float64Array.from(points, ({ curve }) => curve.familyValue!),
        y: Float64Array.from(points, ({ current }) => current),
        conditions: sharedConditions(
          points.map(({ curve }) => curve.conditions),
          family,
        ),
      }
    }),
  )
  if (extracted.every(({ x }) => x.length === 0)) {
    const { max } = bounds(Float64Array.from(curves, ({ y }) => bounds(y.map(Math.abs)).max))
    throw new InputError(
      `No sweep passes ${step.threshold} on the way from zero current. The largest value is ${amountOn(y, max)}.`,
    )
  }
  const label = 'Critical current'
  return {
    x: family,
    y: { ...x, name: label, label, quantity: 'criticalCurrent' },
    curves: extracted,
  }
}

/** Of each level of the family, the sweeps of the wanted branch, or else those that there are. */
function chooseSides(
  curves: MeasuredCurve[],
  polarity: Polarity,
  { branch }: Extraction,
  warn: (text: string) => void,
): Side[] {
  const isWanted = ({ outward }: Side): boolean => outward === (branch === 'switching')
  const levels = groupBy(curves, ({ familyValue }) => familyValue)
  const sides = levels.flatMap((level) => {
    const all = level.flatMap((curve) => sidesOf(curve, polarity))
    return all.some(isWanted) ? all.filter(isWanted) : all
  })
  const others = sides.filter((side) => !isWanted(side)).length
  const [way, other] =
    branch === 'switching' ? ['towards', 'retrapping'] : ['away from', 'switching']
  if (others > 0 && sides[0].curve.unordered)
    warn(
      'the file does not say which way the current was swept. With hysteresis, only one sign is the switching current.',
    )
  else if (others > 0)
    warn(
      `${others} of ${sides.length} sweeps run only ${way} zero current. With hysteresis they give the ${other} current.`,
    )
  return sides
}

function sidesOf(curve: MeasuredCurve, polarity: Polarity): Side[] {
  const sweeps = intendedSweeps(curve.x, 'current')
  return sweeps.flatMap(({ from, to, direction }) => {
    const outward = (direction === 'up') === polarity > 0
    const order = Array.from({ length: to - from }, (_, i) => (outward ? from + i : to - 1 - i))
    const points = order.filter((i) => polarity * curve.x[i] >= 0)
    // An offset carries a sweep of one sign a little way into the other.
    const current = points.map((i) => polarity * curve.x[i])
    const { max } = bounds(Float64Array.from(current))
    if (points.length < 3 || max < 0.05 * bounds(curve.x).span) return []
    return { curve, polarity, current, signal: points.map((i) => curve.y[i]), outward }
  })
}

/** The current at which `excess` turns positive for some points in a row, interpolated linearly. */
function crossing(
  { curve, polarity, current, signal }: Side,
  excess: (value: number) => number,
  points: number,
): number | keyof typeof OUTCOMES {
  const over = signal.map(excess)
  const first = over.findIndex(
    (_, i) => i + points <= over.length && over.slice(i, i + points).every((value) => value > 0),
  )
  if (first < 0) return 'unreached'
  if (first === 0)
    return current[0] <= (1.5 * Math.abs(current[2] - current[0])) / 2 ? 'resistive' : 'unseen'
  const between = ([x]: number[]): boolean =>
    polarity * x > current[first - 1] && polarity * x < current[first]
  // Masking one spike at the switch only widens the step. Masking more hides where it is.
  if ((curve.masked ?? []).filter(between).length > 1) return 'hidden'
  const share = over[first - 1] / (over[first - 1] - over[first])
  return current[first - 1] + share * (current[first] - current[first - 1])
}

/** What all the curves have in common, apart from the family's own quantity. */
function sharedConditions(all: Conditions[], family: MeasuredAxis): Conditions {
  const shared = Object.entries(all[0] ?? {}).filter(
    ([key, value]) =>
      key !== family.quantity &&
      key !== 'excitation' &&
      all.every(
        (each) =>
          Math.abs(each[key as keyof Conditions]! - value) <= CONDITION_AGREEMENT * Math.abs(value),
      ),
  )
  return Object.fromEntries(shared)
}
