import type { Lattice } from '../../core/lattice/lattice.ts'
import type { LiveFrame } from '../../core/simulation/live.ts'
import type { Dynamics } from '../../core/study/point.ts'

export interface LiveConditions {
  temperature: number
  filling: number
  current: number
}

export interface LiveSetup {
  lattice: Lattice
  dynamics: Dynamics
  seed: number
  junctionArea: number
}

/** The first request is the setup. Each later one is answered by one frame, so none pile up. */
export type LiveRequest = LiveSetup | { conditions: LiveConditions; time: number }
export type LiveReply = { frame: LiveFrame } | { error: string }
