import { InputError } from '../../errors.ts'
import type { JunctionSpec } from '../spec.ts'
import { addJunctions } from './draw.ts'
import { MAX_DRAWN, type Network, type Position } from './network.ts'
import { cross, isAlongX, MERGE, type Place, UnitCell, type Vectors } from './unit-cell.ts'

export interface Repetition {
  vectors: Vectors
  /** Copies in a row, and rows. */
  count: Position
  boundary: Network['boundary']
}

const MAX_CELL_ISLANDS = 2500

/** A periodic box is a rectangle along the axes, and the array must close on itself within it. */
function checkShape({ vectors: [a, b], count, boundary }: Repetition): void {
  if (!(Math.abs(cross(a, b)) > MERGE * Math.hypot(a.x, a.y) * Math.hypot(b.x, b.y))) {
    throw new InputError('The two vectors lie along one line, so they span no array.')
  }
  if (boundary.x === 'open' && boundary.y === 'open') return
  if (!isAlongX(a) || a.x < 0 || b.y < 0) {
    throw new InputError(
      'A periodic boundary needs the first vector to point along x, and the second upwards.',
    )
  }
  const closes = (rows: number): boolean =>
    Math.abs((rows * b.x) / a.x - Math.round((rows * b.x) / a.x)) < MERGE
  if (boundary.y === 'periodic' && !closes(count.y)) {
    const least = Array.from({ length: 100 }, (_, i) => i + 1).find(closes)
    throw new InputError(
      `After ${count.y} shifted rows the array does not meet itself, so y cannot be periodic.` +
        (least ? ` Take a multiple of ${least} rows.` : ''),
    )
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
 * drawn square makes a square array. Rows along x start above one another, however far each is
 * shifted, so the array is a rectangle and not a rhombus. Terminals are not repeated.
 */
export function repeat(network: Network, repetition: Repetition): Network {
  const { vectors, count, boundary } = repetition
  checkShape(repetition)
  if (network.islands.length > MAX_CELL_ISLANDS) {
    throw new InputError(`A unit cell may have up to ${MAX_CELL_ISLANDS} islands.`)
  }
  const cell = new UnitCell(network.islands, vectors)
  const { places } = cell
  checkSize(network, count.x * count.y, cell.sites.length)
  const ends = network.junctions.map(({ to, wrap }) => {
    if (!wrap || !network.box) return places[to]
    const { x, y } = network.islands[to]
    return cell.find({ x: x + wrap[0] * network.box.x, y: y + wrap[1] * network.box.y })
  })

  /** By how many columns a row starts early, to undo its shift. */
  const setBack = (row: number): number => Math.floor(row * cell.stagger + MERGE)

  /** Where a place lies in the given copy, once brought into a periodic box. */
  function locate(place: Place, copy: number): Place & { key: string; wrap: [number, number] } {
    const copyRow = Math.floor(copy / count.x)
    const unwrappedRow = place.row + copyRow
    const inRow = place.column + (copy % count.x) - setBack(copyRow) + setBack(unwrappedRow)
    const wrapX = boundary.x === 'periodic' ? Math.floor(inRow / count.x) : 0
    const wrapY = boundary.y === 'periodic' ? Math.floor(unwrappedRow / count.y) : 0
    const row = unwrappedRow - wrapY * count.y
    const column = inRow - wrapX * count.x - setBack(row)
    return { ...place, column, row, key: `${place.site} ${column} ${row}`, wrap: [wrapX, wrapY] }
  }

  const islands: Position[] = []
  const islandAt = new Map<string, number>()
  for (let copy = 0; copy < count.x * count.y; copy++) {
    for (const place of places) {
      const located = locate(place, copy)
      if (islandAt.has(located.key)) continue
      islandAt.set(located.key, islands.push(cell.positionOf(located)) - 1)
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
  const box = isOpen ? undefined : { x: width * vectors[0].x, y: height * vectors[1].y }
  return addJunctions(
    { ...network, islands, junctions: [], boundary, box, terminals: undefined },
    junctions,
  )
}
