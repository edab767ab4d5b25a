/** A mask or a picture as every format gives it: cells that hold shapes and copies of other cells. */
import type { Shape, Transform } from './geometry/rings.ts'

export interface Layout {
  format: 'GDSII' | 'DXF' | 'PNG'
  /** Metres in one unit of its coordinates, if the file says so. */
  unit?: number
  /** In its units. Shapes that are no further apart touch. Undefined if its shapes are islands. */
  tolerance?: number
  cells: Map<string, Cell>
  /** The cells that no other holds, of which the user chooses one. */
  tops: string[]
  /** What the reader left out, for the user to see. One with a layer concerns that layer alone. */
  notes: { text: string; layer?: string }[]
}

export interface Cell {
  /** By layer. */
  shapes: Map<string, Shape[]>
  references: Reference[]
}

/** An array of copies of a cell. A single copy has one column and one row. */
export interface Reference {
  cell: string
  /** Of the first copy. */
  transform: Transform
  columns: number
  rows: number
  /** The shift x, y from one column to the next, and from one row to the next. */
  columnStep: number[]
  rowStep: number[]
  /** The layer that the cell's shapes on `INHERITED` take. */
  layer?: string
}

/** The layer of shapes that take the layer of their reference, as those on a DXF block's layer 0. */
export const INHERITED = '0'

export const emptyCell = (): Cell => ({ shapes: new Map(), references: [] })

export function addShape({ shapes }: Cell, layer: string, shape: Shape): void {
  if (shape.length > 0 && !shapes.get(layer)?.push(shape)) shapes.set(layer, [shape])
}

/** "3 ellipses", for messages. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`
