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
