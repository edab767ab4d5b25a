// Steps that only leave points out.
import { InputError } from '../../errors.ts'
import { valueOn } from '../amounts.ts'
import { valuesAt } from '../curves/trends.ts'
import type { Curves, MeasuredAxis, MeasuredCurve } from '../measurement.ts'
import type { StepOf } from './step.ts'

/** An end still includes a point that single precision or a conversion has rounded past it. */
const ROUNDING = 1e-7

export function keepRange(given: Curves, { from, to }: StepOf<'keep'>): Curves {
  const inside = between(given.x, from, to)
  const curves = given.curves.map((curve) => ({
    ...pointsOf(curve, (i) => inside(curve.x[i])),
    masked: curve.masked?.filter(([x]) => inside(x)),
  }))
  return { ...given, curves }
}

/** Leaves out the points in a box. A side that is not given is open. */
export function mask(given: Curves, step: StepOf<'mask'>): Curves {
  const { family } = given
  if (!family && (step.familyFrom ?? step.familyTo))
    throw new InputError('The curves are not a family.')
  const inX = between(given.x, step.from, step.to)
  const inY = between(given.y, step.yFrom, step.yTo)
  const inFamily = family ? between(family, step.familyFrom, step.familyTo) : () => true
  const curves = given.curves.map((curve) => {
    if (!inFamily(curve.familyValue!)) return curve
    const isMasked = (i: number): boolean => inX(curve.x[i]) && inY(curve.y[i])
    const masked = [...curve.x.keys()]
      .filter(isMasked)
      .map((i): [number, number] => [curve.x[i], curve.y[i]])
    return { ...pointsOf(curve, (i) => !isMasked(i)), masked: [...(curve.masked ?? []), ...masked] }
  })
  return { ...given, curves }
}

function between(axis: MeasuredAxis, from?: string, to?: string): (value: number) => boolean {
  const first = from === undefined ? -Infinity : valueOn(axis, from)
  const second = to === undefined ? Infinity : valueOn(axis, to)
  const [low, high] = [Math.min(first, second), Math.max(first, second)]
  const [lowest, highest] = [low - ROUNDING * Math.abs(low), high + ROUNDING * Math.abs(high)]
  return (value) => value >= lowest && value <= highest
}

function pointsOf(curve: MeasuredCurve, isKept: (i: number) => boolean): MeasuredCurve {
  const kept = Uint32Array.from(curve.x.keys()).filter(isKept)
  const { x, y, error, rows } = curve
  return {
    ...curve,
    x: valuesAt(x, kept),
    y: valuesAt(y, kept),
    error: error && valuesAt(error, kept),
    rows: rows && kept.map((i) => rows[i]),
  }
}
