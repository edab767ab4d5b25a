import { average, scaled } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, Results } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import { computesHeat, heatWarnings } from '../heat.ts'
import { meansOf } from '../instruments/readouts.ts'
import { meanBlockTime } from '../running/blocks.ts'
import { steadyState } from '../running/steady-state.ts'

/** The response to a temperature gradient along x. */
export const gradient: ExperimentDefinition = {
  wiring: { drive: 'twist' },
  blockTime: meanBlockTime,
  defaultTime: (_, { slowness }) => 100_000 * slowness,
  ...steadyState([{ estimate }]),
}

function estimate(point: Point, { batches, setup }: PointData): Findings {
  const { conditions, dynamics } = point
  const applied = conditions.gradient
  const conductivity = (heat: Readout): Estimate =>
    scaled(average(batches, meansOf(batches, heat)), 1 / (setup.area * applied))
  const electricField = average(batches, meansOf(batches, READOUT.voltage))
  const nernst = scaled(electricField, 1 / applied)
  if (!computesHeat(point)) {
    return { results: { nernst, electricField }, warnings: heatWarnings(point, 'κ is') }
  }
  const results: Results = {
    nernst,
    heatConductivity: conductivity(READOUT.heat),
    ...(dynamics.model !== 'langevin' && {
      vortexHeatConductivity: conductivity(READOUT.vortexHeat),
    }),
    magnetisationHeatConductivity: conductivity(READOUT.magnetisationHeat),
    electricField,
  }
  return { results, warnings: [] }
}
