import { emptyNetwork } from '../../../core/lattice/edit/network.ts'
import type { LatticeSpec, RegularSpec } from '../../../core/lattice/spec.ts'

export interface Starter {
  title: string
  /** What the new design is called. */
  name: string
  lattice: LatticeSpec
  /** A few cells of it, for the tile. */
  thumbnail: LatticeSpec
}

const ON_A_TORUS = { boundary: { x: 'periodic', y: 'periodic' }, realizations: 1 } as const

function regular(kind: RegularSpec['kind'], title: string, nx: number, ny: number): Starter {
  const lattice = { kind, nx: 10, ny: 10, ...ON_A_TORUS }
  return { title, name: `${title} array`, lattice, thumbnail: { ...lattice, nx, ny } }
}

const granular = {
  kind: 'random',
  size: 10,
  dMin: 0.7,
  coupling: 'uniform',
  ...ON_A_TORUS,
} as const

export const STARTERS: Starter[] = [
  {
    title: 'Empty canvas',
    name: 'Drawn network',
    lattice: emptyNetwork(),
    thumbnail: emptyNetwork(),
  },
  regular('square', 'Square', 7, 5),
  regular('triangular', 'Triangular', 7, 6),
  regular('honeycomb', 'Honeycomb', 5, 4),
  {
    title: 'Random',
    name: 'Granular film',
    lattice: granular,
    thumbnail: { ...granular, size: 5 },
  },
]
