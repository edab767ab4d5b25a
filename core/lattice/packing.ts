/**
 * Random sequential addition jams when the discs cover 0.547 of the plane, which at unit density
 * is a distance of 0.835. Up to this one, at least about every other packing succeeds.
 */
export const MAX_D_MIN = 0.83

/** After this many halvings a patch is smaller than any gap worth finding. */
const MAX_HALVINGS = 24

/** Points on a size × size torus, filed by unit cell. */
class Packing {
  readonly x: Float64Array
  readonly y: Float64Array
  count = 0
  private readonly size: number
  private readonly dMin: number
  private readonly lastInCell: Int32Array
  private readonly previous: Int32Array

  constructor(size: number, dMin: number) {
    this.size = size
    this.dMin = dMin
    this.x = new Float64Array(size * size)
    this.y = new Float64Array(size * size)
    this.lastInCell = new Int32Array(size * size).fill(-1)
    this.previous = new Int32Array(size * size)
  }

  add(x: number, y: number): void {
    const cell = Math.floor(x) + this.size * Math.floor(y)
    this.x[this.count] = x
    this.y[this.count] = y
    this.previous[this.count] = this.lastInCell[cell]
    this.lastInCell[cell] = this.count++
  }

  /** Whether one point's excluded disc holds the whole square of this centre and half side. */
  excludes(x: number, y: number, half: number): boolean {
    const { size, dMin } = this
    for (let row = Math.floor(y - dMin); row <= y + dMin; row++) {
      const shiftY = row < 0 ? -size : row >= size ? size : 0
      for (let column = Math.floor(x - dMin); column <= x + dMin; column++) {
        const shiftX = column < 0 ? -size : column >= size ? size : 0
        const cell = column - shiftX + size * (row - shiftY)
        for (let i = this.lastInCell[cell]; i >= 0; i = this.previous[i]) {
          const dx = Math.abs(this.x[i] + shiftX - x) + half
          const dy = Math.abs(this.y[i] + shiftY - y) + half
          if (dx * dx + dy * dy < dMin * dMin) return true
        }
      }
    }
    return false
  }

  /** Row by row, so that neighbours in space are near in memory. */
  inRows(): { x: Float64Array; y: Float64Array } {
    const x = new Float64Array(this.count)
    const y = new Float64Array(this.count)
    let next = 0
    for (const last of this.lastInCell) {
      for (let i = last; i >= 0; i = this.previous[i]) {
        x[next] = this.x[i]
        y[next++] = this.y[i]
      }
    }
    return { x, y }
  }
}

/**
 * size² points on a size × size torus, no two closer than dMin (below 1), by random sequential
 * addition; undefined if it jams first. Darts fall only on equal square patches that may still
 * have room, and the patches halve as they fill. That leaves the statistics as they are, and
 * spares the thousands of misses per point near jamming.
 */
export function packTorus(
  size: number,
  dMin: number,
  random: () => number,
): { x: Float64Array; y: Float64Array } | undefined {
  const packing = new Packing(size, dMin)
  let centres: number[] = []
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) centres.push(column + 0.5, row + 0.5)
  }

  for (let halvings = 0; halvings < MAX_HALVINGS && centres.length > 0; halvings++) {
    const side = 2 ** -halvings
    const patches = centres.length / 2
    for (let dart = 0; dart < 2 * patches; dart++) {
      const patch = 2 * Math.floor(random() * patches)
      const x = (centres[patch] + (random() - 0.5) * side) % size
      const y = (centres[patch + 1] + (random() - 0.5) * side) % size
      if (packing.excludes(x, y, 0)) continue
      packing.add(x, y)
      if (packing.count === size * size) return packing.inRows()
    }

    const quarters: number[] = []
    for (let patch = 0; patch < centres.length; patch += 2) {
      for (let quarter = 0; quarter < 4; quarter++) {
        const x = centres[patch] + (quarter & 1 ? side : -side) / 4
        const y = centres[patch + 1] + (quarter & 2 ? side : -side) / 4
        if (!packing.excludes(x, y, side / 4)) quarters.push(x, y)
      }
    }
    centres = quarters
  }
  return undefined
}
