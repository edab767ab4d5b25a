import { equilibrationWarnings, SLICES } from '../../analysis/equilibration.ts'
import { average, groupBy } from '../../analysis/statistics.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import type { TalliedBatch } from '../estimating/harvest.ts'
import { addTallies, addValue, entry, meanValue } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** The mean energy. Its course in time, in a few slices, tells whether the warm-up was enough. */
export const energy: Instrument = {
  atSnapshot({ apparatus: { simulator, task }, block, blocks, lanes }) {
    lanes.forEach(({ tally }, lane) => {
      addValue(entry(tally, 'energy', 2), 0, simulator.energy(lane))
      if (task.continues !== undefined) return
      const slice = Math.floor((SLICES * block) / blocks)
      addValue(entry(tally, 'slices', 2 * SLICES), slice, simulator.energy(lane))
    })
  },

  estimate({ conditions: { temperature } }, { batches }) {
    const energy = average(
      batches,
      batches.map(({ tally }) => meanValue(tally.energy, 0)),
    )
    if (temperature === 0) energy.error = Math.hypot(energy.error, RESOLUTION * energy.value)
    const replicas = groupBy(batches, (batch) => `${batch.realization} ${batch.replica}`)
    return {
      results: { energy },
      warnings: equilibrationWarnings(replicas.map(historyOf), temperature),
    }
  },
}

function historyOf(stretches: TalliedBatch[]): { realization: number; slices: number[] } {
  const { slices } = addTallies(stretches.map(({ tally }) => tally))
  return {
    realization: stretches[0].realization,
    slices: Array.from({ length: SLICES }, (_, i) => meanValue(slices, i)),
  }
}
