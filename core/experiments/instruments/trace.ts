import { READOUT } from '../../simulation/readouts.ts'
import { entry, roundedList } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

const TRACE_LENGTH = 2000

/** The voltage of the first replica, block by block, from the end of its warm-up. */
export const trace: Instrument = {
  wanted: ({ experiment }, { task }) =>
    experiment.trace === true && task.realization === 0 && task.continues === undefined,

  afterBlock({ apparatus: { simulator, task }, block, blocks, lanes }) {
    if (block >= TRACE_LENGTH) return
    lanes.forEach(({ details }, lane) => {
      if (task.lanes[lane].replica !== 0) return
      const values = entry(details, 'trace', Math.min(TRACE_LENGTH, blocks))
      values[block] = simulator.integrals[lane][READOUT.voltage]
    })
  },

  estimate(_, { details, setup: { blockTime } }) {
    const values = details.find((part) => part.trace)?.trace
    if (!values) return {}
    return { details: { trace: { interval: blockTime, values: roundedList(values, 1 / blockTime) } } }
  },
}
