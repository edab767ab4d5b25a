import { average, scaled, sum } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate } from '../../study/result.ts'
import type { ExperimentDefinition, Findings, PointData } from '../experiment.ts'
import { quietHeatTotals } from './kubo.ts'
import { meanBlockTime, meansOf, SteadyState, withSteadyState } from '../running/steady-state.ts'

/** The response to a current, through terminals or as a density along y. */
export const current: ExperimentDefinition = {
  wiring: { drive: 'transport' },
  needsHeat: (point, circuit) => !circuit.terminals && givesNernst(point),
  blockTime: meanBlockTime,
  start: (apparatus) => new SteadyState(apparatus),
  estimate: (point, data) => withSteadyState(point, data, estimate(point, data)),
}

/** The Onsager relation is about a steady current at a temperature. */
function givesNernst({ conditions }: Point): boolean {
  return conditions.temperature > 0 && conditions.current !== 0 && conditions.acAmplitude === 0
}

function estimate(point: Point, { batches, setting }: PointData): Findings {
  const { current, temperature } = point.conditions
  const results: Record<string, Estimate> = {}
  const report = (total: Readout, voltageKey: string, resistanceKey: string): void => {
    const { value, error } = average(batches, meansOf(batches, total))
    // A run without any phase slip has no scatter, yet only shows that slips are rarer than one a run.
    const oneSlip = temperature > 0 ? setting.slip / sum(batches.map((batch) => batch.time)) : 0
    results[voltageKey] = {
      value,
      error: Math.max(error, oneSlip, RESOLUTION * (1 + Math.abs(value))),
    }
    if (current !== 0) results[resistanceKey] = scaled(results[voltageKey], 1 / current)
  }

  if (setting.hasTerminals) report(READOUT.voltage, 'voltage', 'resistance')
  else report(READOUT.voltage, 'electricField', 'resistivity')
  if (setting.hasProbes) report(READOUT.probeVoltage, 'probeVoltage', 'probeResistance')

  if (!setting.hasTerminals && givesNernst(point)) {
    const transport = meansOf(batches, READOUT.transportHeat)
    const heat = meansOf(batches, quietHeatTotals(point.dynamics).heat).map(
      (value, i) => value - current * transport[i],
    )
    results.nernst = scaled(average(batches, heat), 1 / (setting.area * temperature * current))
  }
  return { results, warnings: [] }
}
