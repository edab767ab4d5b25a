/** The kinds of sample, and what follows from each unless its description says otherwise. */
import { oneJunction } from '../lattice/one-junction.ts'
import type { StudyDocument } from '../study/document/schema.ts'
import type { Dynamics } from '../study/point.ts'
import type { CriticalCurrentLaw } from '../study/tables/laws.ts'
import type { SampleKey } from '../study/tables/sample-values.ts'

export interface SampleKindTraits {
  label: string
  hint: string
  /** A drawn design brings its own. */
  lattice?: StudyDocument['lattice']
  model: Dynamics['model']
  /** Without one, Ic is constant, or follows Ambegaokar and Baratoff if Tc is given. */
  law?: CriticalCurrentLaw
  /** What Ic and R are usually known of. */
  measuredOf: 'junction' | 'device'
  /** What the short form asks for beside Ic and R, and whether it insists. */
  asks: Partial<Record<SampleKey, 'needed' | 'optional'>>
}

const OPEN_ARRAY = { kind: 'square', nx: 30, boundary: { x: 'open', y: 'open' } } as const

const TABLE = {
  'sns-array': {
    label: 'SNS array',
    hint: 'Such as Nb islands on a Au film',
    lattice: OPEN_ARRAY,
    model: 'rsj',
    law: 'sns',
    measuredOf: 'junction',
    asks: { spacing: 'needed', tc: 'needed' },
  },
  'tunnel-array': {
    label: 'Tunnel array',
    hint: 'Such as Al islands with an oxide',
    lattice: OPEN_ARRAY,
    model: 'rcsj',
    law: 'ambegaokar-baratoff',
    measuredOf: 'junction',
    asks: { spacing: 'needed', tc: 'needed', capacitance: 'optional' },
  },
  squid: {
    label: 'SQUID',
    hint: 'Two equal junctions in a loop',
    lattice: {
      kind: 'custom',
      islands: [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i >> 1 })),
      junctions: [0, 1].map((i) => ({ from: i, to: i + 2 })),
      terminals: { source: [0, 1], drain: [2, 3] },
    },
    model: 'rsj',
    measuredOf: 'device',
    asks: { cellArea: 'needed', inductance: 'optional', tc: 'optional' },
  },
  junction: {
    label: 'One junction',
    hint: 'A weak link between two leads',
    lattice: oneJunction(),
    model: 'rsj',
    measuredOf: 'device',
    asks: { junctionArea: 'optional', tc: 'optional' },
  },
  'granular-film': {
    label: 'Granular film',
    hint: 'A patch of random grains',
    lattice: { kind: 'random', size: 20, dMin: 0.6 },
    model: 'rsj',
    law: 'ambegaokar-baratoff',
    measuredOf: 'device',
    asks: { spacing: 'needed', tc: 'needed', length: 'needed', width: 'needed' },
  },
  design: {
    label: 'Drawn design',
    hint: 'A network of your own',
    model: 'rsj',
    measuredOf: 'junction',
    asks: { spacing: 'optional', tc: 'optional' },
  },
} satisfies Record<string, SampleKindTraits>

export type SampleKind = keyof typeof TABLE
export const SAMPLE_KINDS: Readonly<Record<SampleKind, SampleKindTraits>> = TABLE
export const SAMPLE_KIND_KEYS = Object.keys(TABLE) as SampleKind[]
