import type { Readout } from '../../simulation/readouts.ts'
import type { TalliedBatch } from '../estimating/harvest.ts'
import { entry } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** Integrates all the simulator's readouts over time, for `meansOf`. */
export const readouts: Instrument = {
  afterBlock({ apparatus, lanes }) {
    lanes.forEach(({ tally, weight }, lane) => {
      const integrals = apparatus.simulator.integrals[lane]
      const totals = entry(tally, 'totals', integrals.length)
      for (let k = 0; k < totals.length; k++) totals[k] += weight * integrals[k]
    })
  },
}

/** The time average of one readout, in each batch. */
export function meansOf(batches: TalliedBatch[], readout: Readout): number[] {
  return batches.map(({ tally, time }) => tally.totals[readout] / time)
}
