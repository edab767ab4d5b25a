/** Reads and writes laboratory units. A kind of quantity is named by its SI unit, such as `V/K`. */

export interface Unit {
  /** The SI unit of the same kind. */
  unit: string
  /** What one of the given unit is in SI. */
  factor: number
}

export interface Amount {
  value: number
  unit: string
}

const PREFIXES: Record<string, number> = {
  a: 1e-18, f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, μ: 1e-6, m: 1e-3, '': 1, k: 1e3, M: 1e6, G: 1e9,
  T: 1e12,
} // prettier-ignore

const SPELT_PREFIXES: Record<string, string> = {
  femto: 'f', pico: 'p', nano: 'n', micro: 'u', milli: 'm', kilo: 'k', mega: 'M', giga: 'G',
} // prettier-ignore

/** Symbols are case-sensitive, since mΩ and MΩ differ by a factor of a billion; names are not. */
const BASES: [ending: RegExp, unit: string, factor: number][] = [
  [/(ohms?|Ω)$/i, 'Ω', 1],
  [/(hz|hertz)$/i, 'Hz', 1],
  [/(gauss|oe|oersteds?)$/i, 'T', 1e-4],
  [/teslas?$/i, 'T', 1],
  [/kelvins?$/i, 'K', 1],
  [/(amps?|amperes?)$/i, 'A', 1],
  [/volts?$/i, 'V', 1],
  [/farads?$/i, 'F', 1],
  [/henr(y|ys|ies)$/i, 'H', 1],
  [/sec(ond)?s?$/i, 's', 1],
  [/^microns?$/i, 'm', 1e-6],
  [/^(Å|angstroms?)$/i, 'm', 1e-10],
  [/^cm$/, 'm', 1e-2],
  [/G$/, 'T', 1e-4],
  ...['K', 'T', 'A', 'V', 'F', 'H', 'W', 'J', 'm', 's'].map((symbol): [RegExp, string, number] => [
    new RegExp(`${symbol}$`),
    symbol,
    1,
  ]),
]

const KINDS: Record<string, [name: string, example: string]> = {
  '': ['a number', '100'],
  K: ['a temperature', '350 mK'],
  T: ['a magnetic field', '1.2 mT'],
  A: ['a current', '0.4 µA'],
  V: ['a voltage', '2 µV'],
  Ω: ['a resistance', '1.2 kΩ'],
  F: ['a capacitance', '20 fF'],
  H: ['an inductance', '50 pH'],
  Hz: ['a frequency', '5 GHz'],
  m: ['a length', '500 nm'],
  'm²': ['an area', '0.25 µm²'],
  s: ['a time', '2 ns'],
  'A/m': ['a current per width', '0.3 A/m'],
  'V/m': ['an electric field', '1 mV/m'],
  'K/m': ['a temperature gradient', '2 K/mm'],
  'T/A': ['a field per current', '2 mT/A'],
  'Ω·m': ['a resistivity', '10 µΩ·cm'],
}

function simpleUnit(text: string): Unit | undefined {
  for (const [ending, unit, factor] of BASES) {
    if (!ending.test(text)) continue
    let prefix = text.replace(ending, '').trim()
    if (Object.hasOwn(SPELT_PREFIXES, prefix.toLowerCase())) {
      prefix = SPELT_PREFIXES[prefix.toLowerCase()]
    }
    if (prefix === 'K') prefix = 'k'
    if (Object.hasOwn(PREFIXES, prefix)) return { unit, factor: factor * PREFIXES[prefix] }
  }
  return undefined
}

/** `µA`, `kOhm`, `Oe`, `um^2`, `µV/K`, `Ω·cm`. Undefined for what is not a known unit. */
export function parseUnit(written: string): Unit | undefined {
  if (written.length > 40) return undefined
  const text = written
    .normalize('NFKC')
    .trim()
    .replace(/\s*\/\s*(sq\.?|square|□)$/i, '')
  if (text === 'rad/s') return { unit: 'Hz', factor: 1 / (2 * Math.PI) }

  const ratio = text.split('/').map((part) => simpleUnit(part.trim()))
  if (ratio.length === 2 && ratio[0] && ratio[1]) {
    const unit = `${ratio[0].unit}/${ratio[1].unit}`
    return { unit: unit === 'V/A' ? 'Ω' : unit, factor: ratio[0].factor / ratio[1].factor }
  }
  const squared = /^(.+?)(\^|\*\*)?2$/.exec(text)
  const side = squared && simpleUnit(squared[1])
  if (side?.unit === 'm') return { unit: 'm²', factor: side.factor ** 2 }

  const product = /^(.*(?:Ω|ohms?))[\s·⋅*.-]*(c?m)$/i.exec(text)
  const [ohms, length] = product ? [simpleUnit(product[1]), simpleUnit(product[2])] : []
  if (ohms && length) return { unit: 'Ω·m', factor: ohms.factor * length.factor }
  return simpleUnit(text)
}

/** Removes the last-digit noise of binary arithmetic, so that 0.1 + 0.2 prints as 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15)) + 0
}

export const FRACTION = /^\s*(-?\d+)\s*\/\s*([1-9]\d*)\s*$/
const AMOUNT = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*)$/
/** `1,200` is 1.2 to some and 1200 to others. */
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/

/** Reads `0.4 µA` into SI, or says what is wrong with it. `allowed` lists SI units. */
export function readAmount(text: string, allowed: readonly string[]): Amount | { problem: string } {
  const wanted = describeKinds(allowed)
  const match = AMOUNT.exec(text.slice(0, 100).replace(/[−–]/g, '-').trim())
  if (!match) return { problem: `is not a number with a unit; give ${wanted}` }
  const [, digits, written] = match
  if (AMBIGUOUS_COMMA.test(digits)) {
    const readings = `${digits.replace(',', '.')} or ${digits.replace(',', '')}`
    return { problem: `could mean ${readings}; write it without the comma` }
  }
  if (!written && !allowed.includes('')) return { problem: `has no unit; give ${wanted}` }
  const unit = written ? parseUnit(written) : { unit: '', factor: 1 }
  if (!unit) return { problem: `has the unknown unit "${written}"; give ${wanted}` }
  if (!allowed.includes(unit.unit)) {
    return { problem: `is ${KINDS[unit.unit]?.[0] ?? `in ${unit.unit}`}; give ${wanted}` }
  }
  const value = tidy(Number(digits.replace(',', '.')) * unit.factor)
  return Number.isFinite(value) ? { value, unit: unit.unit } : { problem: 'is too large' }
}

/** For text that a schema has already checked. */
export function amountOf(text: string, ...allowed: string[]): Amount {
  const amount = readAmount(text, allowed)
  if ('problem' in amount) throw new Error(`"${text}" ${amount.problem}`)
  return amount
}

/** `a current such as "0.4 µA"`. */
export function describeKinds(units: readonly string[]): string {
  return units
    .map((unit) => (KINDS[unit] ? `${KINDS[unit][0]} such as "${KINDS[unit][1]}"` : unit))
    .join(' or ')
}

const SHOWN_PREFIXES = ['a', 'f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T']

/** The prefixed unit in which `magnitude` reads between 1 and 1000: 4e-7 A gives nA and 1e-9. */
export function prefixedUnit(magnitude: number, unit: string): { unit: string; factor: number } {
  if (!unit || !magnitude || !Number.isFinite(magnitude)) return { unit, factor: 1 }
  // A prefix is squared with the unit that it stands before, as in µm² and nV²/Hz.
  const power = unit[1] === '²' ? 2 : 1
  // A square spans six decades a prefix, so 0.25 µm² reads better than 250000 nm².
  const decades = Math.log10(Math.abs(magnitude)) + (power === 2 ? 3 : 0) + 1e-9
  const step = Math.floor(decades / (3 * power))
  if (step < -6 || step > 4 || (unit === 'K' && step > 0)) return { unit, factor: 1 }
  return { unit: SHOWN_PREFIXES[step + 6] + unit, factor: Number(`1e${3 * power * step}`) }
}

export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits))
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6)
  return plain ? String(rounded) : rounded.toExponential().replace('e+', 'e')
}

/** `400 nA`. `readAmount` reads it back. */
export function formatAmount(value: number, unit: string, digits = 4): string {
  const shown = prefixedUnit(Number(value.toPrecision(digits)), unit)
  return `${formatNumber(value / shown.factor, digits)} ${shown.unit}`.trim()
}

/** `401.2 ± 1.3 nA`: two digits of the error, and the value to the same place. */
export function formatEstimate(value: number, error: number, unit = ''): string {
  if (!(error > 0) || !Number.isFinite(error)) return formatAmount(value, unit)
  const shown = prefixedUnit(Math.max(Math.abs(value), error), unit)
  const [v, e] = [value / shown.factor, error / shown.factor]
  const decade = Math.floor(Math.log10(Math.max(Math.abs(v), e)))
  const exponent = decade >= 6 || decade < -4 ? decade : 0
  const [mantissa, spread] = [v, e].map((number) => number / 10 ** exponent)
  const places = Math.min(Math.max(1 - Math.floor(Math.log10(spread)), 0), 10)
  const fixed = (number: number): string => number.toFixed(places).replace(/^-(?=[0.]*$)/, '')
  const text = `${fixed(mantissa)} ± ${fixed(spread)}`
  return `${exponent ? `(${text})e${exponent}` : text} ${shown.unit}`.trim()
}
