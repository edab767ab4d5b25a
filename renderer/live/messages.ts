import type { Lattice } from '../../core/lattice/lattice.ts'
import type { LiveFrame } from '../../core/simulation/live.ts'
import type { Conditions, Dynamics } from '../../core/study/point.ts'

/** What may change while a simulation runs, in reduced units. */
export interface LiveState {
  conditions: Conditions
  dynamics: Dynamics
}

export interface LiveSetup {
  lattice: Lattice
  dynamics: Dynamics
  seed: number
}

/** The first request is the setup. Each later one is answered by one frame, so none pile up. */
export type LiveRequest = LiveSetup | { state: LiveState; time: number }
export type LiveReply = { frame: LiveFrame } | { error: string }
