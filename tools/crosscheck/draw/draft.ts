import type { JunctionSpec } from '../../../core/lattice/spec.ts'

export type Values = number | number[] | { from: number; to: number; count: number }
type Section = Record<string, unknown>

/** A study while it is drawn. The product's own parser judges it afterwards. */
export interface Draft {
  name: string
  lattice: Section & {
    kind: string
    boundary?: { x: string; y: string }
    junctions?: JunctionSpec[]
    terminals?: Section
    disorder?: Section
  }
  dynamics: Section & { model: string }
  experiment: Section & { kind: string }
  conditions: Section
  sample?: Section
  sampling: Section
}

/** A lattice, and what one must know of it to choose sensible conditions. */
export interface Network {
  lattice: Draft['lattice']
  /** Roughly its critical current. */
  capacity: number
  hasFace: boolean
  hasTerminals: boolean
  /** A few junctions, so that many points are cheap. */
  isDevice: boolean
}

export const isOpen = ({ boundary }: Draft['lattice']): boolean =>
  !boundary || (boundary.x === 'open' && boundary.y === 'open')
