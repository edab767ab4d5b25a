/**
 * The inductance of straight, flat strips in one plane, in units of μ₀ × spacing:
 *
 *     M_ef = (1/4π) ∫_e ∫_f dl · dl′ / √(|r − r′|² + ρ²)        ρ = e^(−3/2) × width
 *
 * ρ is a strip's geometric mean distance from itself, so the formula holds for e = f too.
 */
import type { Nodes } from '../joining.ts'

type Strips = Pick<Nodes, 'x' | 'y' | 'from' | 'rx' | 'ry'>

const WIDTH_TO_RHO = Math.exp(-1.5)
/** Gauss's rules on [−1/2, 1/2]: the two-point one, and the four-point one with its weights. */
const GAUSS_2 = 0.5 / Math.sqrt(3)
const GAUSS_4 = [
  [0.1699905217924281, 0.3260725774312731],
  [0.4305681557970263, 0.1739274225687269],
].flatMap(([place, weight]) => [-place, place].map((place) => ({ place, weight })))
/** Beyond this many times their length, two points on each strip err by less than 1e-6. */
const FAR = 10

export function mutualInductance(strips: Strips, width: number, e: number, f: number): number {
  const { x, y, from, rx, ry } = strips
  const alignment = (rx[e] * rx[f] + ry[e] * ry[f]) / (4 * Math.PI)
  if (alignment === 0) return 0
  const rho = WIDTH_TO_RHO * width
  const dx = x[from[e]] - x[from[f]] + (rx[e] - rx[f]) / 2
  const dy = y[from[e]] - y[from[f]] + (ry[e] - ry[f]) / 2
  const longer = Math.max(rx[e] * rx[e] + ry[e] * ry[e], rx[f] * rx[f] + ry[f] * ry[f])
  if (dx * dx + dy * dy <= FAR * FAR * longer) {
    return alignment * meanNearby(strips, rho, Math.min(e, f), Math.max(e, f))
  }
  let sum = 0
  for (let s = -GAUSS_2; s < 0.5; s += 2 * GAUSS_2) {
    for (let t = -GAUSS_2; t < 0.5; t += 2 * GAUSS_2) {
      const u = dx + s * rx[e] - t * rx[f]
      const v = dy + s * ry[e] - t * ry[f]
      sum += 1 / Math.sqrt(u * u + v * v + rho * rho)
    }
  }
  return (alignment * sum) / 4
}

/** The mean of 1/√(d² + ρ²) over both strips: exact along f, and by quadrature along e. */
function meanNearby({ x, y, from, rx, ry }: Strips, rho: number, e: number, f: number): number {
  const length = Math.hypot(rx[f], ry[f])
  const [unitX, unitY] = [rx[f] / length, ry[f] / length]
  const [startX, startY] = [x[from[e]] - x[from[f]], y[from[e]] - y[from[f]]]
  /** The point at the share s of e, as its distances along f and off it. */
  const along = (s: number): number => (startX + s * rx[e]) * unitX + (startY + s * ry[e]) * unitY
  const off = (s: number): number =>
    Math.sqrt(((startX + s * rx[e]) * unitY - (startY + s * ry[e]) * unitX) ** 2 + rho ** 2)

  function piece(middle: number, size: number): number {
    let sum = 0
    for (const { place, weight } of GAUSS_4) {
      const s = middle + place * size
      sum += weight * (Math.asinh(along(s) / off(s)) + Math.asinh((length - along(s)) / off(s)))
    }
    return (sum * size) / length
  }
  /** Halves a piece until that no longer changes it, as it must near the ends of f. */
  function refined(middle: number, size: number, rough: number): number {
    const [left, right] = [middle - size / 4, middle + size / 4]
    const [first, second] = [piece(left, size / 2), piece(right, size / 2)]
    if (size < 1e-6 || Math.abs(first + second - rough) < 1e-8 * rough) return first + second
    return refined(left, size / 2, first) + refined(right, size / 2, second)
  }
  return refined(0.5, 1, piece(0.5, 1))
}
