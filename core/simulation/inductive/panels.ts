/** Writes dense products and triangular solves for `kernel/assembly/panels.ts`. */
import type { Kernel } from '../../kernel/kernel.ts'
import * as L from '../../kernel/layout.ts'
import { subtract } from './loops.ts'

const ROWS = L.PANEL_ROWS

/** Vectors in a row, with room for the last panel's spare rows. Returns the address of each. */
export function allocateVectors(kernel: Kernel, count: number): (k: number) => number {
  const start = kernel.allocate((count + ROWS) * L.VECTOR)
  return (k) => start + k * L.VECTOR
}

export class PanelWriter {
  readonly start: number
  private readonly kernel: Kernel
  private at: number

  /** `rows` × `columns` is an upper bound on all that will be written. */
  constructor(kernel: Kernel, rows: number, columns: number) {
    this.kernel = kernel
    const panelSize = L.PANEL_COEFFICIENTS + (columns + 2 * ROWS) * ROWS * L.WORD
    this.at = this.start = kernel.allocateWords((Math.ceil(rows / ROWS) + 4) * panelSize)
  }

  /** target = matrix × the `columns` vectors from `source` on. */
  multiply(matrix: Float64Array[], columns: number, source: number, target: number): void {
    for (let first = 0; first < matrix.length && columns > 0; first += ROWS) {
      const { i32, f32 } = this.kernel
      i32[(this.at + L.PANEL_TARGET) / L.WORD] = target + first * L.VECTOR
      i32[(this.at + L.PANEL_SOURCE) / L.WORD] = source
      i32[(this.at + L.PANEL_SOURCE_END) / L.WORD] = source + columns * L.VECTOR
      const word = (this.at + L.PANEL_COEFFICIENTS) / L.WORD
      matrix.slice(first, first + ROWS).forEach((row, r) => {
        for (let c = 0; c < columns; c++) {
          // Subnormal products are slow on some processors, and far below the rounding of the rest.
          if (Math.abs(row[c]) > 1e-20) f32[word + c * ROWS + r] = row[c]
        }
      })
      this.at += L.PANEL_COEFFICIENTS + columns * ROWS * L.WORD
    }
  }

  /**
   * Solves L D Lᵀ x = b in place. A panel's rows cannot wait for each other, so each is substituted
   * into the others here.
   */
  solve(lower: Float64Array[], inversePivots: Float64Array, vectorAt: (k: number) => number): void {
    const size = lower.length
    const firsts = Array.from({ length: Math.ceil(size / ROWS) }, (_, panel) => panel * ROWS)
    for (const first of firsts) {
      const end = Math.min(first + ROWS, size)
      const rows: Float64Array[] = []
      for (let k = first; k < end; k++) {
        const row = new Float64Array(end)
        for (let j = 0; j < first; j++) row[j] = -lower[k][j]
        row[k] = 1
        rows.forEach((earlier, r) => subtract(row, lower[k][first + r], earlier))
        rows.push(row)
      }
      this.multiply(rows, end, vectorAt(0), vectorAt(first))
    }
    for (const first of firsts.toReversed()) {
      const end = Math.min(first + ROWS, size)
      const rows: Float64Array[] = []
      for (let k = end - 1; k >= first; k--) {
        const row = new Float64Array(size - first)
        for (let j = end; j < size; j++) row[j - first] = -lower[j][k]
        row[k - first] = inversePivots[k]
        rows.forEach((later, r) => subtract(row, lower[k + 1 + r][k], later))
        rows.unshift(row)
      }
      this.multiply(rows, size - first, vectorAt(first), vectorAt(first))
    }
  }
}
