import { forEachNeighbour } from './delaunay.ts'
import { outlineOf, type Sites } from './geometry.ts'

/** An island's grain: the part of the sample that is nearer to it than to any other island. */
export interface VoronoiCell {
  island: number
  /** x, y, x, y, … anticlockwise, relative to the island. */
  corners: number[]
  area: number
  /** Cut off by an open edge of the sample. */
  atEdge: boolean
}

/** The part of a convex polygon that is nearer to the origin than to (dx, dy). */
function nearSide(corners: number[], dx: number, dy: number): number[] {
  const kept: number[] = []
  const bisector = (dx * dx + dy * dy) / 2
  for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
    const beyondA = corners[a] * dx + corners[a + 1] * dy - bisector
    const beyondB = corners[b] * dx + corners[b + 1] * dy - bisector
    if (beyondA * beyondB < 0) {
      const t = beyondA / (beyondA - beyondB)
      kept.push(
        corners[a] + t * (corners[b] - corners[a]),
        corners[a + 1] + t * (corners[b + 1] - corners[a + 1]),
      )
    }
    if (beyondB <= 0) kept.push(corners[b], corners[b + 1])
  }
  return kept
}

function areaOf(corners: number[]): number {
  let twice = 0
  for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
    twice += corners[a] * corners[b + 1] - corners[a + 1] * corners[b]
  }
  return twice / 2
}

/** Visits every island's cell. Of several islands in one place, only one has a cell. */
export function forEachVoronoiCell(sites: Sites, visit: (cell: VoronoiCell) => void): void {
  const { x, y, box, periodic } = sites
  const lastOf = new Int32Array(x.length).fill(-1)
  const earlier: number[] = []
  const offsets: number[] = []
  forEachNeighbour(sites, ({ from, dx, dy }) => {
    offsets.push(dx, dy)
    lastOf[from] = earlier.push(lastOf[from]) - 1
  })

  const outline = outlineOf(sites)
  for (let island = 0; island < x.length; island++) {
    if (lastOf[island] < 0 && x.length > 1) continue
    const left = periodic.x ? -box.x / 2 : outline.left - x[island]
    const right = periodic.x ? box.x / 2 : outline.right - x[island]
    const bottom = periodic.y ? -box.y / 2 : outline.bottom - y[island]
    const top = periodic.y ? box.y / 2 : outline.top - y[island]
    let corners = [left, bottom, right, bottom, right, top, left, top]
    for (let k = lastOf[island]; k >= 0; k = earlier[k]) {
      corners = nearSide(corners, offsets[2 * k], offsets[2 * k + 1])
    }
    const atEdge = corners.some((value, k) =>
      k % 2 === 0
        ? !periodic.x && (value === left || value === right)
        : !periodic.y && (value === bottom || value === top),
    )
    visit({ island, corners, area: areaOf(corners), atEdge })
  }
}

/** Diameters 2√(area/π) of the grains. Those that an open edge cuts count only if all are cut. */
export function grainSizes(sites: Sites): number[] {
  const whole: number[] = []
  const cut: number[] = []
  forEachVoronoiCell(sites, ({ area, atEdge }) => {
    const sizes = atEdge ? cut : whole
    sizes.push(2 * Math.sqrt(area / Math.PI))
  })
  return whole.length > 0 ? whole : cut
}

export function meanAndDeviation(values: ArrayLike<number>): { mean: number; deviation: number } {
  let [mean, squares] = [0, 0]
  for (let i = 0; i < values.length; i++) {
    const step = values[i] - mean
    mean += step / (i + 1)
    squares += step * (values[i] - mean)
  }
  return { mean, deviation: Math.sqrt(squares / (values.length || 1)) }
}

/** The standard deviation of the grains' diameters, in the lattice's unit of length. */
export function grainSizeSpread(sites: Sites): number {
  return meanAndDeviation(grainSizes(sites)).deviation
}
