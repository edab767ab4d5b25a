import { average, scaled } from '../../analysis/statistics.ts'
import { HEAT, MAGNETISATION_HEAT, VORTEX_HEAT } from '../../kernel/layout.ts'
import { VOLTAGE } from '../../simulation/readouts.ts'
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
    const conductivity = (total: number): Estimate =>
      scaled(average(batches, meansOf(batches, total)), 1 / (setting.area * applied))
    const electricField = average(batches, meansOf(batches, VOLTAGE))
    const results = {
      nernst: scaled(electricField, 1 / applied),
      heatConductivity: conductivity(HEAT),
      ...(point.dynamics.model !== 'langevin' && {
        vortexHeatConductivity: conductivity(VORTEX_HEAT),
      }),
      magnetisationHeatConductivity: conductivity(MAGNETISATION_HEAT),
      electricField,
    }
    return withSteadyState(point, data, { results, warnings: [] })
  },
}
