/** Polygons, as flat lists of numbers, since a layout has millions of corners. */
import type { Position } from '../../lattice/edit/network.ts'
import type { Bounds } from '../../lattice/geometry.ts'

/** The corners x, y, x, y, … of a closed outline. The last is joined to the first. */
export type Ring = number[]

/** One connected area. Its outer rings run anticlockwise, and those of its holes clockwise. */
export type Shape = Ring[]

/** Maps (x, y) to (ax + cy + e, bx + dy + f). */
export type Transform = [a: number, b: number, c: number, d: number, e: number, f: number]

export const scaling = (x: number, y = x): Transform => [x, 0, 0, y, 0, 0]
export const shift = (x: number, y: number): Transform => [1, 0, 0, 1, x, y]

export function rotation(degrees: number): Transform {
  const angle = (degrees * Math.PI) / 180
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value)
  const [cos, sin] = [exact(Math.cos(angle)), exact(Math.sin(angle))]
  return [cos, sin, -sin, cos, 0, 0]
}

/** The transforms one after another, the first one first. */
export function inTurn(...transforms: Transform[]): Transform {
  return transforms.reduce((first, [a, b, c, d, e, f]) => [
    a * first[0] + c * first[1],
    b * first[0] + d * first[1],
    a * first[2] + c * first[3],
    b * first[2] + d * first[3],
    a * first[4] + c * first[5] + e,
    b * first[4] + d * first[5] + f,
  ])
}

export function mapPoints(points: number[], [a, b, c, d, e, f]: Transform): number[] {
  const mapped = points.slice()
  for (let k = 0; k < points.length; k += 2) {
    mapped[k] = a * points[k] + c * points[k + 1] + e
    mapped[k + 1] = b * points[k] + d * points[k + 1] + f
  }
  return mapped
}

/** A mirror turns the rings round, so they are then reversed. */
export function mapShape(shape: Shape, transform: Transform): Shape {
  const mapped = shape.map((ring) => mapPoints(ring, transform))
  return transform[0] * transform[3] < transform[1] * transform[2] ? mapped.map(reversed) : mapped
}

export function reversed(points: number[]): number[] {
  return points.map((_, k) => points[points.length - 2 - k + 2 * (k % 2)])
}

/** The area, which holes reduce, and its centre. */
export function centroidOf(shape: Shape): Position & { area: number } {
  const [originX, originY] = shape[0]
  let [twiceArea, momentX, momentY] = [0, 0, 0]
  for (const ring of shape) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      const ax = ring[a] - originX
      const ay = ring[a + 1] - originY
      const bx = ring[b] - originX
      const by = ring[b + 1] - originY
      const swept = ax * by - ay * bx
      twiceArea += swept
      momentX += swept * (ax + bx)
      momentY += swept * (ay + by)
    }
  }
  const x = originX + (momentX / (3 * twiceArea) || 0)
  return { x, y: originY + (momentY / (3 * twiceArea) || 0), area: twiceArea / 2 }
}

export const areaOf = (ring: Ring): number => centroidOf([ring]).area

/** Leaves out each point that repeats the one before it. */
export function withoutRepeats(points: number[], closed: boolean): number[] {
  const kept: number[] = []
  for (let k = 0; k < points.length; k += 2) {
    if (points[k] !== points[k - 2] || points[k + 1] !== points[k - 1])
      kept.push(points[k], points[k + 1])
  }
  if (closed && kept.length > 2 && kept[0] === kept.at(-2) && kept[1] === kept.at(-1))
    kept.length -= 2
  return kept
}

/** What an outline encloses, whichever way it runs. It is empty if that is nothing. */
export function filled(outline: number[]): Shape {
  const ring = withoutRepeats(outline, true)
  if (ring.length < 6) return []
  return [areaOf(ring) < 0 ? reversed(ring) : ring]
}

export function boundsOfShape(shape: Shape): Bounds {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity]
  for (const ring of shape) {
    for (let k = 0; k < ring.length; k += 2) {
      left = Math.min(left, ring[k])
      right = Math.max(right, ring[k])
      bottom = Math.min(bottom, ring[k + 1])
      top = Math.max(top, ring[k + 1])
    }
  }
  return { left, right, bottom, top }
}

/** By the winding number, so that rings may overlap. */
export function contains(shape: Shape, x: number, y: number): boolean {
  let winding = 0
  for (const ring of shape) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      const rises = ring[b + 1] > y
      if (ring[a + 1] > y === rises) continue
      const share = (y - ring[a + 1]) / (ring[b + 1] - ring[a + 1])
      if (ring[a] + share * (ring[b] - ring[a]) > x) winding += rises ? 1 : -1
    }
  }
  return winding !== 0
}

/** Equal for shapes that differ only by a shift, to within `step`. It is a hash of 64 bits. */
export function fingerprintOf(shape: Shape, step: number): string {
  const origin = shape[0]
  let first = 1
  let second = 1
  for (const ring of shape) {
    for (let k = 0; k <= ring.length; k++) {
      const word = k < ring.length ? Math.round((ring[k] - origin[k % 2]) / step) : ring.length
      first = Math.imul(first ^ (first >>> 15) ^ word, 0x9e3779b1)
      second = Math.imul((second ^ (second >>> 13)) + word, 0x85ebca6b)
    }
  }
  return `${first} ${second}`
}

export function isConvex([ring, ...others]: Shape): boolean {
  for (let a = ring.length - 4, b = a + 2, c = 0; c < ring.length; a = b, b = c, c += 2) {
    const leftward = (ring[b] - ring[a]) * (ring[c + 1] - ring[b + 1])
    if (leftward < (ring[b + 1] - ring[a + 1]) * (ring[c] - ring[b])) return false
  }
  return others.length === 0
}
