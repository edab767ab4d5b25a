/** Counts what a layout's cells expand to, and expands them. */
import { InputError } from '../errors.ts'
import { LIMITS } from '../study/document/limits.ts'
import { inTurn, mapShape, scaling, shift, type Shape, type Transform } from './geometry/rings.ts'
import { counted, INHERITED, type Layout, type Reference } from './layout.ts'

/** About a gigabyte while the islands are found. */
export const MOST_CORNERS = 30_000_000
const MOST_LEVELS = 200

export interface Size {
  shapes: number
  corners: number
}

/** What each cell expands to, by layer. */
export type Census = Map<string, Map<string, Size>>

const layerWithin = (layer: string, { layer: own }: Pick<Reference, 'layer'>): string =>
  layer === INHERITED ? (own ?? layer) : layer

/** Multiplies instead of expanding, and so is quick on any file. Refuses cells in a circle. */
export function takeCensus({ cells }: Pick<Layout, 'cells'>): Census {
  const census: Census = new Map()
  const levels = new Map<string, number>()

  function count(name: string, path: string[]): Map<string, Size> {
    if (path.includes(name)) {
      const circle = [...path.slice(path.indexOf(name)), name].join(' → ')
      throw new InputError(`The cell "${name}" refers to itself: ${circle}.`)
    }
    if (path.length + (levels.get(name) ?? 0) > MOST_LEVELS) {
      throw new InputError(`The cells are nested more than ${MOST_LEVELS} deep.`)
    }
    if (census.has(name)) return census.get(name)!
    const cell = cells.get(name)
    if (!cell) {
      throw new InputError(`"${path.at(-1)}" refers to the cell "${name}", which the file lacks.`)
    }
    const sizes = new Map<string, Size>()
    const add = (layer: string, shapes: number, corners: number): void => {
      const before = sizes.get(layer) ?? { shapes: 0, corners: 0 }
      sizes.set(layer, { shapes: before.shapes + shapes, corners: before.corners + corners })
    }
    for (const [layer, shapes] of cell.shapes) {
      const numbers = shapes.flat().reduce((sum, ring) => sum + ring.length, 0)
      add(layer, shapes.length, numbers / 2)
    }
    const deeper = [...path, name]
    levels.set(name, 0)
    for (const reference of cell.references) {
      const copies = reference.columns * reference.rows
      for (const [layer, { shapes, corners }] of count(reference.cell, deeper))
        add(layerWithin(layer, reference), copies * shapes, copies * corners)
      levels.set(name, Math.max(levels.get(name)!, levels.get(reference.cell)! + 1))
    }
    census.set(name, sizes)
    return sizes
  }

  for (const name of cells.keys()) count(name, [])
  return census
}

export function checkSize({ shapes, corners }: Size): void {
  const refuse = (count: number, noun: string, limit: number): never => {
    const amount = count < 1e15 ? counted(count, noun) : `more than 10¹⁵ ${noun}s`
    throw new InputError(
      `The layer expands to ${amount}, and the limit is ${limit.toLocaleString('en')}. ` +
        'Choose a smaller cell, or cut out a part of the layout.',
    )
  }
  if (shapes > LIMITS.islands) refuse(shapes, 'shape', LIMITS.islands)
  if (corners > MOST_CORNERS) refuse(corners, 'corner', MOST_CORNERS)
}

/** Every shape of a cell on the wanted layers, with its coordinates multiplied by `scale`. */
export function flatten(
  { cells }: Layout,
  census: Census,
  top: string,
  isWanted: (layer: string) => boolean,
  scale: number,
): Shape[] {
  const flat: Shape[] = []
  function place(name: string, transform: Transform, context: Pick<Reference, 'layer'>): void {
    const { shapes, references } = cells.get(name)!
    for (const [layer, own] of shapes) {
      if (!isWanted(layerWithin(layer, context))) continue
      for (const shape of own) flat.push(mapShape(shape, transform))
    }
    for (const reference of references) {
      const { cell, columns, rows, columnStep, rowStep } = reference
      const inner = { layer: reference.layer && layerWithin(reference.layer, context) }
      const layers = [...census.get(cell)!.keys()]
      // An array of other layers is not counted against the limit, and may be of any size.
      if (!layers.some((layer) => isWanted(layerWithin(layer, inner)))) continue
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const [x, y] = [0, 1].map((axis) => column * columnStep[axis] + row * rowStep[axis])
          place(cell, inTurn(reference.transform, shift(x, y), transform), inner)
        }
      }
    }
  }
  place(top, scaling(scale), {})
  return flat
}
