/** The values that a study states, in words: for a methods paragraph, a file's head or a legend. */
import type { Study } from './document/schema.ts'
import { knownLabel, spelledOut } from './labels.ts'
import { QUANTITIES } from './quantities.ts'
import { hasTerminals } from './sweep/geometry.ts'
import { CONDITIONS } from './tables/conditions.ts'
import { EXPERIMENTS } from './tables/experiments.ts'
import { LAWS } from './tables/laws.ts'
import { isSampleKey, SAMPLE_VALUES } from './tables/sample-values.ts'
import { formatAmount, formatNumber, readAmount } from './units.ts'

export interface Name {
  label: string
  /** `_` starts a subscript. */
  symbol?: string
}

export interface Stated extends Name {
  path: string
  /** With its unit, be that a reduced one. */
  text: string
}

const MOST_LISTED = 8
const DIGITS = 6
const SI_UNITS = [
  ...Object.values(SAMPLE_VALUES).map(({ unit }) => unit),
  ...Object.values(CONDITIONS).flatMap(({ units }) => units),
  ...['V', 'V/m', 's'],
].filter(Boolean)

/** Where a field's label says too little without its form around it. */
const IN_PROSE: Record<string, string> = {
  'experiment.criterion': 'Voltage criterion',
  'lattice.terminals.probes.inset': 'Inset of the voltage probes',
  'lattice.terminals.probes.plus': 'Positive voltage probe on islands',
  'lattice.terminals.probes.minus': 'Negative voltage probe on islands',
  'sample.criticalCurrentLaw': 'Law of Ic(T)',
  'sampling.time': 'Sampling time',
}
const CHOICES: Record<string, Record<string, { label: string }>> = {
  'dynamics.model': {
    langevin: { label: 'Langevin' },
    rsj: { label: 'RSJ' },
    rcsj: { label: 'RCSJ' },
  },
  'experiment.kind': EXPERIMENTS,
  'sample.criticalCurrentLaw': LAWS,
}

/** A path has dots only, as in `lattice.junctions.0.ic`. One without a name is spelt out. */
export function nameOfPath(path: string): Name {
  if (Object.hasOwn(IN_PROSE, path)) return { label: IN_PROSE[path] }
  const [section, ...keys] = path.split('.')
  const key = keys.at(-1) ?? section
  if (section === 'sample' && isSampleKey(key)) return SAMPLE_VALUES[key]
  if (keys[0] === 'precision' && keys[1])
    return { label: `Error in ${inSentence(nameOfPath(key))}` }
  const label = knownLabel(path) ?? spelledOut(keys.join(' ') || section)
  if (path === 'conditions.field') return { label, symbol: 'B' }
  if (keys[0] === 'junctions' && keys[2]) return { label, symbol: `${key}_${keys[1]}` }
  const known = section !== 'sampling' && Object.hasOwn(QUANTITIES, key)
  return {
    label,
    symbol: (known && QUANTITIES[key].label === label && QUANTITIES[key].symbol) || undefined,
  }
}

/** A label without its capital, unless it begins with a symbol such as Ic, or with AC. */
export function inSentence({ label }: Name): string {
  return label.replace(/^[A-Z](?=[a-z]{2})/, (first) => first.toLowerCase())
}

/** An object of further keys, as against a value, a list or a range. */
export function isSection(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false
  return !('from' in value && 'to' in value && ('count' in value || 'step' in value))
}

/** One value, list or range. Bare numbers are followed by `unit`. */
export function valueInWords(path: string, value: unknown, unit = '', digits = DIGITS): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  const choice = CHOICES[path]?.[String(value)]
  if (choice) return choice.label
  const one = (entry: unknown): string => {
    const amount = typeof entry === 'string' ? readAmount(entry, SI_UNITS) : undefined
    let text = typeof entry === 'number' ? formatNumber(entry, digits) : String(entry)
    if (amount && 'value' in amount) text = formatAmount(amount.value, amount.unit, digits)
    return text.replace(/^-/, '−')
  }
  const withUnit = (text: string, entries: unknown[]): string =>
    unit && entries.every((entry) => typeof entry === 'number') && entries.some(Boolean)
      ? `${text} ${/^[\dħΦ]/.test(unit) ? '× ' : ''}${unit}`
      : text
  if (typeof value !== 'object') return withUnit(one(value), [value])
  if (!Array.isArray(value)) {
    const { from, to, count, step, scale } = value as Record<string, unknown>
    const spacing = count
      ? `${count} ${scale === 'log' ? 'log-spaced ' : ''}values`
      : `steps of ${one(step)}`
    return `${withUnit(`${one(from)} to ${one(to)}`, [from, to])} (${spacing})`
  }
  if (value.some(isSection)) return String(value.length)
  if (value.length > MOST_LISTED) {
    const ends = [value[0], value.at(-1)].map((end) => [end].flat().map(one).join(': '))
    return `${withUnit(ends.join(' … '), value)} (${value.length} listed values)`
  }
  return withUnit(listInWords(value.map((entry) => [entry].flat().map(one).join(': '))), value)
}

/** "a, b and c". Items that hold such a list themselves are parted by semicolons. */
export function listInWords(items: string[]): string {
  if (items.length < 2) return items.join('')
  if (items.some((item) => /, | and /.test(item))) return items.join('; ')
  return `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`
}

/** The unit of a bare number at a path. Without terminals, a current is one per width. */
function reducedUnitAt(path: string, { lattice }: Study): string {
  const terminals = hasTerminals(lattice)
  if (path === 'experiment.criterion') return terminals ? 'IcR' : 'IcR/a'
  const key = path.split('.').at(-1)!
  if (path.startsWith('sample.') || !Object.hasOwn(QUANTITIES, key)) return ''
  const unit = QUANTITIES[key].reducedUnit
  return unit === 'Ic' && !terminals ? 'Ic/a' : unit
}

/** Every value of the study but its name, in the study's order. */
export function statedValues(study: Study): Stated[] {
  function flatten(path: string, value: unknown): Stated[] {
    if (value === undefined || path === 'sample.id') return []
    if (isSection(value))
      return Object.entries(value).flatMap(([key, inner]) => flatten(`${path}.${key}`, inner))
    const { label, symbol } = nameOfPath(path)
    return [{ path, label, symbol, text: valueInWords(path, value, reducedUnitAt(path, study)) }]
  }
  const { name, $schema, ...sections } = study
  return Object.entries(sections).flatMap(([section, body]) => flatten(section, body))
}
