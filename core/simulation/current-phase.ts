/**
 * The junctions' current-phase relations in double precision. The kernel has the same in
 * `kernel/assembly/phase.ts`. γ is the phase across a junction, less its `phase` offset. A point
 * junction has a harmonic or a transparency τ, and never both:
 *
 *     Is/ic = sin γ + harmonic × sin 2γ        Is/ic = N sin γ / √(1 − τ sin²(γ/2))
 *
 * In a field the phase varies by ±x across a junction, and Is is the mean over that range.
 */
import { ellipticE } from '../analysis/elliptic.ts'
import type { Dynamics } from '../study/point.ts'
import type { Circuit } from './circuit.ts'

/** Below this x a junction is a point, to a relative x². */
const NARROWEST = 1e-4

export class CurrentPhase {
  /** ic × icFactor × sin(x)/x. Where it is negative, the field has made a π junction. */
  readonly ic: Float64Array
  /** The mean multiplies the harmonic by sin(2x)/2x, which is cos x times the factor in `ic`. */
  readonly harmonic: Float64Array
  readonly transparency: Float64Array
  /** x = π × junctionFlux × area. */
  readonly halfWidth: Float64Array
  private readonly pointIc: Float64Array

  constructor({ values }: Circuit, { icFactor = 1, junctionFlux = 0 }: Dynamics) {
    this.halfWidth = values.relativeArea.map((area) => {
      const x = Math.abs(Math.PI * junctionFlux * area)
      return x < NARROWEST ? 0 : x
    })
    this.pointIc = values.ic.map((ic) => ic * icFactor)
    this.ic = this.halfWidth.map((x, e) => this.pointIc[e] * (x === 0 ? 1 : Math.sin(x) / x))
    this.harmonic = this.halfWidth.map((x, e) => values.harmonic[e] * Math.cos(x))
    // The energy of a wide junction is divided by τ, so a τ that changes nothing is left out.
    this.transparency = values.transparency.map((tau) => (tau < 1e-6 ? 0 : tau))
  }

  /** With a transparency, the mean comes to N sin γ over the mean level at the two edges. */
  current(e: number, gamma: number): number {
    const [ic, tau, x] = [this.ic[e], this.transparency[e], this.halfWidth[e]]
    if (tau === 0) return ic * (Math.sin(gamma) + this.harmonic[e] * Math.sin(2 * gamma))
    const levels = level(tau, gamma - x) + level(tau, gamma + x)
    return (2 * ic * normalisation(tau) * Math.sin(gamma)) / levels
  }

  /** ∫ Is dγ. A point junction with a transparency has −ic at γ = 0, as a sine has. */
  energy(e: number, gamma: number): number {
    const [ic, tau, x] = [this.ic[e], this.transparency[e], this.halfWidth[e]]
    if (tau === 0) return -ic * (Math.cos(gamma) + (this.harmonic[e] / 2) * Math.cos(2 * gamma))
    // The fall of the level from 1, over τ.
    const fall =
      x === 0
        ? Math.sin(gamma / 2) ** 2 / (1 + level(tau, gamma))
        : (1 - (ellipticE((gamma + x) / 2, tau) - ellipticE((gamma - x) / 2, tau)) / x) / tau
    return this.pointIc[e] * (4 * normalisation(tau) * fall - 1)
  }

  /** dIs/dγ, which is the energy's second derivative. */
  slope(e: number, gamma: number): number {
    const [ic, tau, x] = [this.ic[e], this.transparency[e], this.halfWidth[e]]
    if (tau === 0) return ic * (Math.cos(gamma) + 2 * this.harmonic[e] * Math.cos(2 * gamma))
    const [before, after] = [level(tau, gamma - x), level(tau, gamma + x)]
    const falling = (tau / 4) * (Math.sin(gamma - x) / before + Math.sin(gamma + x) / after)
    const levels = before + after
    return (
      (2 * ic * normalisation(tau) * (Math.cos(gamma) + (Math.sin(gamma) * falling) / levels)) /
      levels
    )
  }

  /** No γ has a larger dIs/dγ. With `sign` = −1, no γ has a steeper fall. */
  largestSlope(e: number, sign: 1 | -1 = 1): number {
    const [tau, x] = [this.transparency[e], this.halfWidth[e]]
    if (tau === 0) return Math.abs(this.ic[e]) * (1 + 2 * Math.abs(this.harmonic[e]))
    // Whole periods across the junction cancel. What is left of x is negative where they overshoot.
    const rest = x - Math.PI * Math.round(x / Math.PI)
    const share = x === 0 ? 1 : rest / x
    const ofPoint = sign * share > 0 ? 1 : normalisation(tau) / Math.sqrt(1 - tau)
    return this.pointIc[e] * Math.abs(share) * Math.min(ofPoint, 1 / Math.abs(rest))
  }
}

/** N, which makes the largest current 1. */
export function normalisation(transparency: number): number {
  return (1 + Math.sqrt(1 - transparency)) / 2
}

/** √(1 − τ sin²(γ/2)): the energy of the Andreev level, over the gap. */
function level(transparency: number, gamma: number): number {
  return Math.sqrt(1 - transparency * Math.sin(gamma / 2) ** 2)
}
