/** The conditions of a point. The schema, sweeps, limits, forms and fits follow from this table. */
import { HOTTEST } from '../sample/scales.ts'
import { drive, field, frequency, gradient, temperature, type Dimension } from './dimensions.ts'

export interface Condition {
  symbol: string
  label: string
  /** One line for a form or a tooltip. */
  help: string
  dimension: Dimension
  /** The SI units in which it may be written. The first is that of a whole device. */
  units: readonly string[]
  /** Where a value with a unit goes under another key of the study. */
  laboratoryKey?: string
  nonNegative?: boolean
  /** In reduced units. A larger value is nearly always a slip of a unit's prefix. */
  limit: number
  /** Whether a ramp can carry the state along it. */
  ramps?: boolean
  /** Whether a fit takes it from a measured file. */
  measured?: boolean
}

const TABLE = {
  temperature: {
    symbol: 'T',
    label: 'Temperature',
    help: 'Temperature of the bath; under a gradient, at the centre of the sample.',
    dimension: temperature,
    units: ['K'],
    nonNegative: true,
    limit: HOTTEST,
    ramps: true,
    measured: true,
  },
  filling: {
    symbol: 'f',
    label: 'Filling',
    help: 'Magnetic flux per face of the lattice, in flux quanta.',
    dimension: field,
    // In ampere it is the current of a coil.
    units: ['T', 'A'],
    laboratoryKey: 'field',
    limit: 1e4,
    ramps: true,
    measured: true,
  },
  gradient: {
    symbol: '−∇T',
    label: 'Temperature gradient',
    help: 'Fall of the temperature per length along x.',
    dimension: gradient,
    units: ['K/m'],
    limit: 1e7,
  },
  current: {
    symbol: 'I',
    label: 'Current',
    help: 'Total current through the terminals; without terminals, current density along y.',
    dimension: drive,
    units: ['A', 'A/m'],
    limit: 1e7,
    ramps: true,
    measured: true,
  },
  acAmplitude: {
    symbol: 'I_ac',
    label: 'AC amplitude',
    help: 'Amplitude of the sine added to the current.',
    dimension: drive,
    units: ['A', 'A/m'],
    limit: 1e7,
    ramps: true,
  },
  acFrequency: {
    symbol: 'ω',
    label: 'AC frequency',
    help: 'Angular in reduced units; in hertz, the cyclic frequency that a generator shows.',
    dimension: frequency,
    units: ['Hz'],
    nonNegative: true,
    limit: 1e7,
    measured: true,
  },
} as const satisfies Record<string, Condition>

type Table = typeof TABLE
export type ConditionKey = keyof Table
/** A key of a study's `conditions`: that of a condition, or `field`. */
export type WrittenCondition = ConditionKey | Table['filling']['laboratoryKey']
export type RampedCondition = {
  [Key in ConditionKey]: Table[Key] extends { ramps: true } ? Key : never
}[ConditionKey]

export const CONDITIONS: Readonly<Record<ConditionKey, Condition>> = TABLE
export const CONDITION_KEYS = Object.keys(TABLE) as ConditionKey[]
export const RAMPED_CONDITIONS = CONDITION_KEYS.filter(
  (key) => CONDITIONS[key].ramps,
) as RampedCondition[]

export function isCondition(key: string): key is ConditionKey {
  return Object.hasOwn(TABLE, key)
}

/** What a key is called in laboratory units: `field` for `filling`. Any other stays as it is. */
export function laboratoryKey<Key extends string>(key: Key): Key | WrittenCondition {
  return ((isCondition(key) && CONDITIONS[key].laboratoryKey) || key) as Key | WrittenCondition
}

/** The way back: points, results and plots know a `field` as `filling`. */
export function reducedKey<Key extends string>(name: Key): Exclude<Key, 'field'> | 'filling' {
  const key = CONDITION_KEYS.find((each) => CONDITIONS[each].laboratoryKey === name) ?? name
  return key as Exclude<Key, 'field'> | 'filling'
}

/** The keys under which a study may give these conditions. */
export function writtenKeys<Key extends ConditionKey>(keys: readonly Key[]): (Key | 'field')[] {
  return [...new Set(keys.flatMap((key) => [key, laboratoryKey(key)]))] as (Key | 'field')[]
}

/** The conditions of one point, in reduced units. */
export type Conditions = Record<ConditionKey, number>
