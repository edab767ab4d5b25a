import { prefixedUnit } from '../study/units.ts'

/** SI units that take a prefix on their first symbol. Reduced units are set in mathematics. */
const TAKES_PREFIX = /^(A|V|V²|Ω|T|K|Hz|H|W|J|F|m|s)($|[/·])/

/** The unit with the prefix that suits `magnitude`, and what to divide by, if it takes one. */
export function withPrefix(
  magnitude: number,
  unit: string,
): { factor: number; unit: string } | undefined {
  const inReach = magnitude >= 1e-18 && magnitude < 1e15
  return inReach && TAKES_PREFIX.test(unit) ? prefixedUnit(magnitude, unit) : undefined
}

export function withMinusSign(text: string): string {
  return text.replace(/^-(?=[0.]*$)/, '').replace('-', '−')
}

/** A short label for a number: `0.02`, `$2×10^{-5}$`. */
export function numberLabel(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return withMinusSign(String(rounded))
  const [mantissa, exponent] = rounded.toExponential().split('e')
  return `$${mantissa === '1' ? '' : `${mantissa}×`}10^{${Number(exponent)}}$`
}

/** A value with its unit: `350 mK`. */
export function valueLabel(value: number, unit: string, digits: number): string {
  const scaled = withPrefix(Math.abs(Number(value.toPrecision(digits))), unit) ?? {
    factor: 1,
    unit,
  }
  return `${numberLabel(value / scaled.factor, digits)} ${scaled.unit}`.trim()
}

/** Of the step on either side. */
const MISSED_BY = 0.01
const missedZeros = new WeakMap<ArrayLike<number>, number | undefined>()

/**
 * Whether a value is where a sweep through zero just misses it, as one does whose ends were rounded.
 * A label then says "≈ 0", and not "1.667 nT" among microtesla.
 */
export function isMissedZero(value: number, sweep: ArrayLike<number>): boolean {
  if (!missedZeros.has(sweep)) missedZeros.set(sweep, missedZeroOf(sweep))
  return value !== 0 && value === missedZeros.get(sweep)
}

function missedZeroOf(sweep: ArrayLike<number>): number | undefined {
  let [least, below, above] = [Infinity, -Infinity, Infinity]
  for (let i = 0; i < sweep.length; i++) if (Math.abs(sweep[i]) < Math.abs(least)) least = sweep[i]
  for (let i = 0; i < sweep.length; i++) {
    if (sweep[i] < least) below = Math.max(below, sweep[i])
    else if (sweep[i] > least) above = Math.min(above, sweep[i])
  }
  const isInside = Number.isFinite(above - below)
  return isInside && Math.abs(least) < MISSED_BY * Math.min(-below, above) ? least : undefined
}
