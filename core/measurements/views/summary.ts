import { formatAmount } from '../../study/units.ts'
import type { Conditions, MeasuredAxis } from '../measurement.ts'
import { STATED_CONDITIONS } from '../table/stated-conditions.ts'

/** Such as "temperature 20 mK, excitation 50 nA". Empty where the header states nothing. */
export function describeStated(stated: Conditions): string {
  return Object.entries(STATED_CONDITIONS)
    .flatMap(([key, { unit }]) => {
      const value = stated[key as keyof Conditions]
      return value === undefined ? [] : `${key} ${formatAmount(value, unit)}`
    })
    .join(', ')
}

/** Such as: 2 curves of "V (mV)" against "I (µA)". */
export function describeCurves(what: {
  x: MeasuredAxis
  y: MeasuredAxis
  family?: MeasuredAxis
  curveCount: number
}): string {
  const { x, y, family, curveCount } = what
  const named = ({ name, quantity }: MeasuredAxis): string =>
    `"${name}"${quantity ? ` as ${quantity}` : ''}`
  const steps = family ? `, stepping ${named(family)}` : ''
  return `${curveCount} ${curveCount === 1 ? 'curve' : 'curves'} of ${named(y)} against ${named(x)}${steps}`
}
