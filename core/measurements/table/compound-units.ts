// Units of several factors, which labs write in many ways: W/m/K, W/K-m, W/(m K), W m⁻¹ K⁻¹.
import { parseUnit, tidy, type Unit } from '../../study/units.ts'

const LONGEST_UNIT = 40
/** The order in which the factors of a unit are written. */
const ORDER = ['Ω', 'V', 'A', 'W', 'J', 'F', 'Hz', 'm', 'K', 'T', 's']
const SUPERSCRIPTS = ['', '', '²', '³', '⁴']
const FACTOR = /^(\p{L}+)(?:\^?([+-]?[1-4]))?$/u
/** A hyphen joins two factors, unless it is the sign of an exponent. */
const BETWEEN_FACTORS = /[\s·⋅*.]+|-(?=\p{L})/u
/** Under a watt, "mK" is a metre times a kelvin: no one gives a conductance per millikelvin. */
export const METRE_KELVIN = /(?<=W ?\/ ?\(?)(?:(c?m)K|K(c?m))(?=\)?$)/

/** All that follows a slash is in the denominator. Undefined unless there is one. */
export function compoundUnit(written: string): Unit | undefined {
  if (written.length > LONGEST_UNIT) return undefined
  const text = written
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replaceAll('**', '^')
    .replace(METRE_KELVIN, '$1$2 K')
    .replace(/(?<=\/ ?\(?)(?:KT|TK)(?=\)?$)/, 'K T')
    .replace(/[(){}]/g, '')
  const powers = new Map<string, number>()
  let factor = 1
  for (const [place, part] of text.split('/').entries()) {
    for (const term of part.trim().split(BETWEEN_FACTORS)) {
      const [, symbol = '', exponent = '1'] = FACTOR.exec(term) ?? []
      const base = parseUnit(symbol)
      if (!base || !ORDER.includes(base.unit)) return undefined
      const power = place === 0 ? Number(exponent) : -Number(exponent)
      powers.set(base.unit, (powers.get(base.unit) ?? 0) + power)
      factor *= base.factor ** power
    }
  }
  const [above, below] = [1, -1].map((sign) =>
    ORDER.flatMap((base) => {
      const power = sign * (powers.get(base) ?? 0)
      return power > 0 ? base + (SUPERSCRIPTS[power] ?? `^${power}`) : []
    }),
  )
  if (above.length === 0 || below.length === 0) return undefined
  const unit = `${above.join('·')}/${below.length > 1 ? `(${below.join('·')})` : below[0]}`
  return { unit: unit === 'V/A' ? 'Ω' : unit, factor: tidy(factor) }
}
