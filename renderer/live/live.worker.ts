import { LiveSimulation } from '../../core/simulation/live.ts'
import type { LiveReply, LiveRequest } from './messages.ts'

/** A lattice too large for the speed asked runs slower instead of dropping frames. */
const FRAME_MILLISECONDS = 25

let simulation: LiveSimulation
let applied = ''

function answer(request: LiveRequest): LiveReply {
  if ('lattice' in request) {
    simulation = new LiveSimulation(request.lattice, request.dynamics, request.seed)
  } else {
    const { conditions, dynamics } = request.state
    const state = JSON.stringify(request.state)
    if (state !== applied) simulation.set(conditions, dynamics)
    applied = state
    simulation.advance(FRAME_MILLISECONDS, request.time)
  }
  return { frame: simulation.frame() }
}

addEventListener('message', ({ data }: MessageEvent<LiveRequest>) => {
  try {
    postMessage(answer(data))
  } catch (thrown) {
    postMessage({ error: thrown instanceof Error ? thrown.message : String(thrown) })
  }
})
