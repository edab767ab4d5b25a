import { lawOf, type SampleDocument } from '../../../core/study/sample/sample.ts'
import { isIgnoredBy, LAW_KEYS, LAWS } from '../../../core/study/tables/laws.ts'
import {
  isSampleKey,
  SAMPLE_GROUPS,
  SAMPLE_KEYS,
  SAMPLE_VALUES,
  type SampleKey,
} from '../../../core/study/tables/sample-values.ts'
import { splitUnit } from './entry.ts'

/** The values that mean something under the sample's law of Ic(T), by group. */
export function offeredKeys(sample: SampleDocument = {}): SampleKey[][] {
  const usable = SAMPLE_KEYS.filter((key) => !isIgnoredBy(lawOf(sample), key))
  return SAMPLE_GROUPS.map((group) => usable.filter((key) => SAMPLE_VALUES[key].group === group))
}

export function keysNeededByLaw(sample: SampleDocument = {}): SampleKey[] {
  const { takes } = LAWS[lawOf(sample)]
  return (LAW_KEYS.filter((key) => takes[key] === 'needed') as string[]).filter(isSampleKey)
}

/** The example without its unit, which stands beside the field. */
export function placeholderOf(key: SampleKey): string {
  const { example } = SAMPLE_VALUES[key]
  return `such as ${splitUnit(example).number ?? example}`
}
