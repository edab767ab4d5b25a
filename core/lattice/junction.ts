/**
 * What a junction can be given. The lattice's arrays, the study's schema, design files, edits,
 * disorder and the editor's fields all follow from this table.
 */

export interface JunctionParameter {
  label: string
  /** The value of a junction that does not name it. */
  standard: number
  /** `above` is an exclusive minimum. */
  bounds: { min?: number; above?: number; max?: number }
  /** The editor shows the value in this unit. */
  unit?: { name: string; size: number }
  hint?: string
  /** Disorder can spread the value, and draws from this random stream. Stored studies rely on it. */
  spreadStream?: number
}

const TABLE = {
  ic: { label: 'Ic', standard: 1, bounds: { min: 0, max: 1e6 }, spreadStream: 5 },
  r: { label: 'R', standard: 1, bounds: { above: 0 }, spreadStream: 6 },
  c: { label: 'C', standard: 1, bounds: { min: 0 }, spreadStream: 7 },
  phase: {
    label: 'Phase offset',
    standard: 0,
    bounds: {},
    unit: { name: '× π', size: Math.PI },
    hint: 'An offset of 1 makes a π junction.',
  },
  harmonic: {
    label: 'Second harmonic',
    standard: 0,
    bounds: { min: -100, max: 100 },
    hint: 'The harmonic is relative to Ic.',
  },
} as const satisfies Record<string, JunctionParameter>

export type JunctionKey = keyof typeof TABLE
export const JUNCTION_PARAMETERS: Record<JunctionKey, JunctionParameter> = TABLE
export const JUNCTION_KEYS = Object.keys(TABLE) as JunctionKey[]

/** As a study gives them. */
export type JunctionValues = { [Key in JunctionKey]?: number }
/** As a lattice holds them: one entry for each junction. */
export type JunctionArrays = Record<JunctionKey, Float64Array>

export type SpreadableKey = {
  [Key in JunctionKey]: (typeof TABLE)[Key] extends { spreadStream: number } ? Key : never
}[JunctionKey]
export const SPREADABLE_KEYS = JUNCTION_KEYS.filter(
  (key) => 'spreadStream' in TABLE[key],
) as SpreadableKey[]
/** The keys of `disorder` that spread them. */
export const SPREADS = SPREADABLE_KEYS.map((key) => `${key}Spread` as const)

/** An object with an entry for every parameter. */
export function byJunctionKey<T>(
  entry: (key: JunctionKey, parameter: JunctionParameter) => T,
): Record<JunctionKey, T> {
  const entries = JUNCTION_KEYS.map((key) => [key, entry(key, TABLE[key])])
  return Object.fromEntries(entries) as Record<JunctionKey, T>
}

/** Leaves out what is undefined or has its standard value, as a person would write it. */
export function statedValues(valueOf: (key: JunctionKey) => number | undefined): JunctionValues {
  const values: JunctionValues = {}
  for (const key of JUNCTION_KEYS) {
    const value = valueOf(key)
    if (value !== undefined && value !== TABLE[key].standard) values[key] = value
  }
  return values
}
