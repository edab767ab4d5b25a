import { InputError } from '../../errors.ts'
import { customLattice } from '../custom.ts'
import type { JunctionSpec } from '../spec.ts'
import { addJunctions } from './draw.ts'
import { boundsOfPoints, MAX_DRAWN, type Network, type Position } from './network.ts'

export interface Repetition {
  /** From one copy to the next. */
  period: Position
  /** Copies along x and y. */
  count: Position
  boundary: Network['boundary']
}

/** Islands of different copies merge when they are nearer than this fraction of the period. */
const MERGE = 2e-3
const MAX_CELL_ISLANDS = 2500

/** Which of the cell's distinct sites an island is a copy of, and how many periods away it lies. */
interface Place {
  site: number
  column: number
  row: number
}

/** The box of a periodic drawing; else the drawing's own size, so that its opposite edges merge. */
export function suggestedPeriod(network: Network): Position {
  const { left, right, bottom, top } = boundsOfPoints(network.islands)
  const { box } = customLattice(network)
  return {
    x: network.boundary.x === 'periodic' ? box.x : right - left || box.x,
    y: network.boundary.y === 'periodic' ? box.y : top - bottom || box.y,
  }
}

/** Folds points into one period, where those that fall together are one site. */
class UnitCell {
  readonly sites: Position[] = []
  private readonly origin: Position
  private readonly period: Position

  constructor(origin: Position, period: Position) {
    this.origin = origin
    this.period = period
  }

  find({ x, y }: Position): Place | undefined {
    for (let site = 0; site < this.sites.length; site++) {
      const across = (x - this.sites[site].x) / this.period.x
      const up = (y - this.sites[site].y) / this.period.y
      const [column, row] = [Math.round(across), Math.round(up)]
      if (Math.abs(across - column) < MERGE && Math.abs(up - row) < MERGE) {
        return { site, column, row }
      }
    }
    return undefined
  }

  add({ x, y }: Position): Place {
    const column = Math.floor((x - this.origin.x) / this.period.x + MERGE)
    const row = Math.floor((y - this.origin.y) / this.period.y + MERGE)
    this.sites.push({ x: x - column * this.period.x, y: y - row * this.period.y })
    return { site: this.sites.length - 1, column, row }
  }
}

function checkSize({ islands, junctions }: Network, copies: number, sites: number): void {
  if (sites * copies > MAX_DRAWN.islands || junctions.length * copies > 2 * MAX_DRAWN.junctions) {
    throw new InputError(
      `${copies} copies of ${islands.length} islands are too many to draw; the editor holds ` +
        `${MAX_DRAWN.islands} islands.`,
    )
  }
}

/**
 * Tiles the plane with the drawing. Islands and junctions that fall on one another merge, so one
 * drawn square makes a square array. Terminals are not repeated.
 */
export function repeat(network: Network, { period, count, boundary }: Repetition): Network {
  if (network.islands.length > MAX_CELL_ISLANDS) {
    throw new InputError(`A unit cell may have up to ${MAX_CELL_ISLANDS} islands.`)
  }
  const { left, bottom } = boundsOfPoints(network.islands)
  const cell = new UnitCell({ x: left, y: bottom }, period)
  const places = network.islands.map((island) => cell.find(island) ?? cell.add(island))
  checkSize(network, count.x * count.y, cell.sites.length)
  const ends = network.junctions.map(({ to, wrap }) => {
    if (!wrap || !network.box) return places[to]
    const { x, y } = network.islands[to]
    return cell.find({ x: x + wrap[0] * network.box.x, y: y + wrap[1] * network.box.y })
  })

  /** Where a place lies in the given copy, once brought into a periodic box. */
  function locate(place: Place, copy: number): Place & { key: string; wrap: [number, number] } {
    let column = place.column + (copy % count.x)
    let row = place.row + Math.floor(copy / count.x)
    const wrapX = boundary.x === 'periodic' ? Math.floor(column / count.x) : 0
    const wrapY = boundary.y === 'periodic' ? Math.floor(row / count.y) : 0
    column -= wrapX * count.x
    row -= wrapY * count.y
    return { ...place, column, row, key: `${place.site} ${column} ${row}`, wrap: [wrapX, wrapY] }
  }

  const islands: Position[] = []
  const islandAt = new Map<string, number>()
  for (let copy = 0; copy < count.x * count.y; copy++) {
    for (const place of places) {
      const { key, site, column, row } = locate(place, copy)
      if (islandAt.has(key)) continue
      const { x, y } = cell.sites[site]
      islandAt.set(key, islands.push({ x: x + column * period.x, y: y + row * period.y }) - 1)
    }
  }

  const junctions: JunctionSpec[] = []
  for (let copy = 0; copy < count.x * count.y; copy++) {
    network.junctions.forEach((junction, e) => {
      const [start, end] = [locate(places[junction.from], copy), ends[e] && locate(ends[e], copy)]
      const [from, to] = [islandAt.get(start.key), end && islandAt.get(end.key)]
      if (from === undefined || to === undefined || !end) return
      const wrap: [number, number] = [end.wrap[0] - start.wrap[0], end.wrap[1] - start.wrap[1]]
      junctions.push({ ...junction, from, to, wrap })
    })
  }

  // Along an open direction, islands beyond the last whole cell widen the sample by their share.
  const cells = islands.length / cell.sites.length
  const width = boundary.x === 'open' ? cells / count.y : count.x
  const height = boundary.y === 'open' ? cells / count.x : count.y
  const isOpen = boundary.x === 'open' && boundary.y === 'open'
  const box = isOpen ? undefined : { x: width * period.x, y: height * period.y }
  return addJunctions(
    { ...network, islands, junctions: [], boundary, box, terminals: undefined },
    junctions,
  )
}
