import { Hessian } from './hessian.ts'
import type { Landscape } from './landscape.ts'
import { assign, blankState, distance, largestMagnitude, move, type State } from './state.ts'

// All in radians, for the junction that moves most.
/** Above this step the network is far from rest, and follows its overdamped flow. */
const FLOWING = 0.02
/** A flow below this is rounding. */
const STILL = 1e-11
/** After a Newton step this short, what is left is about its square. */
const CONVERGED = 1e-6
/** No step may be long enough to pass over a valley. */
const STRIDE = { first: 0.02, longest: 0.2 }

const NEWTON_TOLERANCE = 1e-3
const MAX_CORRECTIONS = 10
const MAX_STEPS = 1_000_000

/** Finds the minima of a landscape. Its methods change the state that they are given. */
export class Solver {
  readonly landscape: Landscape
  private readonly hessian: Hessian
  private readonly step: State
  private readonly lastStride: Float64Array
  private readonly start: Float64Array

  constructor(landscape: Landscape) {
    this.landscape = landscape
    this.hessian = new Hessian(landscape)
    this.step = blankState(landscape.links)
    this.lastStride = new Float64Array(landscape.links)
    this.start = new Float64Array(landscape.links)
  }

  /**
   * Goes downhill to a stable state: along the flow of junctions with equal IcR, and by Newton's
   * method where that is slow. It gives up once a junction has turned by `reach`. The junction `held`
   * stays a spring, on its present anchor.
   */
  relax(state: State, reach = Infinity, held = -1): boolean {
    const { hessian, step, start, lastStride } = this
    start.set(state.gamma)
    lastStride.fill(0)
    let stride = STRIDE.first
    for (let k = 0; k < MAX_STEPS; k++) {
      if (distance(state.gamma, start) > reach) return false
      const flow = this.takeFlow(state, held)
      if (flow > FLOWING) {
        // No junction is stiffer than its spring, so this step cannot overshoot.
        move(state, step)
        continue
      }

      hessian.takeAt(state, held)
      if (flow < STILL || hessian.solve(step, NEWTON_TOLERANCE)) {
        const size = largestMagnitude(step.gamma)
        if (size <= stride || size < CONVERGED) {
          move(state, step)
          if (size >= CONVERGED) continue
          if (hessian.isPositive(step)) return true
        }
      }

      // Too far from a minimum to jump there. A stride that turns back has passed one.
      const length = this.downhill(state, held) / largestMagnitude(step.gamma)
      let alignment = 0
      for (let e = 0; e < lastStride.length; e++) {
        alignment += lastStride[e] * length * step.gamma[e]
        lastStride[e] = length * step.gamma[e]
      }
      stride = alignment < 0 ? stride / 2 : Math.min(1.5 * stride, STRIDE.longest)
      move(state, step, stride * length)
    }
    throw new Error('the static solver found neither rest nor a running state')
  }

  /** Newton's method alone, from a good guess. It fails unless a stable state is close by. */
  correct(state: State): boolean {
    const { hessian, step } = this
    for (let k = 0; k < MAX_CORRECTIONS; k++) {
      const flow = this.takeFlow(state)
      hessian.takeAt(state)
      if (flow >= STILL && !hessian.solve(step, NEWTON_TOLERANCE)) return false
      const size = largestMagnitude(step.gamma)
      if (size > STRIDE.longest) return false
      move(state, step)
      if (size < CONVERGED) return hessian.isPositive(step)
    }
    return false
  }

  /** Sets `tangent` to how a state at rest moves with the drive. It fails at an unstable one. */
  findTangent(state: State, tangent: State): boolean {
    assign(tangent, this.landscape.driven)
    this.hessian.takeAt(state)
    return this.hessian.solve(tangent, NEWTON_TOLERANCE)
  }

  /** Makes `step` the one that gives every spring its junction's current, and returns its size. */
  private takeFlow(state: State, held = -1): number {
    const { landscape, step } = this
    for (let e = 0; e < landscape.links; e++)
      step.anchors[e] = e === held ? 0 : landscape.mismatch(state, e)
    landscape.answer(step)
    return largestMagnitude(step.gamma)
  }

  /** The sign with which `step` lowers the energy. */
  private downhill(state: State, held: number): number {
    const { landscape, step } = this
    let fall = 0
    for (let e = 0; e < landscape.links; e++) {
      if (e !== held) fall += landscape.stiffness[e] * landscape.mismatch(state, e) * step.gamma[e]
    }
    return fall < 0 ? -1 : 1
  }
}
