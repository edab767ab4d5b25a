/** A study's `sampling` at one point, with its times in reduced units, and without its precision. */
import { InputError } from '../../errors.ts'
import { TIME_BOUNDS, TIME_KEYS } from '../document/limits.ts'
import { number } from '../document/schema-parts.ts'
import type { Study } from '../document/schema.ts'
import type { Sampling } from '../point.ts'
import type { Reducer } from '../sample/reduce.ts'
import { amountOf, formatNumber } from '../units.ts'

export function samplingAt(study: Study, reducer: Reducer): Sampling {
  const { precision, ...sampling } = study.sampling
  const reduced = { ...sampling }
  for (const key of TIME_KEYS) {
    const written = sampling[key]
    if (typeof written !== 'string') continue
    const field = `sampling.${key}`
    const value = reducer.reduce({ field, ...amountOf(written, 's') })
    const allowed = ALLOWED[key].safeParse(value).error?.issues[0].message
    if (allowed) {
      const message = `"${written}" comes to ${formatNumber(value)} in reduced units`
      throw new InputError(`${message}, where it must be ${allowed}`, field)
    }
    reduced[key] = value
  }
  return reduced as Sampling
}

const ALLOWED = Object.fromEntries(TIME_KEYS.map((key) => [key, number(TIME_BOUNDS[key])]))
