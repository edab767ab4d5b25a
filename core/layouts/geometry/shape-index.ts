/** Finds shapes by the boxes round them. */
import Flatbush from 'flatbush'
import type { Bounds } from '../../lattice/geometry.ts'
import { boundsOfShape, contains, type Shape } from './rings.ts'

export class ShapeIndex {
  readonly boxes: Bounds[]
  private readonly shapes: Shape[]
  private readonly index: Flatbush

  constructor(shapes: Shape[]) {
    this.shapes = shapes
    this.boxes = shapes.map(boundsOfShape)
    this.index = new Flatbush(shapes.length)
    for (const { left, bottom, right, top } of this.boxes) this.index.add(left, bottom, right, top)
    this.index.finish()
  }

  /** The others that may be within `reach` of a shape. */
  near(shape: number, reach: number): number[] {
    const { left, bottom, right, top } = this.boxes[shape]
    const isOther = (other: number): boolean => other !== shape
    return this.index.search(left - reach, bottom - reach, right + reach, top + reach, isOther)
  }

  /** Visits each wanted pair of shapes of which the second holds the first corner of the first. */
  forEachCornerInside(
    visit: (inner: number, outer: number) => void,
    isWanted: (inner: number, outer: number) => boolean,
  ): void {
    this.shapes.forEach(([[x, y]], inner) => {
      for (const outer of this.index.search(x, y, x, y)) {
        if (outer !== inner && isWanted(inner, outer) && contains(this.shapes[outer], x, y))
          visit(inner, outer)
      }
    })
  }
}
