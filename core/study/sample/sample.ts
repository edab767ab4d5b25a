import { writtenValues, type Written } from '../sweep/values.ts'
import type { CriticalCurrentLaw } from '../tables/laws.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES, type SampleKey } from '../tables/sample-values.ts'
import { amountOf } from '../units.ts'

/** A study's `sample` as it is written. */
export interface SampleDocument extends Partial<Record<SampleKey, Written>> {
  id?: string
  criticalCurrentLaw?: CriticalCurrentLaw
  criticalCurrentTable?: [kelvin: string, amperes: string][]
}

/** A study's `sample` as numbers in SI. */
export interface Sample extends Partial<Record<SampleKey, number>> {
  law: CriticalCurrentLaw
  /** Pairs of kelvin and ampere, by rising temperature. */
  table?: [number, number][]
}

/** A swept value is read at its start. Each point of the sweep has a sample of its own. */
export function readSample(document: SampleDocument = {}): Sample {
  const sample: Sample = { law: lawOf(document) }
  for (const key of SAMPLE_KEYS) {
    const written = document[key]
    if (written === undefined) continue
    sample[key] = amountOf(String(writtenValues(written)[0]), SAMPLE_VALUES[key].unit).value
  }
  if (document.criticalCurrentTable) {
    sample.table = document.criticalCurrentTable
      .map(([t, ic]): [number, number] => [amountOf(t, 'K').value, amountOf(ic, 'A').value])
      .sort((a, b) => a[0] - b[0])
  }
  return sample
}

/** Unless the law is named, the keys that only a law uses imply it. */
export function lawOf(document: SampleDocument): CriticalCurrentLaw {
  if (document.criticalCurrentLaw) return document.criticalCurrentLaw
  if (document.criticalCurrentTable) return 'table'
  if (document.decayTemperature) return 'sns'
  return document.tc ? 'ambegaokar-baratoff' : 'constant'
}
