/** Arcs, splines and wide lines, as points and polygons. */
import { filled, mapPoints, type Shape } from './rings.ts'

const FULL_TURN = 2 * Math.PI
/** A side every 5°, which includes the directions of all regular lattices. */
const SIDES = 72
const POINTS_PER_KNOT = 16

/**
 * The corners between the ends of an arc of the unit circle. The sides are tangents, so curves that
 * touch still do, and a circle is nowhere more than 0.1% too large.
 */
function arcCorners(start: number, sweep: number): number[] {
  const sides = Math.max(1, Math.ceil((SIDES * Math.abs(sweep)) / FULL_TURN - 1e-6))
  const radius = 1 / Math.cos(sweep / sides / 2)
  const corners: number[] = []
  for (let k = 0.5; k < sides; k++) {
    const angle = start + (k * sweep) / sides
    corners.push(radius * Math.cos(angle), radius * Math.sin(angle))
  }
  return corners
}

const UNIT_CIRCLE = arcCorners(0, FULL_TURN)

export const circle = (x: number, y: number, radius: number): number[] =>
  mapPoints(UNIT_CIRCLE, [radius, 0, 0, radius, x, y])

/** An arc of the unit circle with both its ends. Angles are in radians, anticlockwise. */
export function unitArc(start: number, sweep: number): number[] {
  const at = (angle: number): number[] => [Math.cos(angle), Math.sin(angle)]
  return [...at(start), ...arcCorners(start, sweep), ...at(start + sweep)]
}

/** The corners of the arc between two points whose bulge is the tangent of a quarter of its angle. */
export function bulgeCorners(from: number[], to: number[], bulge: number): number[] {
  if (Math.abs(bulge) < 1e-7) return []
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const aside = (1 / bulge - bulge) / 4
  const [x, y] = [from[0] + dx / 2 - aside * dy, from[1] + dy / 2 + aside * dx]
  const [armX, armY] = [from[0] - x, from[1] - y]
  return mapPoints(arcCorners(0, 4 * Math.atan(bulge)), [armX, armY, -armY, armX, x, y])
}

/** Points along a rational B-spline, by de Boor's algorithm. */
export function splinePoints(controls: number[], knots: number[], weights: number[]): number[] {
  const count = controls.length / 2
  const degree = knots.length - count - 1
  const points: number[] = []
  for (let span = degree; span < count; span++) {
    if (knots[span] === knots[span + 1]) continue
    const steps = degree > 1 ? POINTS_PER_KNOT : 1
    for (let step = points.length > 0 ? 1 : 0; step <= steps; step++) {
      const t = knots[span] + (step / steps) * (knots[span + 1] - knots[span])
      const stage = Array.from({ length: degree + 1 }, (_, j) => {
        const i = span - degree + j
        return [controls[2 * i], controls[2 * i + 1], 1].map((value) => value * (weights[i] ?? 1))
      })
      for (let level = 1; level <= degree; level++) {
        for (let j = degree; j >= level; j--) {
          const low = knots[span - degree + j]
          const share = (t - low) / (knots[span + 1 + j - level] - low)
          stage[j] = stage[j].map((value, c) => share * value + (1 - share) * stage[j - 1][c])
        }
      }
      const [x, y, weight] = stage[degree]
      points.push(x / weight, y / weight)
    }
  }
  return points
}

/** One straight piece of a wide line, with its width at either end. */
export interface Segment {
  from: number[]
  to: number[]
  widths: number[]
}

/** The area of a wide line: flat at its ends, and pointed at each bend of up to 120°. */
export function stroke(pieces: Segment[], closed: boolean): Shape {
  const segments = pieces.filter(({ from, to }) => from[0] !== to[0] || from[1] !== to[1])
  const normals = segments.map(({ from, to }) => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1])
    return [(from[1] - to[1]) / length, (to[0] - from[0]) / length]
  })
  const aside = ([x, y]: number[], [nx, ny]: number[], width: number): number[] => [
    x + (nx * width) / 2,
    y + (ny * width) / 2,
  ]
  return segments.flatMap(({ from, to, widths: [first, last] }, k) => {
    const normal = normals[k]
    const body = filled([
      ...aside(from, normal, -first),
      ...aside(to, normal, -last),
      ...aside(to, normal, last),
      ...aside(from, normal, first),
    ])
    const next = normals[closed ? (k + 1) % normals.length : k + 1]
    if (!next) return body
    const outer = normal[0] * next[1] > normal[1] * next[0] ? -last : last
    const cosine = normal[0] * next[0] + normal[1] * next[1]
    const halfway = [normal[0] + next[0], normal[1] + next[1]]
    const tip = cosine < -0.5 ? [] : aside(to, halfway, outer / (1 + cosine))
    const bend = filled([...to, ...aside(to, normal, outer), ...tip, ...aside(to, next, outer)])
    return [...body, ...bend]
  })
}
