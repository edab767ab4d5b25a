/** The outlines of the areas of one colour in a picture, in pixels from its lower left corner. */
import { InputError } from '../../errors.ts'
import { LIMITS } from '../../study/document/limits.ts'
import type { Ring, Shape } from './rings.ts'

/** East, north, west and south. */
const STEP_X = [1, 0, -1, 0]
const STEP_Y = [0, 1, 0, -1]
/** From a corner, the pixel that lies to the left of a step in each direction. */
const LEFT_X = [0, -1, -1, 0]
const LEFT_Y = [0, 0, -1, -1]

/** `pixels` holds the rows from the top. Pixels that share an edge or a corner are one area. */
export function traceAreas(
  pixels: Uint8Array,
  colour: number,
  width: number,
  height: number,
): Shape[] {
  // A margin of one pixel spares every test for the picture's edge.
  const stride = width + 2
  const labels = new Int32Array(stride * (height + 2))
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (pixels[(height - 1 - y) * width + x] === colour) labels[(y + 1) * stride + x + 1] = -1
    }
  }
  const shapes = Array.from({ length: labelAreas(labels, stride) }, (): Shape => [])
  const isTraced = new Uint8Array(labels.length)
  const leftOf = (x: number, y: number, direction: number): number =>
    (y + 1 + LEFT_Y[direction]) * stride + x + 1 + LEFT_X[direction]

  /** Walks along the pixels' edges with the area on its left, and lists where it turns. */
  function walk(startX: number, startY: number): Ring {
    const corners: Ring = []
    let [x, y, direction] = [startX, startY, 0]
    do {
      if (direction === 0) isTraced[leftOf(x, y, 0)] = 1
      x += STEP_X[direction]
      y += STEP_Y[direction]
      const rightward = (direction + 3) % 4
      if (labels[leftOf(x, y, rightward)]) direction = rightward
      else if (!labels[leftOf(x, y, direction)]) direction = (direction + 1) % 4
      else continue
      corners.push(x, y)
    } while (x !== startX || y !== startY || direction !== 0)
    return corners
  }

  for (let at = stride; at < labels.length; at++) {
    if (!labels[at] || labels[at - stride] || isTraced[at]) continue
    shapes[labels[at] - 1].push(smoothed(walk((at % stride) - 1, Math.floor(at / stride) - 1)))
  }
  return shapes
}

/** Numbers the areas of −1 from 1 on, and returns their count. */
function labelAreas(labels: Int32Array, stride: number): number {
  const neighbours = [-1, 1, ...[-1, 0, 1].flatMap((dx) => [dx - stride, dx + stride])]
  let count = 0
  for (let seed = 0; seed < labels.length; seed++) {
    if (labels[seed] >= 0) continue
    if ((labels[seed] = ++count) > LIMITS.islands) {
      throw new InputError(
        `The picture has more separate areas than the limit, ${LIMITS.islands.toLocaleString('en')}.`,
      )
    }
    for (const waiting = [seed]; waiting.length > 0;) {
      const at = waiting.pop()!
      for (const step of neighbours) {
        if (labels[at + step] >= 0) continue
        labels[at + step] = count
        waiting.push(at + step)
      }
    }
  }
  return count
}

/** Replaces each step of one pixel by its middle, so that a staircase becomes a slanting line. */
function smoothed(corners: Ring): Ring {
  const at = (k: number): number => corners[(k + corners.length) % corners.length]
  function isStep(k: number): boolean {
    if (Math.abs(at(k + 2) - at(k)) + Math.abs(at(k + 3) - at(k + 1)) !== 1) return false
    const [beforeX, beforeY] = [at(k) - at(k - 2), at(k + 1) - at(k - 1)]
    return beforeX * (at(k + 4) - at(k + 2)) + beforeY * (at(k + 5) - at(k + 3)) > 0
  }
  const ring: Ring = []
  for (let k = 0; k < corners.length; k += 2) {
    if (isStep(k)) ring.push((at(k) + at(k + 2)) / 2, (at(k + 1) + at(k + 3)) / 2)
    else if (!isStep(k - 2)) ring.push(at(k), at(k + 1))
  }
  return ring
}
