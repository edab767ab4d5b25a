/**
 * The current-phase relation in double precision, for a junction of ic = 1. γ is the phase across
 * the junction, less its `phase` offset. The kernel has its own, in `kernel/assembly/phase.ts`.
 *
 *     Is(γ) = sin γ + harmonic × sin 2γ
 */
import type { JunctionArrays } from './junction.ts'

export function supercurrent({ harmonic }: JunctionArrays, e: number, gamma: number): number {
  return Math.sin(gamma) + harmonic[e] * Math.sin(2 * gamma)
}

/** ∫ Is dγ. */
export function josephsonEnergy({ harmonic }: JunctionArrays, e: number, gamma: number): number {
  return -Math.cos(gamma) - (harmonic[e] / 2) * Math.cos(2 * gamma)
}

/** dIs/dγ, which is the energy's second derivative. */
export function curvature({ harmonic }: JunctionArrays, e: number, gamma: number): number {
  return Math.cos(gamma) + 2 * harmonic[e] * Math.cos(2 * gamma)
}

/** No γ has a curvature of larger magnitude. */
export function largestCurvature({ harmonic }: JunctionArrays, e: number): number {
  return 1 + 2 * Math.abs(harmonic[e])
}
