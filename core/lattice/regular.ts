import { blankLattice } from './geometry.ts'
import type { Lattice } from './lattice.ts'
import type { RegularSpec } from './spec.ts'
import type { EdgeRows } from './terminals.ts'

/** A bond from a site of one cell to a site of the cell at (+dx, +dy), dx in cell widths. */
interface Bond {
  from: number
  to: number
  dx: number
  dy: number
}

interface UnitCell {
  width: number
  height: number
  /** Odd rows shift by half a cell, which keeps the sample rectangular. */
  staggered: boolean
  /** From the bottom up; x is in cell widths. */
  sites: { x: number; y: number }[]
  bonds: Bond[]
  faces: number
}

const bond = (dx: number, dy: number, from = 0, to = 0): Bond => ({ from, to, dx, dy })
const site = (x: number, y: number): UnitCell['sites'][number] => ({ x, y })

export const UNIT_CELLS: Record<RegularSpec['kind'], UnitCell> = {
  square: {
    width: 1,
    height: 1,
    staggered: false,
    sites: [site(0, 0)],
    bonds: [bond(1, 0), bond(0, 1)],
    faces: 1,
  },
  triangular: {
    width: 1,
    height: Math.sqrt(3) / 2,
    staggered: true,
    sites: [site(0, 0)],
    bonds: [bond(1, 0), bond(0.5, 1), bond(-0.5, 1)],
    faces: 2,
  },
  honeycomb: {
    width: Math.sqrt(3),
    height: 1.5,
    staggered: true,
    sites: [site(0, 0), site(0, 1)],
    bonds: [bond(0, 0, 0, 1), bond(0.5, 1, 1, 0), bond(-0.5, 1, 1, 0)],
    faces: 1,
  },
  kagome: {
    width: 2,
    height: Math.sqrt(3),
    staggered: true,
    sites: [site(0, 0), site(0.5, 0), site(0.25, Math.sqrt(3) / 2)],
    // prettier-ignore
    bonds: [
      bond(0, 0, 0, 1), bond(1, 0, 1, 0), bond(0, 0, 0, 2), bond(0, 0, 1, 2),
      bond(0.5, 1, 2, 0), bond(-0.5, 1, 2, 1),
    ],
    faces: 3,
  },
  // The hub lies between the two rim sites, so that no edge row is narrower than the bulk.
  dice: {
    width: Math.sqrt(3),
    height: 1.5,
    staggered: true,
    sites: [site(0.5, 0), site(0, 0.5), site(0.5, 1)],
    // prettier-ignore
    bonds: [
      bond(0, 0, 0, 1), bond(1, 0, 0, 1), bond(0, 0, 1, 2), bond(-1, 0, 1, 2),
      bond(-0.5, 1, 1, 0), bond(0.5, 1, 2, 1),
    ],
    faces: 3,
  },
}

export const REGULAR_KINDS = Object.keys(UNIT_CELLS) as RegularSpec['kind'][]

const rowShift = (cell: UnitCell, row: number): number => (cell.staggered ? (row % 2) / 2 : 0)

/** How many columns a bond from this row advances. */
function columnStep(cell: UnitCell, { dx, dy }: Bond, row: number): number {
  return rowShift(cell, row) + dx - rowShift(cell, row + dy)
}

export function countRegularJunctions({ kind, nx, ny, boundary }: RegularSpec): number {
  const cell = UNIT_CELLS[kind]
  let count = 0
  for (const bond of cell.bonds) {
    const rows = boundary.y === 'open' ? ny - bond.dy : ny
    for (const parity of [0, 1]) {
      const cut = boundary.x === 'open' ? Math.abs(columnStep(cell, bond, parity)) : 0
      count += (nx - cut) * Math.ceil((rows - parity) / 2)
    }
  }
  return count
}

/** Islands are numbered from the bottom, in rows of nx: one row for each site of a cell. */
function islandAt({ kind, nx }: RegularSpec, column: number, row: number, site: number): number {
  return column + nx * (row * UNIT_CELLS[kind].sites.length + site)
}

/** The lowest and the highest islands, each from left to right. */
export function regularEdges(spec: RegularSpec): EdgeRows {
  const { sites } = UNIT_CELLS[spec.kind]
  const level = (row: number, height: number): number[] =>
    Array.from({ length: spec.nx }, (_, column) =>
      sites.flatMap(({ y }, site) => (y === height ? [islandAt(spec, column, row, site)] : [])),
    ).flat()
  return { first: level(0, sites[0].y), last: level(spec.ny - 1, sites.at(-1)!.y) }
}

export function regularLattice(spec: RegularSpec): Lattice {
  const { nx, ny } = spec
  const cell = UNIT_CELLS[spec.kind]
  const lattice = blankLattice(nx * ny * cell.sites.length, countRegularJunctions(spec))
  lattice.box = { x: nx * cell.width, y: ny * cell.height }
  lattice.periodic = { x: spec.boundary.x === 'periodic', y: spec.boundary.y === 'periodic' }
  const island = islandAt.bind(null, spec)

  let e = 0
  for (let row = 0; row < ny; row++) {
    for (let column = 0; column < nx; column++) {
      cell.sites.forEach(({ x, y }, site) => {
        lattice.x[island(column, row, site)] = (column + rowShift(cell, row) + x) * cell.width
        lattice.y[island(column, row, site)] = row * cell.height + y
      })
      for (const bond of cell.bonds) {
        const toColumn = column + columnStep(cell, bond, row)
        const toRow = row + bond.dy
        const wrapX = Math.floor(toColumn / nx)
        const wrapY = Math.floor(toRow / ny)
        if ((wrapX && !lattice.periodic.x) || (wrapY && !lattice.periodic.y)) continue
        lattice.from[e] = island(column, row, bond.from)
        lattice.to[e] = island(toColumn - wrapX * nx, toRow - wrapY * ny, bond.to)
        lattice.wrapX[e] = wrapX
        lattice.wrapY[e++] = wrapY
      }
    }
  }
  return lattice
}
