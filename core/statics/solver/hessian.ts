import { randomStream } from '../../lattice/random-stream.ts'
import type { Landscape } from './landscape.ts'
import { assign, blankState, largestMagnitude, move, type State } from './state.ts'

/** An eigenvalue above −MARGINAL counts as stable: a loose island turns freely, and stays at rest. */
const MARGINAL = 1e-9
/** The probe has about 1/√links of any mode, so no unstable one hides below this share of it. */
const PROBE_TOLERANCE = 1e-6
const MAX_ITERATIONS = 2000
const PROBE_STREAM = 1003

/**
 * The second derivative of the energy. It is that of the springs, less the share by which each
 * junction is softer than its spring, s² = 1 − curvature / stiffness. With P for the springs'
 * answer, it is positive exactly if
 *
 *     S = 1 − s P s
 *
 * is. The eigenvalues of S lie between −1 and 1 however large the network or unequal its junctions,
 * and most are near 1, so conjugate gradients solve it in a few answers of the springs.
 */
export class Hessian {
  private readonly landscape: Landscape
  private readonly softness: Float64Array
  private readonly residual: Float64Array
  private readonly direction: Float64Array
  private readonly image: Float64Array
  private readonly pushed: State
  /** A random force. It also decides which way a symmetric state falls once it is unstable. */
  private readonly probe: Float64Array
  /** Whether every junction's own curvature is positive, so that the sum's is too. */
  private convex = true

  constructor(landscape: Landscape) {
    const { links } = landscape
    this.landscape = landscape
    this.softness = new Float64Array(links)
    this.residual = new Float64Array(links)
    this.direction = new Float64Array(links)
    this.image = new Float64Array(links)
    this.pushed = blankState(links)
    const random = randomStream(PROBE_STREAM)
    this.probe = this.softness.map(() => random() - 0.5)
  }

  /** Takes the Hessian at a state. The junction `held` counts as its spring. */
  takeAt({ gamma }: State, held = -1): void {
    this.convex = true
    for (let e = 0; e < gamma.length; e++) {
      const curvature = e === held ? 1 : this.landscape.relativeCurvature(e, gamma[e])
      this.softness[e] = Math.sqrt(Math.max(0, 1 - curvature))
      if (curvature < 0) this.convex = false
    }
  }

  /**
   * Turns the springs' answer to a force into the junctions' answer. If it meets a direction of
   * negative curvature it returns false, and `step` is that direction instead.
   */
  solve(step: State, tolerance: number): boolean {
    const { softness, residual, direction, pushed, landscape } = this
    const { stiffness } = landscape
    multiply(residual, softness, step.gamma)
    direction.set(residual)
    let norm = weightedDot(stiffness, residual, residual)
    // Judged in radians rather than by the norm, in which a weak link would not count.
    const enough = tolerance * largestMagnitude(residual)
    for (let k = 0; k < MAX_ITERATIONS && largestMagnitude(residual) > enough; k++) {
      const image = this.imageOfDirection()
      const curvature = weightedDot(stiffness, direction, image)
      if (curvature <= 0) {
        assign(step, pushed)
        return false
      }

      const [length, before] = [norm / curvature, norm]
      move(step, pushed, length)
      addMultiple(residual, residual, -length, image)
      norm = weightedDot(stiffness, residual, residual)
      addMultiple(direction, residual, norm / before, direction)
    }
    return true
  }

  /**
   * Conjugate gradients cannot shrink a mode of negative curvature without meeting one, so solving
   * for a random force is a test of all modes. If it fails, `unstable` holds such a direction.
   */
  isPositive(unstable: State): boolean {
    if (this.convex) return true
    unstable.gamma.set(this.probe)
    return this.solve(unstable, PROBE_TOLERANCE)
  }

  /** S × direction. It leaves the springs' answer in `pushed`. */
  private imageOfDirection(): Float64Array {
    const { softness, direction, pushed, image } = this
    multiply(pushed.anchors, softness, direction)
    this.landscape.answer(pushed)
    for (let e = 0; e < image.length; e++)
      image[e] = (1 + MARGINAL) * direction[e] - softness[e] * pushed.gamma[e]
    return image
  }
}

function multiply(product: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let e = 0; e < product.length; e++) product[e] = a[e] * b[e]
}

function addMultiple(sum: Float64Array, a: Float64Array, times: number, b: Float64Array): void {
  for (let e = 0; e < sum.length; e++) sum[e] = a[e] + times * b[e]
}

function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let e = 0; e < weights.length; e++) sum += weights[e] * a[e] * b[e]
  return sum
}
