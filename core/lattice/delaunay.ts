import Delaunator from 'delaunator'
import { boundsOf, type Sites } from './geometry.ts'

/** One side of a Delaunay link: from a site to a neighbour, or to a periodic image of one. */
export interface Neighbour {
  from: number
  to: number
  wrapX: number
  wrapY: number
  dx: number
  dy: number
  /** Length of the Voronoi edge between the two. */
  contact: number
}

/** Images reach this many mean spacings out. A random gap so wide has a probability of 10⁻¹². */
const MARGIN = 6
/** Up to this many sites get whole copies of the box, which is exact however they cluster. */
const FEW_SITES = 400

interface Cloud {
  coordinates: number[]
  /** Site, wrapX and wrapY of each point after the sites themselves. Site −1 is a far corner. */
  images: number[]
}

function withImages(sites: Sites): Cloud {
  const { x, y, box, periodic } = sites
  const { left, right, bottom, top } = boundsOf(sites)
  const margin = x.length > FEW_SITES ? MARGIN * Math.sqrt((box.x * box.y) / x.length) : 0
  const reachX = periodic.x ? Math.max(margin || 2 * box.x, box.x - (right - left) + margin) : 0
  const reachY = periodic.y ? Math.max(margin || 2 * box.y, box.y - (top - bottom) + margin) : 0

  const cloud: Cloud = { coordinates: [], images: [] }
  for (let i = 0; i < x.length; i++) cloud.coordinates.push(x[i], y[i])
  for (let i = 0; i < x.length; i++) {
    const firstX = periodic.x ? Math.ceil((left - reachX - x[i]) / box.x) : 0
    const lastX = periodic.x ? Math.floor((right + reachX - x[i]) / box.x) : 0
    const firstY = periodic.y ? Math.ceil((bottom - reachY - y[i]) / box.y) : 0
    const lastY = periodic.y ? Math.floor((top + reachY - y[i]) / box.y) : 0
    for (let wrapY = firstY; wrapY <= lastY; wrapY++) {
      for (let wrapX = firstX; wrapX <= lastX; wrapX++) {
        if (wrapX === 0 && wrapY === 0) continue
        cloud.coordinates.push(x[i] + wrapX * box.x, y[i] + wrapY * box.y)
        cloud.images.push(i, wrapX, wrapY)
      }
    }
  }

  // Far corners give every link two triangles, even where the sites lie on one line.
  const far = 3 * (right - left + top - bottom + reachX + reachY) || 1
  for (const cornerX of [left - far, right + far]) {
    for (const cornerY of [bottom - far, top + far]) {
      cloud.coordinates.push(cornerX, cornerY)
      cloud.images.push(-1, 0, 0)
    }
  }
  return cloud
}

/** Visits each link of the periodic Delaunay triangulation twice, once from either end. */
export function forEachNeighbour(sites: Sites, visit: (neighbour: Neighbour) => void): void {
  const count = sites.x.length
  const { coordinates, images } = withImages(sites)
  const points = Float64Array.from(coordinates)
  const { triangles, halfedges } = new Delaunator(points)
  const corner = (edge: number, step: number): number =>
    triangles[edge - (edge % 3) + ((edge + step) % 3)]

  /** Cotangent of the angle that faces this edge in its triangle. */
  function cotangent(edge: number): number {
    const apex = 2 * corner(edge, 2)
    const ax = points[2 * triangles[edge]] - points[apex]
    const ay = points[2 * triangles[edge] + 1] - points[apex + 1]
    const bx = points[2 * corner(edge, 1)] - points[apex]
    const by = points[2 * corner(edge, 1) + 1] - points[apex + 1]
    return (ax * bx + ay * by) / Math.abs(ax * by - ay * bx)
  }

  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge]
    if (from >= count) continue
    const end = corner(edge, 1)
    const image = 3 * (end - count)
    const to = image < 0 ? end : images[image]
    if (to < 0) continue
    const dx = points[2 * end] - points[2 * from]
    const dy = points[2 * end + 1] - points[2 * from + 1]
    visit({
      from,
      to,
      wrapX: image < 0 ? 0 : images[image + 1],
      wrapY: image < 0 ? 0 : images[image + 2],
      dx,
      dy,
      contact: (Math.sqrt(dx * dx + dy * dy) * (cotangent(edge) + cotangent(halfedges[edge]))) / 2,
    })
  }
}

/** True for exactly one of a link's two directions: up, or else to the right. */
export function pointsForward(dx: number, dy: number): boolean {
  return Math.abs(dy) > 1e-9 * Math.abs(dx) ? dy > 0 : dx > 0
}
