import { emptyNetwork, type Network } from '../../../core/lattice/edit/network.ts'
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

function regular(
  kind: RegularSpec['kind'],
  title: string,
  nx: number,
  ny: number,
  side = 10,
): Starter {
  const lattice = { kind, nx: side, ny: side, ...ON_A_TORUS }
  return { title, name: `${title} array`, lattice, thumbnail: { ...lattice, nx, ny } }
}

/** Columns of junctions in series from source to drain, with rungs between the columns. */
function columns(count: number, junctionsInEach: number): Network {
  const at = (column: number, row: number): number => row * count + column
  const islands = Array.from({ length: count * (junctionsInEach + 1) }, (_, i) => ({
    x: i % count,
    y: Math.floor(i / count),
  }))
  const junctions = islands.flatMap(({ x, y }) => [
    ...(y < junctionsInEach ? [{ from: at(x, y), to: at(x, y + 1) }] : []),
    // A rung within a busbar would carry nothing.
    ...(x > 0 && y > 0 && y < junctionsInEach ? [{ from: at(x - 1, y), to: at(x, y) }] : []),
  ])
  const row = (y: number): number[] => Array.from({ length: count }, (_, x) => at(x, y))
  const terminals = { source: row(0), drain: row(junctionsInEach), contact: 'busbar' as const }
  return { ...emptyNetwork(), islands, junctions, terminals }
}

const drawn = (title: string, lattice: Network, thumbnail = lattice): Starter => ({
  title,
  name: title,
  lattice,
  thumbnail,
})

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
  drawn('SQUID', columns(2, 1)),
  drawn('Chain', columns(1, 10), columns(1, 4)),
  drawn('Ladder', columns(2, 10), columns(2, 4)),
  regular('square', 'Square', 7, 5),
  regular('triangular', 'Triangular', 7, 6),
  regular('honeycomb', 'Honeycomb', 5, 4),
  regular('kagome', 'Kagome', 4, 4, 6),
  regular('dice', 'Dice', 4, 4, 6),
  {
    title: 'Random',
    name: 'Granular film',
    lattice: granular,
    thumbnail: { ...granular, size: 5 },
  },
]
