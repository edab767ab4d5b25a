/** The laws of Ic(T), and the keys of `sample` that each takes. */

/** The keys that mean something under some laws only. */
export const LAW_KEYS = [
  'criticalCurrent',
  'tc',
  'decayTemperature',
  'criticalCurrentTable',
] as const
export type LawKey = (typeof LAW_KEYS)[number]

export interface Law {
  label: string
  /** Completes "Ic, by …". */
  source: string
  /** One that is left out would be ignored, and is refused. */
  takes: Partial<Record<LawKey, 'needed' | 'optional'>>
}

const TABLE = {
  constant: {
    label: 'Constant',
    source: 'the sample',
    takes: { criticalCurrent: 'optional', tc: 'optional' },
  },
  'ambegaokar-baratoff': {
    label: 'Ambegaokar–Baratoff',
    source: 'Ambegaokar-Baratoff',
    takes: { criticalCurrent: 'needed', tc: 'needed' },
  },
  linear: {
    label: 'Linear in Tc − T',
    source: 'the linear law',
    takes: { criticalCurrent: 'needed', tc: 'needed' },
  },
  sns: {
    label: 'Exponential (long SNS junction)',
    source: 'the SNS law',
    takes: { criticalCurrent: 'needed', tc: 'optional', decayTemperature: 'needed' },
  },
  table: {
    label: 'Table',
    source: 'the table',
    takes: { tc: 'optional', criticalCurrentTable: 'needed' },
  },
} satisfies Record<string, Law>

export type CriticalCurrentLaw = keyof typeof TABLE
export const LAWS: Readonly<Record<CriticalCurrentLaw, Law>> = TABLE
export const CRITICAL_CURRENT_LAWS = Object.keys(TABLE) as CriticalCurrentLaw[]

/** Whether a key of `sample` has no effect under this law. */
export function isIgnoredBy(law: CriticalCurrentLaw, key: string): boolean {
  return LAW_KEYS.includes(key as LawKey) && !LAWS[law].takes[key as LawKey]
}
