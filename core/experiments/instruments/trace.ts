import { READOUT } from '../../simulation/readouts.ts'
import { entry, roundedList } from '../estimating/tally.ts'
import { SHORT_BLOCK } from '../running/blocks.ts'
import type { Instrument } from './instrument.ts'

const TRACE_LENGTH = 2000

/** The voltage of the first replica, from the end of its warm-up. */
export const trace: Instrument = {
  wanted: ({ experiment }, { task }) =>
    experiment.trace === true && task.realization === 0 && task.continues === undefined,

  afterBlock({ apparatus: { simulator, task, setup }, block, blocks, lanes }) {
    const each = blocksPerValue(setup.blockTime)
    const [index, length] = [
      Math.floor(block / each),
      Math.min(TRACE_LENGTH, Math.floor(blocks / each)),
    ]
    if (index >= length) return
    lanes.forEach(({ details }, lane) => {
      if (task.lanes[lane].replica !== 0) return
      entry(details, 'trace', length)[index] += simulator.integrals[lane][READOUT.voltage]
    })
  },

  estimate(_, { details, setup: { blockTime } }) {
    const values = details.find((part) => part.trace)?.trace
    if (!values) return {}
    const interval = blocksPerValue(blockTime) * blockTime
    return { details: { trace: { interval, values: roundedList(values, 1 / interval) } } }
  },
}

/** Other instruments may need shorter blocks, which would leave the trace too short. */
function blocksPerValue(blockTime: number): number {
  return Math.max(1, Math.round(SHORT_BLOCK / blockTime))
}
