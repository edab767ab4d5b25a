/** The saddle point over which a vortex leaves its face. */
import type { Solver } from '../solver/solver.ts'
import { blankState, copyOf, move, TURN, type State } from '../solver/state.ts'
import type { Dual } from './dual.ts'

/** Radians by which the junction is pulled on at a time. The energy is level at the saddle. */
const PULL = { first: 0.4, finest: 1e-4 }
/** If another junction gives way by more than this, the vortex has taken another path. */
const GIVES_WAY = 1
/** The force that is left at a saddle, over the junction's stiffness. A jump leaves more. */
const BALANCED = 1e-2

/** The least energy that takes the vortex to another face, and out of the network. Infinite if none. */
export function findBarriers(
  solver: Solver,
  state: State,
  { from, to, outside }: Dual,
  vortex: { face: number; charge: number },
): { toFace: number; toOutside: number } {
  const barriers = { toFace: Infinity, toOutside: Infinity }
  from.forEach((left, e) => {
    const right = to[e]
    if (left === right || (left !== vortex.face && right !== vortex.face)) return
    const way = left === outside || right === outside ? 'toOutside' : 'toFace'
    const sense = Math.sign(vortex.charge) * (left === vortex.face ? 1 : -1)
    barriers[way] = Math.min(barriers[way], barrierAcross(solver, state, e, sense))
  })
  return barriers
}

/**
 * Pulls junction e round by the anchor of its spring, while the rest of the network relaxes. The
 * saddle is where the spring once more carries just the junction's own current.
 */
function barrierAcross(solver: Solver, start: State, e: number, sense: number): number {
  const { landscape } = solver
  const pull = blankState(landscape.links)
  pull.anchors[e] = sense
  landscape.answer(pull)
  const yielding = sense * pull.gamma[e]
  const resistance = (state: State): number => -sense * landscape.mismatch(state, e)

  let [below, length, passed] = [start, PULL.first, false]
  while (length > PULL.finest) {
    if (sense * (below.gamma[e] - start.gamma[e]) > TURN || yielding <= 0) return Infinity
    const trial = copyOf(below)
    move(trial, pull, length / yielding)
    if (solver.relax(trial, GIVES_WAY, e) && resistance(trial) > 0) below = trial
    else passed = true
    if (passed) length /= 2
  }
  return resistance(below) < BALANCED ? landscape.energyBetween(start, below) : Infinity
}
