// Columns that look like the sample's signal and are not: thermometers, and read-backs of setpoints.
import { bounds, mean, rowsWithValues, valuesAt } from '../curves/trends.ts'
import type { Behaviour } from './behaviour.ts'

const THERMOMETER =
  /thermom|thermist|thermoc|\b(?:r|res) ?therm(?:o|\d)?\b|cernox|\bcx\b|\bru ?o[x2]?\b|\bpt ?1000?\b|\btemp\w* sensor|\b[rv] ?(?:mxc|mc|still|sensor|temp|heater)\b/i
const READ_BACK =
  /read ?back|\brbv?\b|monitor|\bmon\b|\bset(?:point)?\b|\bsp\b|^(?:[vu] ?bias|bias(?: voltage)?)$/i
const SAMPLE = /sample|\bdut\b|device|junction|\bjj\b/i
/** Of a setpoint's range: how closely its read-back agrees with it. */
const AGREEMENT = 0.02
/** The share of its variance that a straight line explains, where a column only follows another. */
const FOLLOWS = 0.995
/** A sample in its normal state is nearly linear in the bias too, so this must be closer. */
const FOLLOWS_SOURCE = 0.99999
const FEWEST_ROWS = 8

const wordsOf = ({ column }: Behaviour): string => column.label.slice(0, 200).replaceAll('_', ' ')

export const namesSample = (each: Behaviour): boolean => SAMPLE.test(wordsOf(each))

/** Its name says so, or it repeats the values of a control in the same unit. */
export function isBystander(each: Behaviour, controls: Behaviour[]): boolean {
  if (THERMOMETER.test(wordsOf(each)) || READ_BACK.test(wordsOf(each))) return true
  const { values, unit, quantity } = each.column
  return controls.some(({ column }) => {
    if (column === each.column || !quantity || column.unit !== unit || column.quantity !== quantity)
      return false
    const tolerance = AGREEMENT * bounds(column.values).span
    return values.every((value, row) => !(Math.abs(value - column.values[row]) > tolerance))
  })
}

/** Whether it is a straight line in a control, or a power of the temperature. */
export function followsControl(each: Behaviour, controls: Behaviour[]): boolean {
  return controls.some(({ column }) => {
    const rows = rowsWithValues([column.values, each.column.values])
    if (column === each.column || rows.length < FEWEST_ROWS) return false
    const [x, y] = [column, each.column].map(({ values }) => valuesAt(values, rows))
    if (column.quantity !== 'temperature') return explained(x, y) > FOLLOWS_SOURCE
    return explained(x, y) > FOLLOWS || explained(x.map(Math.log), y.map(Math.log)) > FOLLOWS
  })
}

/** The square of the correlation coefficient. */
function explained(x: Float64Array, y: Float64Array): number {
  const [xMean, yMean] = [mean(x), mean(y)]
  let [xx, xy, yy] = [0, 0, 0]
  for (let i = 0; i < x.length; i++) {
    xx += (x[i] - xMean) ** 2
    xy += (x[i] - xMean) * (y[i] - yMean)
    yy += (y[i] - yMean) ** 2
  }
  return xy ** 2 / (xx * yy)
}
