import { average } from '../../analysis/statistics.ts'
import { findVortices, vortexDensity } from '../../simulation/snapshot.ts'
import type { Estimate } from '../../study/result.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import { entry } from '../estimating/samples.ts'
import {
  addValue,
  meanBlockTime,
  meanValue,
  SteadyState,
  withSteadyState,
  type Recorder,
} from '../running/steady-state.ts'

const [ENERGY_SQUARED, CURVATURE, CURRENT_X, CURRENT_Y, CURRENT_SQUARED, VORTICES, MOMENTS] = [
  0, 1, 2, 3, 4, 5, 6,
]

const recorder: Recorder = {
  atSnapshot(simulator, lane, tally) {
    const moments = entry(tally, 'equilibrium', 2 * MOMENTS)
    const { currentX: x, currentY: y, curvature } = simulator.twistResponse(lane)
    addValue(moments, ENERGY_SQUARED, simulator.energy(lane) ** 2)
    addValue(moments, CURVATURE, curvature)
    addValue(moments, CURRENT_X, x)
    addValue(moments, CURRENT_Y, y)
    addValue(moments, CURRENT_SQUARED, x * x + y * y)
    addValue(moments, VORTICES, vortexDensity(findVortices(simulator, lane)))
  },
}

/** Thermodynamics. The twists are fixed, since with free ones the helicity modulus is zero. */
export const equilibrium: ExperimentDefinition = {
  wiring: { drive: 'none', fixedTwists: true },
  blockTime: meanBlockTime,
  start: (apparatus) => new SteadyState(apparatus, recorder),
  estimate(point, data) {
    const { batches, setting } = data
    const { temperature } = point.conditions
    const over = (value: (mean: (moment: number) => number, energy: number) => number): Estimate =>
      average(
        batches,
        batches.map(({ tally }) =>
          value((moment) => meanValue(tally.equilibrium, moment), meanValue(tally.energy, 0)),
        ),
      )

    // Results that the network lacks, for want of faces or of a period, are not finite and drop out.
    const results = {
      specificHeat: over(
        (mean, energy) =>
          (setting.islands * (mean(ENERGY_SQUARED) - energy ** 2)) / temperature ** 2,
      ),
      // A twist along an open direction is a change of gauge, and adds nothing on average.
      helicityModulus: over((mean) => {
        const variance = mean(CURRENT_SQUARED) - mean(CURRENT_X) ** 2 - mean(CURRENT_Y) ** 2
        return (
          (mean(CURVATURE) - variance / temperature) / (setting.area * setting.periodicDirections)
        )
      }),
      vortexDensity: over((mean) => mean(VORTICES)),
    }
    return withSteadyState(point, data, { results, warnings: [] })
  },
}
