import { findFaces, withBusbars } from './faces.ts'
import { spanX, spanY } from './geometry.ts'
import type { Faces, Lattice } from './lattice.ts'

/** A point nearer to a face's rim than this share of a side lies on the rim. */
const ON_THE_RIM = 1e-9

export interface FaceMap {
  /** Those of `findFaces`. Their sides include the busbars' segments, numbered after the junctions. */
  faces: Faces
  /** The innermost face around a point. There is none outside the network, or on a face's rim. */
  faceAt(x: number, y: number): number | undefined
}

export function mapFaces(lattice: Lattice): FaceMap {
  const graph = withBusbars(lattice)
  const faces = findFaces({ ...lattice, ...graph, terminals: undefined })
  const { box, periodic } = lattice

  /** How often the rim winds around the point. NaN if it passes through it. */
  function winding(face: number, pointX: number, pointY: number): number {
    const sides = faces.sides.subarray(faces.start[face], faces.start[face + 1])
    const corner = sides[0] >= 0 ? graph.from[sides[0]] : graph.to[~sides[0]]
    let [x, y, angle] = [graph.x[corner] - pointX, graph.y[corner] - pointY, 0]
    if (periodic.x) x -= box.x * Math.round((faces.x[face] - pointX) / box.x)
    if (periodic.y) y -= box.y * Math.round((faces.y[face] - pointY) / box.y)
    for (const side of sides) {
      const [e, sign] = side >= 0 ? [side, 1] : [~side, -1]
      const [dx, dy] = [sign * spanX(graph, e), sign * spanY(graph, e)]
      const [across, along] = [x * dy - y * dx, x * (x + dx) + y * (y + dy)]
      const slack = ON_THE_RIM * (dx * dx + dy * dy)
      if (Math.abs(across) <= slack && along <= slack) return NaN
      angle += Math.atan2(across, along)
      x += dx
      y += dy
    }
    return Math.round(angle / (2 * Math.PI))
  }

  // No point of a face is further from its centroid than half its rim is long.
  const reach = faces.area.map((_, face) => {
    let rim = 0
    for (let at = faces.start[face]; at < faces.start[face + 1]; at++) {
      const e = Math.max(faces.sides[at], ~faces.sides[at])
      rim += Math.abs(spanX(graph, e)) + Math.abs(spanY(graph, e))
    }
    return rim / 2
  })

  function faceAt(x: number, y: number): number | undefined {
    let found: number | undefined
    for (let face = 0; face < reach.length; face++) {
      const dy = faces.y[face] - y
      if (Math.abs(periodic.y ? dy - box.y * Math.round(dy / box.y) : dy) > reach[face]) continue
      const turns = winding(face, x, y)
      if (Number.isNaN(turns)) return undefined
      if (turns !== 0 && (found === undefined || faces.area[face] < faces.area[found])) found = face
    }
    return found
  }
  return { faces, faceAt }
}
