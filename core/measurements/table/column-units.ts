import { parseUnit } from '../../study/units.ts'
import { quantityFromName, unitsOf } from '../quantities.ts'
import { compoundUnit } from './compound-units.ts'
import { EDITION } from './edition.ts'

/** SI value = factor × value + zero. */
export interface Conversion {
  unit: string
  factor: number
  zero?: number
}

// Units that lab files use and a study has no need of.
const LOGGED_UNITS: [RegExp, Conversion][] = [
  [/^(?:[°º] ?C|℃|deg\.? ?C|celsius)$/i, { unit: 'K', factor: 1, zero: 273.15 }],
  [/^(?:sec|secs|seconds?)$/i, { unit: 's', factor: 1 }],
  [/^(?:min|minutes?)$/i, { unit: 's', factor: 60 }],
  [/^(?:h|hrs?|hours?)$/, { unit: 's', factor: 3600 }],
]
/** 2e²/h, which is exact in SI. */
const CONDUCTANCE_QUANTUM = (2 * 1.602176634e-19 ** 2) / 6.62607015e-34
const SIEMENS = /^([pnuµμmk]?)(?:S|[Ss]iemens|mhos?)$/
const OTHER_UNITS = /^(?:deg(?:rees?)?|°|rad|%|dBm?|[mµμun]?S|emu|m?bar|m?Torr|[kM]?Pa|counts?)$/
/** A unit that `parseUnit` learns must not change what a stored measurement shows. */
const SINCE_EDITION_2 = /H\s*(?:\/|$)|[Hh]enr|HENR|[Ss]ec|SEC/
const BRACKETED = /\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\]|\{[^{}]*\}/g
const SUFFIXED = /^(.+?)(\s+\/\s+|\s+in\s+|,\s*|[/_ ])([^\s_]+)$/
const LONGEST_NAME = 200

export function conversionOf(unit: string, edition = EDITION): Conversion | undefined {
  const logged = LOGGED_UNITS.find(([pattern]) => pattern.test(unit))?.[1]
  const plain = plainUnit(unit)
  if (edition === 1) return logged ?? (SINCE_EDITION_2.test(plain) ? undefined : parseUnit(plain))
  const conductance = edition > 2 ? conductanceUnit(plain) : undefined
  if (conductance) return conductance
  // "W/mK" and "W/K m" would pass as simple units too, with the wrong meaning.
  return logged ?? compoundUnit(plain) ?? parseUnit(plain)
}

function conductanceUnit(written: string): Conversion | undefined {
  const text = written
    .normalize('NFKC')
    .replace(/[\s^*_]/g, '')
    .replace('−', '-')
  if (/^(?:G0|2?e2\/h)$/.test(text))
    return { unit: 'S', factor: CONDUCTANCE_QUANTUM / (text[0] === 'e' ? 2 : 1) }
  const ohms = parseUnit(/^1\/(.+)$|^(.+)-1$/.exec(text)?.slice(1).join('') ?? '')
  if (ohms?.unit === 'Ω') return { unit: 'S', factor: 1 / ohms.factor }
  const ratio = parseUnit(text.replace(SIEMENS, '$1A/V'))
  return ratio?.unit === 'A/V' ? { unit: 'S', factor: ratio.factor } : undefined
}

/** The unit that capitals such as "MT" or "UV" stand for, where they do not already spell it. */
export function respelt(unit: string): string | undefined {
  if (unit === 'MS' || unit === 'US' || unit === 'CM') return unit.toLowerCase()
  const [, prefix, symbol] = /^([PNUM]?)([TKAVM]|OHMS?)(?:[ .*-]CM)?$/.exec(unit) ?? []
  const perCentimetre = unit.endsWith('CM')
  if (!symbol || (!prefix && !perCentimetre)) return undefined
  const base = symbol.startsWith('OHM') ? 'Ω' : symbol.replace('M', 'm')
  return prefix.toLowerCase().replace('u', 'µ') + base + (perCentimetre ? '·cm' : '')
}

/** Without Origin's markup for Greek letters, and without a meter's "DC" or "rms". */
function plainUnit(unit: string): string {
  return unit
    .replaceAll('\\g(W)', 'Ω')
    .replaceAll('\\g(m)', 'µ')
    .replace(/(?<=[VA]|Volts?|Amps?)[ _]?(?:DC|AC|dc|ac|rms|RMS)$/, '')
}

/** Whether a text is surely a unit, with no help from the rest of the header. */
export function isKnownUnit(text: string): boolean {
  return conversionOf(text, 1) !== undefined || OTHER_UNITS.test(text)
}

/** Whether a cell can be a unit, where it stands in a row of units. */
export function mayBeUnit(text: string, edition = EDITION): boolean {
  return isKnownUnit(text) || (edition > 1 && !!(compoundUnit(text) ?? respelt(text)))
}

export function withoutBrackets(text: string): string {
  return /^\(.*\)$|^\[.*\]$|^\{.*\}$/.test(text) ? text.slice(1, -1).trim() : text
}

/** Parts a column's name from its unit: "T (K)", "Current [bwd] (A)", "B / mT", "bias_uA". */
export function splitUnit(name: string): { label: string; unit: string | null } {
  const plain = { label: name, unit: null }
  // R(T) is a resistance against temperature, and not one in tesla.
  if (name.length > LONGEST_NAME || /^(?:R|V|Ic|ρ|rho) ?\((?:T|B|H|I)\)$/.test(name)) return plain
  const groups = [...name.replace('（', '(').replace('）', ')').matchAll(BRACKETED)].filter(
    ({ index }) => index > 0 && !name.slice(0, index).endsWith('\\g'),
  )
  const group =
    groups.findLast(([text]) => isKnownUnit(withoutBrackets(text))) ??
    groups.find(({ index, 0: text }) => index + text.length === name.length)
  if (group) {
    const label = name.slice(0, group.index).trimEnd() + name.slice(group.index + group[0].length)
    return { label, unit: withoutBrackets(group[0]) || null }
  }
  const [, label, separator, unit] = SUFFIXED.exec(name) ?? []
  if (!unit || !isKnownUnit(unit)) return plain
  // "V_A" may be channel A, and "dV/dT" is a derivative, so a bare suffix must suit the name.
  const quantity = quantityFromName(label)
  const suits = quantity !== null && unitsOf(quantity).includes(conversionOf(unit)?.unit ?? '')
  return suits || separator.length > 2 ? { label, unit } : plain
}
