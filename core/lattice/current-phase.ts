/**
 * The current-phase relation in double precision, for a junction of ic = 1. γ is the phase across
 * the junction, less its `phase` offset. The kernel has its own, in `kernel/assembly/phase.ts`.
 * A junction has a harmonic or a transparency τ, and never both:
 *
 *     Is(γ) = sin γ + harmonic × sin 2γ        Is(γ) = N sin γ / √(1 − τ sin²(γ/2))
 */
import type { JunctionArrays } from './junction.ts'

/** N, which makes the largest current 1. */
export function normalisation(transparency: number): number {
  return (1 + Math.sqrt(1 - transparency)) / 2
}

/** √(1 − τ sin²(γ/2)): the energy of the Andreev level, over the gap. */
function level(transparency: number, gamma: number): number {
  return Math.sqrt(1 - transparency * Math.sin(gamma / 2) ** 2)
}

export function supercurrent(values: JunctionArrays, e: number, gamma: number): number {
  const tau = values.transparency[e]
  if (tau > 0) return (normalisation(tau) * Math.sin(gamma)) / level(tau, gamma)
  return Math.sin(gamma) + values.harmonic[e] * Math.sin(2 * gamma)
}

/** ∫ Is dγ. With a transparency it is −1 at γ = 0, as a sine's is. */
export function josephsonEnergy(values: JunctionArrays, e: number, gamma: number): number {
  const tau = values.transparency[e]
  if (tau > 0)
    return (4 * normalisation(tau) * Math.sin(gamma / 2) ** 2) / (1 + level(tau, gamma)) - 1
  return -Math.cos(gamma) - (values.harmonic[e] / 2) * Math.cos(2 * gamma)
}

/** dIs/dγ, which is the energy's second derivative. */
export function curvature(values: JunctionArrays, e: number, gamma: number): number {
  const tau = values.transparency[e]
  if (tau === 0) return Math.cos(gamma) + 2 * values.harmonic[e] * Math.cos(2 * gamma)
  const root = level(tau, gamma)
  return (normalisation(tau) * (Math.cos(gamma) + tau * (Math.sin(gamma) / (2 * root)) ** 2)) / root
}

/** No γ has a larger dIs/dγ, in a junction with this ic. A negative ic turns the steep fall up. */
export function largestCurvature(values: JunctionArrays, e: number, ic: number): number {
  const tau = values.transparency[e]
  if (tau > 0 && ic < 0) return (-ic * normalisation(tau)) / Math.sqrt(1 - tau)
  return Math.abs(ic) * (1 + 2 * Math.abs(values.harmonic[e]))
}
