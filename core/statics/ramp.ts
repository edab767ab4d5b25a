/** Raises the current on a state at rest, infinitely slowly, until no state holds it. */
import type { Solver } from './solver/solver.ts'
import { assign, blankState, copyOf, largestMagnitude, move, type State } from './solver/state.ts'

/**
 * How far a junction may turn, in radians, when a state loses its stability and the ramp goes on.
 * A short way leads to the same state, bent aside. A long one lets flux rearrange, and whatever still
 * moves after three turns of a junction is running.
 */
export const REACH = { sameState: 0.5, rearranging: 6 * Math.PI }

/** Relative to the current. It coarsens while the ramp survives end after end, as only the last counts. */
const PRECISION = { fine: 1e-7, enough: 1e-6, coarse: 1e-3 }
/** The ramp tries this many times its precision beyond the last stable state. */
const OVERSHOOT = 3
/** Radians per step along a branch. */
const LONGEST_STEP = 0.3
/** The share of the way to a foreseen end that one step takes. */
const APPROACH = 0.9

/** Plain data, so that a checkpoint can hold it. */
export interface Ramp {
  /** The last state at rest. */
  state: State
  sign: number
  reach: number
  precision: number
  done: boolean
}

export function startRamp(state: State, sign: number, reach: number): Ramp {
  return { state: copyOf(state), sign, reach, precision: PRECISION.fine, done: false }
}

/** Follows the present state to its end, and sees whether the network finds rest beyond it. */
export function advanceRamp(solver: Solver, ramp: Ramp): void {
  followBranch(solver, ramp)
  const beyond = copyOf(ramp.state)
  move(beyond, solver.landscape.driven, ramp.sign * OVERSHOOT * resolution(solver, ramp))
  if (solver.relax(beyond, ramp.reach)) {
    ramp.state = beyond
    ramp.precision = Math.min(PRECISION.coarse, 3 * ramp.precision)
  } else if (ramp.precision > PRECISION.enough) ramp.precision = PRECISION.fine
  else ramp.done = true
}

/** Of a finished ramp: the current, in its direction, at which it ended, and the most that is off. */
export function endOf(solver: Solver, ramp: Ramp): { value: number; error: number } {
  return { value: ramp.sign * ramp.state.drive + 0, error: OVERSHOOT * resolution(solver, ramp) }
}

/** Near zero, precision is relative to the current that turns the first junction by a little. */
function resolution({ landscape }: Solver, { state, precision }: Ramp): number {
  const small = 0.05 / largestMagnitude(landscape.driven.gamma)
  return precision * Math.max(Math.abs(state.drive), small)
}

/** Continuation: a step along the tangent, then Newton's method, and a shorter step if that fails. */
function followBranch(solver: Solver, ramp: Ramp): void {
  const { state, sign } = ramp
  const [tangent, trial] = [blankState(state.gamma.length), blankState(state.gamma.length)]
  let [step, limit, slopeBefore] = [0, Infinity, 0]
  while (solver.findTangent(state, tangent)) {
    // Where a branch folds back, the square of its slope dI/dγ falls linearly to zero.
    const slope = 1 / largestMagnitude(tangent.gamma)
    const toFold = slope < slopeBefore ? step / ((slopeBefore / slope) ** 2 - 1) : Infinity
    slopeBefore = slope
    for (step = Math.min(limit, LONGEST_STEP * slope, APPROACH * toFold); ; step /= 2) {
      if (step < resolution(solver, ramp)) return
      assign(trial, state)
      move(trial, tangent, sign * step)
      if (solver.correct(trial)) break
      limit = step / 4
    }
    assign(state, trial)
    limit *= 2
  }
}
