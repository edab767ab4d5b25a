import type { UniformKey, JunctionValues, SpreadableKey } from './junction.ts'

/** The recipe for one lattice: a study's `lattice` with its sweeps resolved. Plain JSON. */
export type LatticeSpec = RegularSpec | RandomSpec | CustomSpec

export type Boundary = 'periodic' | 'open'
export type Contact = 'busbar' | 'uniform'

export interface CommonSpec {
  boundary: { x: Boundary; y: Boundary }
  /** Area that holds `filling` flux quanta, where the faces do not define it. */
  cellArea?: number
  disorder?: DisorderSpec
  /** How many independent draws of the random lattice and the disorder a point averages over. */
  realizations: number
  terminals?: TerminalsSpec
}

/** Its junction parameters are those of all its junctions. */
export interface GeneratedSpec extends CommonSpec, Partial<Record<UniformKey, number>> {
  /** Ic of a junction along x over that of one along y. */
  anisotropy?: number
}

export interface RegularSpec extends GeneratedSpec {
  kind: 'square' | 'triangular' | 'honeycomb' | 'kagome' | 'dice'
  /** Unit cells. Those of a square or triangular lattice are its islands. */
  nx: number
  ny: number
}

export interface RandomSpec extends GeneratedSpec {
  kind: 'random'
  size: number
  dMin: number
  coupling: 'uniform' | 'contact'
}

export interface CustomSpec extends CommonSpec {
  kind: 'custom'
  islands: { x: number; y: number }[]
  junctions: JunctionSpec[]
  box?: { x: number; y: number }
}

export interface JunctionSpec extends JunctionValues {
  from: number
  to: number
  wrap?: [number, number]
}

export interface TerminalsSpec {
  /** Island indices. A generated lattice with open y takes its first and last rows without them. */
  source?: number[]
  drain?: number[]
  contact: Contact
  /** Voltage probes: two groups of islands, or the rows this fraction of the length inside. */
  probes?: { plus: number[]; minus: number[] } | { inset: number }
}

/** A spread, such as `icSpread`, is a standard deviation relative to the mean. */
export interface DisorderSpec extends Partial<Record<`${SpreadableKey}Spread`, number>> {
  /** Draws the disorder apart from the thermal noise. Defaults to the study's seed. */
  seed?: number
  /** Standard deviation of each island's shift in x and in y. */
  displacement?: number
  /** The probability that one island or junction is affected. */
  missingIslands?: number
  missingJunctions?: number
  piJunctions?: number
  /** The shape of the spreads. It defaults to normal. */
  distribution?: 'normal' | 'log-normal' | 'uniform'
  /** R follows 1/Ic, as in tunnel junctions of varying area. */
  constantIcR?: boolean
}
