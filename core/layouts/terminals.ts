/** Finds the islands at two opposite ends of an array, which may lie at any angle. */
import Delaunator from 'delaunator'
import type { Position } from '../lattice/edit/network.ts'
import type { TerminalSides } from './choices.ts'
import { boundsOfShape, mapPoints, rotation, type Shape } from './geometry/rings.ts'

export interface Ends {
  sides: TerminalSides
  source: number[]
  drain: number[]
}

/** An island is in the outermost row if it reaches this near the end, in junction lengths. */
const HALF_ROW = 0.45
/** Or this near, if one island would else be at both ends, as a SQUID's larger electrode may. */
const FLUSH = 0.01
const MOST_ANGLES = 64
/** An array counts as turned if that makes the rectangle round it smaller by this factor. */
const TIGHTER = 0.98

/** In degrees from −45 to 45: the angle of the smallest rectangle round the points. */
function tiltOf(points: Position[]): number {
  const hull = [...Delaunator.from(points.map(({ x, y }) => [x, y])).hull].map((i) => points[i])
  const corners = hull.flatMap(({ x, y }) => [x, y])
  const areaAt = (degrees: number): number => {
    const { left, right, bottom, top } = boundsOfShape([mapPoints(corners, rotation(-degrees))])
    return (right - left) * (top - bottom)
  }
  // That rectangle has a side along the convex hull.
  const angles = hull
    .map(({ x, y }, k) => [x - hull.at(k - 1)!.x, y - hull.at(k - 1)!.y])
    .sort((a, b) => Math.hypot(...b) - Math.hypot(...a))
    .slice(0, MOST_ANGLES)
    .map(([dx, dy]) => (((Math.atan2(dy, dx) * 180) / Math.PI + 225) % 90) - 45)
  const best = angles.reduce((a, b) => (areaAt(b) < areaAt(a) ? b : a), 0)
  return areaAt(best) < TIGHTER * areaAt(0) ? best : 0
}

/**
 * The ends of `members`, which are joined by junctions about `spacing` long. Without `sides`, they
 * are the bottom and the top, unless only the left and the right are single leads.
 */
export function findEnds(
  islands: Shape[],
  places: Position[],
  members: number[],
  spacing: number,
  sides?: TerminalSides,
): Ends | undefined {
  if (sides === 'none' || members.length < 2) return undefined
  const upright = rotation(-tiltOf(members.map((island) => places[island])))
  const boxes = members.map((island) =>
    boundsOfShape(islands[island].map((ring) => mapPoints(ring, upright))),
  )
  function endsWithin(depth: number): Ends[] {
    function outermost(reachOf: (box: (typeof boxes)[number]) => number): number[] {
      const furthest = boxes.reduce((most, box) => Math.max(most, reachOf(box)), -Infinity)
      return members.filter((_, k) => reachOf(boxes[k]) > furthest - depth * spacing)
    }
    const both: Ends[] = [
      {
        sides: 'bottom-top',
        source: outermost((box) => -box.bottom),
        drain: outermost((box) => box.top),
      },
      {
        sides: 'left-right',
        source: outermost((box) => -box.left),
        drain: outermost((box) => box.right),
      },
    ]
    return both
      .filter((ends) => !sides || ends.sides === sides)
      .filter(
        ({ source, drain }) => new Set([...source, ...drain]).size === source.length + drain.length,
      )
  }
  const rows = endsWithin(HALF_ROW)
  const possible = rows.length > 0 ? rows : endsWithin(FLUSH)
  return possible.find(({ source, drain }) => source.length + drain.length === 2) ?? possible[0]
}
