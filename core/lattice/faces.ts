import { findCrossings } from './crossings.ts'
import { spanX, spanY, withLinks, type Graph } from './geometry.ts'
import type { Faces, Lattice } from './lattice.ts'

// Half-link 2e is link e walked forward, and 2e + 1 is it walked backward.

/**
 * The junctions, then the busbars' segments. A segment that runs over a junction or an earlier
 * segment bounds no face. Nor do edge rows, so that faces are the same with and without a current.
 */
export function withBusbars(lattice: Lattice): Graph {
  const { terminals } = lattice
  if (!terminals || terminals.implicit || terminals.contact !== 'busbar') return lattice
  const segments = [terminals.source, terminals.drain].flatMap((bar) =>
    bar.slice(1).map((island, k): [number, number] => [bar[k], island]),
  )
  if (segments.length === 0) return lattice
  const overlying = new Set<number>()
  const crossings = findCrossings(withLinks(lattice, segments))
  for (const { first, second } of crossings.sort((a, b) => a.first - b.first)) {
    if (!overlying.has(first)) overlying.add(second)
  }
  const clear = segments.filter((_, k) => !overlying.has(lattice.from.length + k))
  return withLinks(lattice, clear)
}

/**
 * For each half-link, the next one around the face on its left. It is −1 for links that bound
 * nothing: those of no length, and all but the first of a doubled link.
 */
function nextAroundFace(graph: Graph): Int32Array {
  const halves = 2 * graph.from.length
  const origin = (half: number): number => (half & 1 ? graph.to : graph.from)[half >> 1]
  const angle = new Float64Array(halves)
  const lastLeaving = new Int32Array(graph.x.length).fill(-1)
  const earlierLeaving = new Int32Array(halves)
  for (let half = 0; half < halves; half++) {
    const sign = half & 1 ? -1 : 1
    const dx = sign * spanX(graph, half >> 1)
    const dy = sign * spanY(graph, half >> 1)
    if (dx === 0 && dy === 0) continue
    // Adding zero turns −0 into 0, which would otherwise make two angles of due west.
    angle[half] = Math.atan2(dy + 0, dx)
    earlierLeaving[half] = lastLeaving[origin(half)]
    lastLeaving[origin(half)] = half
  }

  const fanOf = (island: number): number[] => {
    const fan: number[] = []
    for (let half = lastLeaving[island]; half >= 0; half = earlierLeaving[half]) fan.push(half)
    return fan.sort((a, b) => angle[a] - angle[b] || a - b)
  }
  const isDouble = (half: number, before: number | undefined): boolean =>
    before !== undefined && angle[half] === angle[before] && origin(half ^ 1) === origin(before ^ 1)

  const next = new Int32Array(halves).fill(-1)
  for (let island = 0; island < graph.x.length; island++) {
    const fan = fanOf(island).filter((half, k, all) => !isDouble(half, all[k - 1]))
    fan.forEach((half, k) => (next[half ^ 1] = fan[(k || fan.length) - 1]))
  }
  return next
}

function walkFaces(graph: Graph, next: Int32Array, junctions: number): Faces {
  const sides = new Int32Array(next.length)
  const faces = { start: [0], area: [] as number[], x: [] as number[], y: [] as number[] }
  for (let first = 0; first < next.length; first++) {
    if (next[first] < 0) continue
    let end = faces.start[faces.start.length - 1]
    let [x, y, wrapX, wrapY, twiceArea, momentX, momentY, scale] = [0, 0, 0, 0, 0, 0, 0, 0]
    for (let half = first; next[half] >= 0;) {
      const e = half >> 1
      const sign = half & 1 ? -1 : 1
      const dx = sign * spanX(graph, e)
      const dy = sign * spanY(graph, e)
      const swept = x * dy - y * dx
      twiceArea += swept
      momentX += swept * (2 * x + dx)
      momentY += swept * (2 * y + dy)
      scale += dx * dx + dy * dy
      x += dx
      y += dy
      wrapX += sign * graph.wrapX[e]
      wrapY += sign * graph.wrapY[e]
      if (e < junctions) sides[end++] = sign > 0 ? e : ~e
      const following = next[half]
      next[half] = -1
      half = following
    }
    // The walk round a piece's outside is clockwise, and one along a cylinder's rim never closes.
    if (wrapX !== 0 || wrapY !== 0 || twiceArea <= 1e-10 * scale) continue
    const corner = (first & 1 ? graph.to : graph.from)[first >> 1]
    faces.start.push(end)
    faces.area.push(twiceArea / 2)
    faces.x.push(graph.x[corner] + momentX / (3 * twiceArea))
    faces.y.push(graph.y[corner] + momentY / (3 * twiceArea))
  }
  return {
    start: Int32Array.from(faces.start),
    sides: sides.slice(0, faces.start[faces.start.length - 1]),
    area: Float64Array.from(faces.area),
    x: Float64Array.from(faces.x),
    y: Float64Array.from(faces.y),
  }
}

/** The bounded faces, or none if junctions cross. A face's area is all that its rim encloses. */
export function findFaces(lattice: Lattice): Faces {
  if (findCrossings(lattice, 1).length > 0) return walkFaces(lattice, new Int32Array(), 0)
  const graph = withBusbars(lattice)
  return walkFaces(graph, nextAroundFace(graph), lattice.from.length)
}
