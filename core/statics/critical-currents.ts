/** The critical currents at T = 0: a slow ramp from the ground state, in each direction. */
import { InputError } from '../errors.ts'
import type { Circuit } from '../simulation/circuit.ts'
import {
  CONFIRMING_HITS,
  GroundStateSearch,
  isConfirmed,
  noFinds,
  type Effort,
  type Finds,
  type Minimum,
} from './ground-state/search.ts'
import { advanceRamp, endOf, REACH, startRamp, type Ramp } from './ramp.ts'
import type { Landscape } from './solver/landscape.ts'
import { Solver } from './solver/solver.ts'

/**
 * Where ground states differ in what they carry, more of them must be seen. If half of them favour
 * each direction, the wanted tries miss one half once in 2000 times, and the least once in 100.
 */
export const MIXED_HITS = { wanted: 12, least: 8 }
/** Critical currents that differ by less than this share count as one. */
const ALIKE = 2e-3

/** A magnitude. */
export interface CriticalCurrent {
  value: number
  error: number
  /** What the weakest of the ground states carries. */
  weakest: number
}

type End = Pick<CriticalCurrent, 'value' | 'error'>
type Ramped = Minimum & { ends?: End[] }

/** Plain data, so that a checkpoint can hold it. */
export interface Progress {
  finds: Finds
  wantedHits: number
  ramp?: Ramp
  /** `doubtful` says that a state which the search has missed may give other values. */
  result?: { directions: CriticalCurrent[]; doubtful: boolean }
}

export function refuseShort({ superconductsThrough }: Circuit): void {
  if (!superconductsThrough) return
  throw new InputError(
    'wires alone carry the current all the way, so it has no critical value. Put a junction in their way',
    'lattice',
  )
}

export function noProgress(): Progress {
  return { finds: noFinds(), wantedHits: CONFIRMING_HITS }
}

/**
 * A symmetric array can have several ground states, each of which favours one direction. One of them
 * alone would pass for a diode, so each direction gives its largest value over all that are found.
 */
export class CriticalCurrentSearch {
  readonly ground: GroundStateSearch
  private readonly solver: Solver

  constructor(landscape: Landscape, effort: Effort) {
    refuseShort(landscape.circuit)
    this.solver = new Solver(landscape)
    this.ground = new GroundStateSearch(this.solver, effort)
  }

  advance(progress: Progress): void {
    const { ground } = this
    const { finds } = progress
    if (ground.wants(finds, progress.wantedHits)) return ground.advance(finds)
    ground.release()

    // Where the ground state is in doubt, the next states show how much that matters.
    const lowest: Ramped[] = ground.lowest(finds)
    const starts: Ramped[] = isConfirmed(finds) ? lowest : finds.minima
    const next = starts.find(({ ends = [] }) => ends.length < 2)
    if (next) return this.rampFrom(next, progress)

    const mixed = lowest.some(({ ends }) => ends!.some((end) => !isAlike(end, lowest[0].ends![0])))
    if (mixed && ground.wants(finds, MIXED_HITS.wanted)) {
      progress.wantedHits = MIXED_HITS.wanted
      return
    }

    let doubtful = !isConfirmed(finds, mixed ? MIXED_HITS.least : CONFIRMING_HITS)
    const directions = [0, 1].map((d): CriticalCurrent => {
      const ends = lowest.map((minimum) => minimum.ends![d]).sort((a, b) => b.value - a.value)
      const [best] = ends
      // A largest value that just one try has met is hardly the largest there is.
      const met = lowest.filter((minimum) => isAlike(minimum.ends![d], best))
      const once = !finds.complete && met.length === 1 && met[0].hits === 1
      doubtful ||= once
      const rivals = once || !isConfirmed(finds) ? starts : []
      const spread = Math.max(
        0,
        ...rivals.map((rival) => Math.abs(rival.ends![d].value - best.value)),
      )
      return { value: best.value, error: best.error + spread, weakest: ends.at(-1)!.value }
    })
    progress.result = { directions, doubtful }
  }

  private rampFrom(start: Ramped, progress: Progress): void {
    const ends = (start.ends ??= [])
    const ramp = (progress.ramp ??= startRamp(start.state, ends.length ? -1 : 1, REACH.rearranging))
    advanceRamp(this.solver, ramp)
    if (!ramp.done) return
    ends.push(endOf(this.solver, ramp))
    progress.ramp = undefined
  }
}

function isAlike(a: End, b: End): boolean {
  return Math.abs(a.value - b.value) <= ALIKE * a.value + a.error + b.error
}
