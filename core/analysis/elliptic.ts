/** E(φ | m) = ∫ √(1 − m sin²t) dt from 0 to any φ, for m from 0 to below 1. */
export function ellipticE(phi: number, m: number): number {
  const halfTurns = Math.round(phi / Math.PI)
  const rest = withinQuarterTurn(phi - halfTurns * Math.PI, m)
  return halfTurns === 0 ? rest : rest + 2 * halfTurns * withinQuarterTurn(Math.PI / 2, m)
}

/**
 * E = s R_F − m s³ R_D / 3 at s = sin φ, in Carlson's symmetric integrals. Their duplication theorem
 * draws the three arguments together, until a short series is exact (DLMF 19.36).
 */
function withinQuarterTurn(phi: number, m: number): number {
  const s = Math.sin(phi)
  let [x, y, z] = [Math.cos(phi) ** 2, 1 - m * s * s, 1]
  let [sum, weight] = [0, 1]
  while (z - x > 1e-4 * z) {
    const [a, b, c] = [Math.sqrt(x), Math.sqrt(y), Math.sqrt(z)]
    const lambda = a * b + b * c + c * a
    sum += (3 * weight) / (c * (z + lambda))
    weight /= 4
    x = (x + lambda) / 4
    y = (y + lambda) / 4
    z = (z + lambda) / 4
  }
  const [meanF, meanD] = [(x + y + z) / 3, (x + y + 3 * z) / 5]
  const [xF, yF, xD, yD] = [1 - x / meanF, 1 - y / meanF, 1 - x / meanD, 1 - y / meanD]
  const first = (1 - (xF * yF - (xF + yF) ** 2) / 10) / Math.sqrt(meanF)
  const second = (1 - (3 / 14) * (xD * yD - (2 / 3) * (xD + yD) ** 2)) / meanD ** 1.5
  return s * first - (m * s ** 3 * (sum + weight * second)) / 3
}
