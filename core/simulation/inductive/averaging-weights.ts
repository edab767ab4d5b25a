import type { Dynamics } from '../../study/point.ts'

/** Without damping, the nodes' phases would ring from step to step, fed by rounding. */
const LEAST_DAMPING = 0.01
/** From about this stiffness on, the step no longer follows a loop, and only damps it. */
const STIFF = 20

/**
 * The weights of Bossak's rule, in which primes mark the last step and a plus the next:
 *
 *     𝐋 [(1 + m) I − m I′] = a Φ⁺ + (1 − a − b) Φ + b Φ′
 *
 * Both sides belong to the same instant, so the rule adds no resistance at low frequency: its loss
 * angle is m (ω dt)³/4. The `stiffness` of a typical branch is the step over L/R, or the square of
 * the step over LC. As L → 0, the rule becomes the step without inductance.
 */
export function averagingWeights(
  { model }: Dynamics,
  stiffness: number,
): { a: number; b: number; m: number } {
  const m = Math.max(LEAST_DAMPING, 1 / (1 + (STIFF / stiffness) ** 2) || 0)
  // The leap-frog step has its current at the time of Φ, and the RSJ step half a step later.
  return model === 'rcsj'
    ? { a: ((1 + m) / 2) ** 2, b: ((1 - m) / 2) ** 2, m }
    : { a: (1 + m) / 2, b: 0, m: m / 2 }
}
