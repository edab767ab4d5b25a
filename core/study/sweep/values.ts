/** Reads what a study writes for one key, be it a value, a list or a range, as numbers. */
import { InputError } from '../../errors.ts'
import type { Range, Sweep } from '../document/schema-parts.ts'
import { FRACTION, readAmount, tidy } from '../units.ts'

export type Written = Sweep<number | string>

export interface Values {
  /** In SI. Without one the values are reduced. */
  unit?: string
  count: number
  /** Made on demand, so that too long a sweep is refused before it takes memory. */
  list(): number[]
}

export function isRange(written: Written): written is Range<number | string> {
  return typeof written === 'object' && !Array.isArray(written)
}

/** A range's two ends, or else every value. */
export function writtenValues(written: Written): (number | string)[] {
  return isRange(written) ? [written.from, written.to] : [written].flat()
}

/** `units` lists the SI units that the key takes. */
export function readValues(field: string, written: Written, units: readonly string[]): Values {
  const step = isRange(written) && written.step !== undefined ? [written.step] : []
  const given = [...writtenValues(written), ...step]
  const amounts = given.map((value) => readValue(field, value, units))
  const unit = amounts.find((amount) => amount.unit)?.unit || undefined
  const stray = amounts.findIndex((amount) => (amount.unit || undefined) !== unit && amount.value)
  if (stray >= 0) {
    const message = `${JSON.stringify(given[stray])} is not in ${unit} like the other values`
    throw new InputError(`${message}; give all of a sweep in one kind of unit`, field)
  }
  const numbers = amounts.map((amount) => amount.value)
  if (!isRange(written)) return { unit, count: numbers.length, list: () => numbers }
  const [from, to, size] = numbers
  return { unit, ...(step.length ? byStep : byCount)(field, written, from, to, size) }
}

function readValue(
  field: string,
  value: number | string,
  units: readonly string[],
): { value: number; unit?: string } {
  if (typeof value === 'number') return { value }
  const fraction = FRACTION.exec(value)
  if (fraction) return { value: Number(fraction[1]) / Number(fraction[2]) }
  const amount = readAmount(value, units.length ? units : [''])
  // The schema has read all but a step.
  if ('problem' in amount) {
    throw new InputError(`${JSON.stringify(value)} ${amount.problem}`, `${field}.step`)
  }
  return amount
}

function byCount(field: string, range: Range<unknown>, from: number, to: number): Values {
  const { count, scale } = range
  if (count === undefined) {
    throw new InputError('is missing; give the number of points, or a "step"', `${field}.count`)
  }
  const ends = `from ${JSON.stringify(range.from)} to ${JSON.stringify(range.to)}`
  if (count === 1 && from !== to) {
    throw new InputError(`1 point cannot hold both ends, ${ends}; give 2 or more`, `${field}.count`)
  }
  if (scale === 'log' && !(from * to > 0)) {
    throw new InputError(`a logarithmic range cannot reach or cross 0, as ${ends} does`, field)
  }
  return { count, list: () => spread(from, to, count, scale) }
}

/** The steps go from `from` towards `to`, whatever their sign, and stop at it or short of it. */
function byStep(
  field: string,
  range: Range<unknown>,
  from: number,
  to: number,
  step: number,
): Values {
  const refuse = (reason: string): never => {
    throw new InputError(`${JSON.stringify(range.step)} ${reason}`, `${field}.step`)
  }
  if (range.count !== undefined) refuse('is given beside "count"; give only one of the two')
  if (range.scale === 'log') refuse('does not suit a logarithmic range; give "count"')
  if (step === 0) refuse('never reaches the end of the range; give another step')
  const exact = Math.abs((to - from) / step)
  const reachesEnd = Math.abs(exact - Math.round(exact)) < 1e-9 * Math.max(exact, 1)
  const steps = reachesEnd ? Math.round(exact) : Math.floor(exact)
  if (steps === 0 && from !== to) refuse('is longer than the whole range; give a shorter step')
  const last = reachesEnd ? to : tidy(from + Math.sign(to - from) * Math.abs(step) * steps)
  return { count: steps + 1, list: () => spread(from, last, steps + 1) }
}

function spread(from: number, to: number, count: number, scale = 'linear'): number[] {
  const steps = count - 1
  const roundingNoise = 1e-14 * Math.max(Math.abs(from), Math.abs(to))
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === steps) return i === 0 ? from : to
    if (scale === 'log') return Number((from * (to / from) ** (i / steps)).toPrecision(13))
    const value = (from * (steps - i) + to * i) / steps
    return Math.abs(value) < roundingNoise ? 0 : tidy(value)
  })
}
