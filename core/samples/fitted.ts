import { InputError } from '../errors.ts'
import { criticalCurrentAt } from '../study/sample/critical-current-law.ts'
import { readSample, type SampleDocument } from '../study/sample/sample.ts'
import { isSampleKey, SAMPLE_VALUES } from '../study/tables/sample-values.ts'
import { amountOf, formatAmount } from '../study/units.ts'
import type { SampleDescription } from './description.ts'

/**
 * The description with the sample that a fit ended on: the values that it held fixed, and those that
 * it found. They are those of one junction, and the fit's Ic is the one at T = 0.
 */
export function withFittedValues(
  description: SampleDescription,
  fixed: SampleDocument,
  found: Record<string, { value: number }>,
): SampleDescription {
  const { id, ...sample } = fixed
  for (const [key, { value }] of Object.entries(found)) {
    if (!isSampleKey(key)) {
      throw new InputError(
        `The fit also varied ${key}, which is no value of the sample, so its other values do not hold alone.`,
      )
    }
    sample[key] = formatAmount(value, SAMPLE_VALUES[key].unit, 5)
  }
  const { temperature } = description.measured
  if (sample.criticalCurrent) {
    const amperes = criticalCurrentAt(readSample(sample), amountOf(temperature, 'K').value)
    sample.criticalCurrent = formatAmount(amperes, 'A', 5)
  }
  return { ...description, measured: { of: 'junction', temperature }, sample }
}
