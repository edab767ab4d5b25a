/**
 * What a junction can be given. The lattice's arrays, the study's schema, design files, edits,
 * disorder and the editor's fields all follow from this table.
 */

export interface JunctionParameter {
  label: string
  /** The value of a junction that does not name it. */
  standard: number
  /** `above` and `below` are exclusive. */
  bounds: { min?: number; above?: number; max?: number; below?: number }
  /** A study writes it as true or false, and the lattice holds 1 or 0. */
  isFlag?: boolean
  /** Its value on a wire, whatever was given. Without one, a wire takes the parameter too. */
  onWire?: number
  /** The editor shows the value in this unit. */
  unit?: { name: string; size: number }
  hint?: string
  /** Disorder can spread the value, and draws from this random stream. Stored studies rely on it. */
  spreadStream?: number
}

const TABLE = {
  ic: { label: 'Ic', standard: 1, bounds: { min: 0, max: 1e6 }, onWire: 0, spreadStream: 5 },
  r: { label: 'R', standard: 1, bounds: { above: 0 }, onWire: 1, spreadStream: 6 },
  c: { label: 'C', standard: 1, bounds: { min: 0 }, onWire: 0, spreadStream: 7 },
  l: { label: 'Inductance', standard: 1, bounds: { min: 0, max: 1e6 } },
  area: { label: 'Area', standard: 1, bounds: { min: 0, max: 1e6 }, onWire: 0 },
  phase: {
    label: 'Phase offset',
    standard: 0,
    bounds: {},
    onWire: 0,
    unit: { name: '× π', size: Math.PI },
    hint: 'An offset of 1 makes a π junction.',
  },
  harmonic: {
    label: 'Second harmonic',
    standard: 0,
    bounds: { min: -100, max: 100 },
    onWire: 0,
    hint: 'The harmonic is relative to Ic.',
  },
  transparency: {
    label: 'Transparency',
    standard: 0,
    bounds: { min: 0, below: 1 },
    onWire: 0,
    hint: 'A transparency skews the current, in place of a harmonic.',
  },
  wire: {
    label: 'Wire without a junction',
    standard: 0,
    bounds: {},
    isFlag: true,
    hint: 'A wire has only its inductance. Where it has none, it joins its islands.',
  },
} as const satisfies Record<string, JunctionParameter>

export type JunctionKey = keyof typeof TABLE
export const JUNCTION_PARAMETERS: Record<JunctionKey, JunctionParameter> = TABLE
export const JUNCTION_KEYS = Object.keys(TABLE) as JunctionKey[]

/** As a study gives them. */
export type JunctionValues = {
  [Key in JunctionKey]?: (typeof TABLE)[Key] extends { isFlag: true } ? boolean : number
}
/** As a lattice holds them: one entry for each junction. A lattice's own `area` is the sample's. */
export type JunctionArrays = Record<Exclude<JunctionKey, 'area'> | 'relativeArea', Float64Array>

const arrayKey = (key: JunctionKey): keyof JunctionArrays => (key === 'area' ? 'relativeArea' : key)

export function arrayOf(arrays: JunctionArrays, key: JunctionKey): Float64Array {
  return arrays[arrayKey(key)]
}

export function junctionArrays(
  make: (key: JunctionKey, parameter: JunctionParameter) => Float64Array,
): JunctionArrays {
  const entries = JUNCTION_KEYS.map((key) => [arrayKey(key), make(key, TABLE[key])])
  return Object.fromEntries(entries) as JunctionArrays
}

/** What a generated lattice gives to all its junctions at once: every parameter that is a number. */
export type UniformKey = {
  [Key in JunctionKey]: (typeof TABLE)[Key] extends { isFlag: true } ? never : Key
}[JunctionKey]
export const UNIFORM_KEYS = JUNCTION_KEYS.filter((key) => !('isFlag' in TABLE[key])) as UniformKey[]

export type SpreadableKey = {
  [Key in JunctionKey]: (typeof TABLE)[Key] extends { spreadStream: number } ? Key : never
}[JunctionKey]
export const SPREADABLE_KEYS = JUNCTION_KEYS.filter(
  (key) => 'spreadStream' in TABLE[key],
) as SpreadableKey[]
/** The keys of `disorder` that spread them. */
export const SPREADS = SPREADABLE_KEYS.map((key) => `${key}Spread` as const)

/** Leaves out what is undefined or has its standard value, as a person would write it. */
export function statedValues(
  valueOf: (key: JunctionKey) => number | boolean | undefined,
): JunctionValues {
  const values: Record<string, number | boolean> = {}
  for (const key of JUNCTION_KEYS) {
    const { standard, isFlag } = JUNCTION_PARAMETERS[key]
    const value = valueOf(key) ?? standard
    if (Number(value) !== standard) values[key] = isFlag ? true : value
  }
  return values
}
