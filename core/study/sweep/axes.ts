/** Finds the swept values of a study, and the settings at each place of their grid. */
import { InputError } from '../../errors.ts'
import { LIMITS } from '../document/limits.ts'
import type { Range, Sweep } from '../document/schema-parts.ts'
import { FRACTION, type Study } from '../document/schema.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  reducedKey,
  writtenKeys,
  type ConditionKey,
  type RampedCondition,
} from '../tables/conditions.ts'
import { amountOf, tidy } from '../units.ts'

/** A value that a study may sweep, with all the values that it takes. */
export interface Setting {
  /** Dotted path in the document. */
  field: string
  /** Leaf name. `field` goes by `filling`, which it replaces. */
  key: string
  /** In `unit`, or reduced without one. On a ramp, the way back is included. */
  values: (number | string)[]
  unit?: string
  swept: boolean
}

const SWEEPABLE: Record<string, string[]> = {
  lattice: ['nx', 'ny', 'size', 'dMin', 'coupling', 'realizations', 'cellArea'],
  'lattice.disorder': [
    'seed', 'displacement', 'missingIslands', 'missingJunctions', 'piJunctions', 'icSpread',
    'rSpread', 'cSpread',
  ], // prettier-ignore
  dynamics: ['Q', 'C0'],
  conditions: writtenKeys(CONDITION_KEYS),
}
const WHOLE = ['nx', 'ny', 'size', 'realizations', 'seed']

type Written = Sweep<number | string>

/** The key of the condition that a ramp follows. */
export function rampKey(study: Study): RampedCondition | undefined {
  const over = study.experiment.ramp?.over
  return over && reducedKey(over)
}

/** In the document's order, which is the order in which the swept ones nest. */
export function settingsOf(study: Study): Setting[] {
  const found = Object.entries(study).flatMap(([section, body]) => findSweepable(section, body))
  const returns = (name: string): boolean =>
    reducedKey(name) === rampKey(study) && !!study.experiment.ramp?.back

  const counts = found.map(({ name, written }) => countOf(written) * (returns(name) ? 2 : 1))
  const total = counts.reduce((product, count) => product * count, 1)
  if (total > LIMITS.points) {
    const grid = found.flatMap(({ name }, i) => (counts[i] > 1 ? [`${counts[i]} ${name}`] : []))
    const [given, limit] = [total, LIMITS.points].map((n) => n.toLocaleString('en'))
    throw new InputError(
      `the sweep has ${given} points (${grid.join(' × ')}); the limit is ${limit}`,
      found[counts.indexOf(Math.max(...counts))].field,
    )
  }
  return found.map(({ field, name, written }) => {
    const { values, unit } = readValues(field, name, written)
    const all = returns(name) ? [...values, ...values.toReversed()] : values
    return { field, key: reducedKey(name), values: all, unit, swept: typeof written === 'object' }
  })
}

function findSweepable(
  section: string,
  body: unknown,
): { field: string; name: string; written: Written }[] {
  if (!SWEEPABLE[section]) return []
  return Object.entries(body as Record<string, Written>).flatMap(([name, written]) => {
    const field = `${section}.${name}`
    if (written === undefined) return []
    if (SWEEPABLE[section].includes(name)) return [{ field, name, written }]
    return findSweepable(field, written)
  })
}

function isRange(written: Written): written is Range<number | string> {
  return typeof written === 'object' && !Array.isArray(written)
}

/** How many values a setting has, without making them. */
export function countOf(written: Written): number {
  return isRange(written) ? written.count : Array.isArray(written) ? written.length : 1
}

/** A range's two ends, or else every value. */
export function writtenValues(written: Written): (number | string)[] {
  return isRange(written) ? [written.from, written.to] : [written].flat()
}

function readValues(
  field: string,
  name: string,
  written: Written,
): Pick<Setting, 'values' | 'unit'> {
  const given = writtenValues(written)
  if (name === 'coupling') return { values: given }
  const amounts = given.map((value) => readValue(name, value))
  const key = reducedKey(name) as ConditionKey
  // A key that exists only in laboratory units has its unit even where all its values are 0.
  const unit = key === name ? amounts.find((amount) => amount.unit)?.unit : CONDITIONS[key].units[0]
  const stray = amounts.findIndex((amount) => amount.unit !== unit && amount.value !== 0)
  if (stray >= 0) {
    const message = `${JSON.stringify(given[stray])} is not in ${unit} like the other values`
    throw new InputError(`${message}; give all of a sweep in one kind of unit`, field)
  }
  const numbers = amounts.map((amount) => amount.value)
  const values = isRange(written) ? spreadOver(field, written, numbers[0], numbers[1]) : numbers
  const fractional = WHOLE.includes(name) && values.find((value) => !Number.isInteger(value))
  if (fractional) {
    const message = `the range passes through ${fractional}, which is not a whole number`
    throw new InputError(`${message}; change its count or give a list`, field)
  }
  return { values, unit }
}

function readValue(name: string, value: number | string): { value: number; unit?: string } {
  if (typeof value === 'number') return { value }
  const fraction = FRACTION.exec(value)
  if (fraction) return { value: Number(fraction[1]) / Number(fraction[2]) }
  return amountOf(value, ...CONDITIONS[reducedKey(name) as ConditionKey].units)
}

function spreadOver(field: string, range: Range<unknown>, from: number, to: number): number[] {
  const steps = range.count - 1
  const ends = `from ${JSON.stringify(range.from)} to ${JSON.stringify(range.to)}`
  if (steps === 0 && from !== to) {
    throw new InputError(`1 point cannot hold both ends, ${ends}; give 2 or more`, `${field}.count`)
  }
  if (range.scale === 'log' && !(from * to > 0)) {
    throw new InputError(`a logarithmic range cannot reach or cross 0, as ${ends} does`, field)
  }
  const roundingNoise = 1e-14 * Math.max(Math.abs(from), Math.abs(to))
  return Array.from({ length: range.count }, (_, i) => {
    if (i === 0 || i === steps) return i === 0 ? from : to
    if (range.scale === 'log') return Number((from * (to / from) ** (i / steps)).toPrecision(13))
    const value = (from * (steps - i) + to * i) / steps
    return Math.abs(value) < roundingNoise ? 0 : tidy(value)
  })
}

/** Which value each setting has at a point. The last setting varies fastest. */
export function placeInGrid(settings: Setting[], index: number): number[] {
  const place = new Array<number>(settings.length)
  for (let i = settings.length - 1; i >= 0; i--) {
    place[i] = index % settings[i].values.length
    index = Math.floor(index / settings[i].values.length)
  }
  return place
}
