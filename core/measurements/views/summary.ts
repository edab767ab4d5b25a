import type { MeasuredAxis } from '../measurement.ts'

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
