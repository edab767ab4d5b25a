import { boundsOfPoints, type Position } from './network.ts'

/** From one copy of a cell to the next in its row, and from one row to the next. */
export type Vectors = [Position, Position]

/** Islands of different copies merge when they are nearer than this fraction of a vector. */
export const MERGE = 2e-3

/** An island as one of the cell's distinct sites, whole vectors away. */
export interface Place {
  site: number
  column: number
  row: number
}

export const cross = (a: Position, b: Position): number => a.x * b.y - a.y * b.x
export const isAlongX = ({ x, y }: Position): boolean => Math.abs(y) < MERGE * Math.abs(x)

/** Folds a drawing's islands into one cell, where those that fall together are one site. */
export class UnitCell {
  readonly sites: Position[] = []
  /** Of each island. */
  readonly places: Place[]
  /** How far each row is shifted, in columns. It is 0 unless the rows run along x. */
  readonly stagger: number
  private readonly vectors: Vectors

  constructor(islands: Position[], vectors: Vectors) {
    const { left, bottom } = boundsOfPoints(islands)
    this.vectors = vectors
    this.stagger = isAlongX(vectors[0]) ? vectors[1].x / vectors[0].x : 0
    this.places = islands.map(
      (island) => this.find(island) ?? this.add(island, { x: left, y: bottom }),
    )
  }

  find(point: Position): Place | undefined {
    for (let site = 0; site < this.sites.length; site++) {
      const [across, up] = this.stepsBetween(this.sites[site], point)
      const [column, row] = [Math.round(across), Math.round(up)]
      if (Math.abs(across - column) < MERGE && Math.abs(up - row) < MERGE) {
        return { site, column, row }
      }
    }
    return undefined
  }

  positionOf({ site, column, row }: Place): Position {
    return this.moved(this.sites[site], column, row)
  }

  /** Staggered sites are gathered in a rectangle, so that an array of them fits its box. */
  private add(point: Position, origin: Position): Place {
    const [across, up] = this.stepsBetween(origin, point)
    const row = Math.floor(up + MERGE)
    const column = Math.floor(across + (up - row) * this.stagger + MERGE)
    return { site: this.sites.push(this.moved(point, -column, -row)) - 1, column, row }
  }

  private moved({ x, y }: Position, columns: number, rows: number): Position {
    const [a, b] = this.vectors
    return { x: x + columns * a.x + rows * b.x, y: y + columns * a.y + rows * b.y }
  }

  private stepsBetween(from: Position, to: Position): [number, number] {
    const [a, b] = this.vectors
    const offset = { x: to.x - from.x, y: to.y - from.y }
    return [cross(offset, b) / cross(a, b), cross(a, offset) / cross(a, b)]
  }
}
