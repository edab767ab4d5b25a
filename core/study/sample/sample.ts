import type { CRITICAL_CURRENT_LAWS, SampleDocument } from '../document/schema.ts'
import { amountOf } from '../units.ts'

/** The single-valued keys of `sample`, with their SI units. */
export const SAMPLE_UNITS = {
  criticalCurrent: 'A',
  resistance: 'Ω',
  capacitance: 'F',
  spacing: 'm',
  cellArea: 'm²',
  fieldOffset: 'T',
  tc: 'K',
  seriesResistance: 'Ω',
  length: 'm',
  width: 'm',
  thickness: 'm',
  decayTemperature: 'K',
} as const

export type SampleKey = keyof typeof SAMPLE_UNITS
export type CriticalCurrentLaw = (typeof CRITICAL_CURRENT_LAWS)[number]

/** A study's `sample` as numbers in SI. */
export interface Sample extends Partial<Record<SampleKey, number>> {
  law: CriticalCurrentLaw
  /** Pairs of kelvin and ampere, by rising temperature. */
  table?: [number, number][]
}

export function readSample(document: SampleDocument = {}): Sample {
  const sample: Sample = { law: lawOf(document) }
  for (const [key, unit] of Object.entries(SAMPLE_UNITS) as [SampleKey, string][]) {
    const text = document[key]
    if (text !== undefined) sample[key] = amountOf(text, unit).value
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
