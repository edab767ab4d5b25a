import { average } from '../../analysis/statistics.ts'
import { findVortices, vortexDensity } from '../../simulation/snapshot.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, Results } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import { addValue, entry, meanValue } from '../estimating/tally.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import type { Look } from '../instruments/instrument.ts'
import { meanBlockTime } from '../running/blocks.ts'
import { steadyState } from '../running/steady-state.ts'

/** Where each mean stands in the tally. `MOMENTS` is their number. */
const [ENERGY_SQUARED, CURVATURE, CURRENT_X, CURRENT_Y, CURRENT_SQUARED, VORTICES, MOMENTS] = [
  0, 1, 2, 3, 4, 5, 6,
]

/** Thermodynamics. The twists are fixed, since with free ones the helicity modulus is zero. */
export const equilibrium: ExperimentDefinition = {
  wiring: { drive: 'none', fixedTwists: true },
  blockTime: meanBlockTime,
  defaultTime: () => 40_000,
  ...steadyState({ atSnapshot, estimate }),
}

function atSnapshot({ apparatus: { simulator }, lanes }: Look): void {
  lanes.forEach(({ tally }, lane) => {
    const moments = entry(tally, 'equilibrium', 2 * MOMENTS)
    const { currentX: x, currentY: y, curvature } = simulator.twistResponse(lane)
    addValue(moments, ENERGY_SQUARED, simulator.energy(lane) ** 2)
    addValue(moments, CURVATURE, curvature)
    addValue(moments, CURRENT_X, x)
    addValue(moments, CURRENT_Y, y)
    addValue(moments, CURRENT_SQUARED, x * x + y * y)
    addValue(moments, VORTICES, vortexDensity(findVortices(simulator, lane)))
  })
}

function estimate(point: Point, { batches, setup }: PointData): Findings {
  const { temperature } = point.conditions
  const over = (value: (mean: (moment: number) => number, energy: number) => number): Estimate =>
    average(
      batches,
      batches.map(({ tally }) =>
        value((moment) => meanValue(tally.equilibrium, moment), meanValue(tally.energy, 0)),
      ),
    )

  // Results that the network lacks, for want of faces or of a period, are not finite and drop out.
  const results: Results = {
    specificHeat: over(
      (mean, energy) => (setup.islands * (mean(ENERGY_SQUARED) - energy ** 2)) / temperature ** 2,
    ),
    // A twist along an open direction is a change of gauge, and adds nothing on average.
    helicityModulus: over((mean) => {
      const variance = mean(CURRENT_SQUARED) - mean(CURRENT_X) ** 2 - mean(CURRENT_Y) ** 2
      return (mean(CURVATURE) - variance / temperature) / (setup.area * setup.periodicDirections)
    }),
    vortexDensity: over((mean) => mean(VORTICES)),
  }
  return { results, warnings: [] }
}
