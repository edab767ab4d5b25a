import { blankLattice } from './geometry.ts'
import type { Lattice } from './lattice.ts'
import type { RegularSpec } from './spec.ts'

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
  /** The sites stand above one another, at these heights. */
  sites: number[]
  bonds: Bond[]
  faces: number
}

const bond = (dx: number, dy: number, from = 0, to = 0): Bond => ({ from, to, dx, dy })

export const UNIT_CELLS: Record<RegularSpec['kind'], UnitCell> = {
  square: {
    width: 1,
    height: 1,
    staggered: false,
    sites: [0],
    bonds: [bond(1, 0), bond(0, 1)],
    faces: 1,
  },
  triangular: {
    width: 1,
    height: Math.sqrt(3) / 2,
    staggered: true,
    sites: [0],
    bonds: [bond(1, 0), bond(0.5, 1), bond(-0.5, 1)],
    faces: 2,
  },
  honeycomb: {
    width: Math.sqrt(3),
    height: 1.5,
    staggered: true,
    sites: [0, 1],
    bonds: [bond(0, 0, 0, 1), bond(0.5, 1, 1, 0), bond(-0.5, 1, 1, 0)],
    faces: 1,
  },
}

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

/** Islands are numbered row by row from the bottom: x + nx × row. A honeycomb cell has two rows. */
export function regularLattice(spec: RegularSpec): Lattice {
  const { nx, ny } = spec
  const cell = UNIT_CELLS[spec.kind]
  const lattice = blankLattice(nx * ny * cell.sites.length, countRegularJunctions(spec))
  lattice.box = { x: nx * cell.width, y: ny * cell.height }
  lattice.periodic = { x: spec.boundary.x === 'periodic', y: spec.boundary.y === 'periodic' }
  const island = (column: number, row: number, site: number): number =>
    column + nx * (row * cell.sites.length + site)

  let e = 0
  for (let row = 0; row < ny; row++) {
    for (let column = 0; column < nx; column++) {
      for (let site = 0; site < cell.sites.length; site++) {
        lattice.x[island(column, row, site)] = (column + rowShift(cell, row)) * cell.width
        lattice.y[island(column, row, site)] = row * cell.height + cell.sites[site]
      }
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
