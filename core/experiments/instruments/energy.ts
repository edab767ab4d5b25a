import { judgeEquilibration, SLICES } from '../../analysis/equilibration.ts'
import { average, groupBy } from '../../analysis/statistics.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import { lostLoopShare } from '../../simulation/time-scales.ts'
import type { Estimate, Results } from '../../study/result.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import type { TalliedBatch } from '../estimating/harvest.ts'
import { addTallies, addValue, entry, meanValue } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** Over the energy per island. Below it, rounding shifts the specific heat by a percent or more. */
const COLDEST = 1e-5

/** The magnetic energy is worth a warning if the step may have taken this share of it. */
const MOST_LOST = 0.02
const DAMPED_LOOPS =
  'The loops ring too fast for the time step, so magneticEnergy lacks part of its thermal share, and ' +
  'its error allows for that. Lower sampling.dt to resolve them.'

/** The mean energies. The course of their sum in time, in a few slices, tells whether the warm-up was enough. */
export const energy: Instrument = {
  atSnapshot({ apparatus: { simulator, task, circuit }, block, blocks, lanes }) {
    lanes.forEach(({ tally, weight }, lane) => {
      if (weight === 0) return
      addValue(entry(tally, 'energy', 2), 0, simulator.energy(lane), weight)
      if (circuit.inductance !== 'none')
        addValue(entry(tally, 'magneticEnergy', 2), 0, simulator.magneticEnergy(lane), weight)
      if (task.continues !== undefined) return
      const slice = Math.floor((SLICES * block) / blocks)
      addValue(
        entry(tally, 'slices', 2 * SLICES),
        slice,
        simulator.energy(lane) + simulator.slowMagneticEnergy(lane),
      )
    })
  },

  estimate({ conditions, dynamics, experiment }, { batches, setup }) {
    const { temperature } = conditions
    const meanOf = (name: string): Estimate => {
      const { value, error } = average(
        batches,
        batches.map(({ tally }) => meanValue(tally[name], 0)),
      )
      const rounding = RESOLUTION * Math.abs(value)
      return {
        value,
        error: temperature === 0 ? Math.hypot(error, rounding) : Math.max(error, rounding),
      }
    }
    const results: Results = { energy: meanOf('energy') }
    const replicas = groupBy(batches, (batch) => `${batch.realization} ${batch.replica}`)
    // Where replicas switch on a ramp, their energy is meant to move.
    const switches = batches.some(({ tally }) => tally.switching?.some(Boolean))
    // Without noise the energy oscillates with the junctions, and the voltage tells of any drift.
    const judged = judgeEquilibration(temperature > 0 ? replicas.map(historyOf) : [], conditions)
    const warnings = switches ? [] : judged.warnings
    const { noise } = EXPERIMENTS[experiment.kind].needs
    if (batches[0].tally.magneticEnergy) {
      const magnetic = (results.magneticEnergy = meanOf('magneticEnergy'))
      // Each loop holds T/2, and there is at most about one for each island.
      const lost = (lostLoopShare(dynamics, setup.dt) * temperature) / 2
      magnetic.error = Math.hypot(magnetic.error, lost)
      if (noise && lost > MOST_LOST * magnetic.value) warnings.push(DAMPED_LOOPS)
    }
    const coldest = COLDEST * Math.abs(results.energy!.value)
    if (noise && temperature < coldest) {
      warnings.push(
        `Below a reduced temperature of about ${coldest.toPrecision(1)}, thermal fluctuations are near the ` +
          "limit of the kernel's single precision, so rounding enters all that is measured from them, " +
          'above all the specific heat. Raise the temperature: small oscillations scale with it.',
      )
    }
    return { results, warnings, frozen: judged.frozen }
  },
}

function historyOf(stretches: TalliedBatch[]): { realization: number; slices: number[] } {
  const { slices } = addTallies(stretches.map(({ tally }) => tally))
  return {
    realization: stretches[0].realization,
    slices: Array.from({ length: SLICES }, (_, i) => meanValue(slices, i)),
  }
}
