/** Finds the swept values of a study, and the settings at each place of their grid. */
import { InputError } from '../../errors.ts'
import { UNIFORM_KEYS } from '../../lattice/junction.ts'
import { LIMITS } from '../document/limits.ts'
import type { Study } from '../document/schema.ts'
import { CIRCUIT_KEYS } from '../tables/circuit-values.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  isCondition,
  reducedKey,
  writtenKeys,
  type RampedCondition,
} from '../tables/conditions.ts'
import {
  isSampleKey,
  SAMPLE_KEYS,
  SAMPLE_VALUES,
  sampleParameter,
} from '../tables/sample-values.ts'
import { readValues, writtenValues, type Written } from './values.ts'

/** A value that a study may sweep, with all the values that it takes. */
export interface Setting {
  /** Dotted path in the document. */
  field: string
  /** Its key among a point's parameters. */
  key: string
  /** In `unit`, or reduced without one. On a ramp, the way back is included. */
  values: (number | string)[]
  unit?: string
  swept: boolean
}

const SWEEPABLE: Record<string, string[]> = {
  lattice: [
    'nx',
    'ny',
    'size',
    'dMin',
    'coupling',
    'realizations',
    'cellArea',
    'anisotropy',
    ...UNIFORM_KEYS,
  ],
  'lattice.disorder': [
    'seed', 'displacement', 'missingIslands', 'missingJunctions', 'piJunctions', 'icSpread',
    'rSpread', 'cSpread',
  ], // prettier-ignore
  dynamics: ['Q', 'C0', ...CIRCUIT_KEYS],
  conditions: writtenKeys(CONDITION_KEYS),
  sample: SAMPLE_KEYS,
}
const WHOLE = ['nx', 'ny', 'size', 'realizations', 'seed']

/** The key of the condition that a ramp follows. */
export function rampKey(study: Study): RampedCondition | undefined {
  const over = study.experiment.ramp?.over
  return over && reducedKey(over)
}

/** In the document's order, which is the order in which the swept ones nest. */
export function settingsOf(study: Study): Setting[] {
  const found = Object.entries(study).flatMap(([section, body]) => findSweepable(section, body))
  const returns = (key: string): boolean => key === rampKey(study) && !!study.experiment.ramp?.back

  const counts = found.map(({ key, count }) => count * (returns(key) ? 2 : 1))
  const total = counts.reduce((product, count) => product * count, 1)
  if (total > LIMITS.points) {
    const grid = found.flatMap(({ name }, i) => (counts[i] > 1 ? [`${counts[i]} ${name}`] : []))
    const [given, limit] = [total, LIMITS.points].map((n) => n.toLocaleString('en'))
    throw new InputError(
      `the sweep has ${given} points (${grid.join(' × ')}); the limit is ${limit}`,
      found[counts.indexOf(Math.max(...counts))].field,
    )
  }
  return found.map(({ field, key, unit, swept, list }) => {
    const values = list()
    if (WHOLE.includes(key)) refuseFractions(field, values)
    const all = returns(key) ? [...values, ...values.toReversed()] : values
    return { field, key, values: all, unit, swept }
  })
}

interface Found extends Omit<Setting, 'values'> {
  /** As the document has it. */
  name: string
  count: number
  list(): Setting['values']
}

function findSweepable(section: string, body: unknown): Found[] {
  if (!SWEEPABLE[section]) return []
  return Object.entries(body as Record<string, Written>).flatMap(([name, written]): Found[] => {
    const field = `${section}.${name}`
    if (written === undefined) return []
    if (!SWEEPABLE[section].includes(name)) return findSweepable(field, written)
    const key = reducedKey(name)
    const found = { field, name, key, swept: typeof written === 'object' }

    if (section === 'sample' && isSampleKey(name)) {
      // The sample's fixed values are no parameters of a point.
      if (!found.swept) return []
      const values = readValues(field, written, [SAMPLE_VALUES[name].unit])
      return [{ ...found, key: sampleParameter(name), ...values }]
    }
    if (name === 'coupling') {
      const words = writtenValues(written)
      return [{ ...found, count: words.length, list: () => words }]
    }
    const { units = [], laboratoryKey = name } = isCondition(key) ? CONDITIONS[key] : {}
    const values = readValues(field, written, name === laboratoryKey ? units : [])
    // A key that exists only in laboratory units has its unit even where all its values are 0.
    return [{ ...found, ...values, unit: values.unit ?? (name === key ? undefined : units[0]) }]
  })
}

function refuseFractions(field: string, values: Setting['values']): void {
  const fraction = values.find((value) => !Number.isInteger(value))
  if (fraction === undefined) return
  const message = `the range passes through ${fraction}, which is not a whole number`
  throw new InputError(`${message}; change its count or step, or give a list`, field)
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
