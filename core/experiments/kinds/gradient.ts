import { average, scaled } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import type { Estimate } from '../../study/result.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import { meanBlockTime, meansOf, SteadyState, withSteadyState } from '../running/steady-state.ts'

/** The response to a temperature gradient along x. */
export const gradient: ExperimentDefinition = {
  wiring: { drive: 'twist' },
  needsHeat: () => true,
  blockTime: meanBlockTime,
  start: (apparatus) => new SteadyState(apparatus),
  estimate(point, data) {
    const { batches, setting } = data
    const applied = point.conditions.gradient
    const conductivity = (total: Readout): Estimate =>
      scaled(average(batches, meansOf(batches, total)), 1 / (setting.area * applied))
    const electricField = average(batches, meansOf(batches, READOUT.voltage))
    const results = {
      nernst: scaled(electricField, 1 / applied),
      heatConductivity: conductivity(READOUT.heat),
      ...(point.dynamics.model !== 'langevin' && {
        vortexHeatConductivity: conductivity(READOUT.vortexHeat),
      }),
      magnetisationHeatConductivity: conductivity(READOUT.magnetisationHeat),
      electricField,
    }
    return withSteadyState(point, data, { results, warnings: [] })
  },
}
