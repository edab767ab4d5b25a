/** Building blocks of the study's schema. Each carries the words for what it allows. */
import { z } from 'zod'
import { LIMITS } from './limits.ts'
import { describeKinds, readAmount } from '../units.ts'

export interface Bounds {
  min?: number
  /** An exclusive minimum. */
  above?: number
  max?: number
  /** An exclusive maximum. */
  below?: number
  whole?: boolean
}

function describeBounds({ min, above, max, below, whole }: Bounds): string {
  const noun = whole ? 'a whole number' : 'a number'
  const top = max !== undefined && max < 1e10 ? max.toLocaleString('en') : max?.toExponential()
  if (above !== undefined) return `${noun} above ${above}${top ? `, up to ${top}` : ''}`
  if (min === undefined) return noun
  if (below !== undefined) return `${noun} from ${min} to below ${below}`
  return top ? `${noun} from ${min.toLocaleString('en')} to ${top}` : `${noun} of at least ${min}`
}

export function number(bounds: Bounds = {}, reason?: string): z.ZodNumber {
  const error = describeBounds(bounds) + (reason ? ` (${reason})` : '')
  let schema = z.number({ error })
  if (bounds.whole) schema = schema.int({ error })
  if (bounds.min !== undefined) schema = schema.min(bounds.min, { error })
  if (bounds.above !== undefined) schema = schema.gt(bounds.above, { error })
  if (bounds.max !== undefined) schema = schema.max(bounds.max, { error })
  if (bounds.below !== undefined) schema = schema.lt(bounds.below, { error })
  return schema
}

export function listChoices(choices: readonly string[]): string {
  return `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`
}

export function choice<const T extends readonly string[]>(
  choices: T,
): z.ZodEnum<{ [K in T[number]]: K }> {
  return z.enum(choices, { error: listChoices(choices) })
}

export const seed = number({ whole: true, min: 0 })
export const flag = z.boolean({ error: 'true or false' })

/** An object that refuses unknown keys. Its message is the list of the keys that it knows. */
export function object<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape).join(', ')
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? keys : `an object with ${keys}`),
  })
}

/** The keys of an `object`, made from the rows of a table. */
export function shapeOf<Key extends string, Schema>(rows: [Key, Schema][]): Record<Key, Schema> {
  return Object.fromEntries(rows) as Record<Key, Schema>
}

export type Sign = 'positive' | 'non-negative' | 'non-zero'

const SIGNS: Record<Sign, [allows: (value: number) => boolean, demand: string]> = {
  positive: [(value) => value > 0, 'be above 0'],
  'non-negative': [(value) => value >= 0, 'be at least 0'],
  'non-zero': [(value) => value !== 0, 'not be 0'],
}

type Check = (written: string | number, context: z.RefinementCtx) => void

function checkAmount(units: readonly string[], sign?: Sign): Check {
  return (written, context) => {
    const read = readAmount(String(written), units)
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message })
    if ('problem' in read) refuse(read.problem)
    else if (sign && !SIGNS[sign][0](read.value))
      refuse(`is not allowed; it must ${SIGNS[sign][1]}`)
  }
}

/** Text such as `0.4 µA`, in one of the given SI units. */
export function amount(units: readonly string[], sign?: Sign): z.ZodString {
  return z
    .string({ error: `${describeKinds(units)}, in quotes` })
    .superRefine(checkAmount(units, sign))
}

/** A pure number among amounts, where it may stand in quotes as they do. */
export function factor(sign?: Sign): z.ZodType<number | string, number | string> {
  return z.union([number(), z.string()]).superRefine(checkAmount([''], sign))
}

/** It has either a `count` or a `step`. */
export interface Range<T> {
  from: T
  to: T
  count?: number
  step?: number | string
  scale?: 'linear' | 'log'
}

export type Sweep<T> = T | T[] | Range<T>

export function listOf<T>(value: z.ZodType<T, T>): z.ZodType<T[], T[]> {
  return z.array(value, { error: 'a list' }).min(1, { error: 'a list of at least one value' })
}

// It is a difference, so the bounds of the values do not apply to it.
const step = z.union([number(), z.string()])

/** One value, a list of them, or a range. */
export function sweep<T>(value: z.ZodType<T, T>): z.ZodType<Sweep<T>, Sweep<T>> {
  const range = object({
    from: value,
    to: value,
    count: number({ whole: true, min: 1, max: LIMITS.points }).optional(),
    step: step.optional(),
    scale: choice(['linear', 'log']).optional(),
  })
  return z.union([value, listOf(value), range]) as z.ZodType<Sweep<T>, Sweep<T>>
}
