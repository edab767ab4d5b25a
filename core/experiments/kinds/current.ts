import { average, scaled, sum } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { ResultKey } from '../../study/quantities.ts'
import type { Results } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import { meansOf } from '../instruments/readouts.ts'
import { meanBlockTime } from '../running/blocks.ts'
import { steadyState } from '../running/steady-state.ts'
import { quietHeat } from './kubo.ts'

/** The response to a current, through terminals or as a density along y. */
export const current: ExperimentDefinition = {
  wiring: { drive: 'transport' },
  needsHeat: (point, circuit) => !circuit.terminals && givesNernst(point),
  blockTime: meanBlockTime,
  defaultTime: ({ conditions }) => (conditions.temperature === 0 ? 2000 : 40_000),
  ...steadyState({ estimate }),
}

/** The Onsager relation is about a steady current at a temperature. */
function givesNernst({ conditions }: Point): boolean {
  return conditions.temperature > 0 && conditions.current !== 0 && conditions.acAmplitude === 0
}

function estimate(point: Point, { batches, setup }: PointData): Findings {
  const { current, temperature } = point.conditions
  const results: Results = {}
  const report = (readout: Readout, voltageKey: ResultKey, resistanceKey: ResultKey): void => {
    const { value, error } = average(batches, meansOf(batches, readout))
    // A run without any phase slip has no scatter. It only shows that the voltage is below what one
    // slip would have given, so that is the least error.
    const oneSlip = temperature > 0 ? setup.slip / sum(batches.map((batch) => batch.time)) : 0
    results[voltageKey] = {
      value,
      error: Math.max(error, oneSlip, RESOLUTION * (1 + Math.abs(value))),
    }
    if (current !== 0) results[resistanceKey] = scaled(results[voltageKey], 1 / current)
  }

  if (setup.hasTerminals) report(READOUT.voltage, 'voltage', 'resistance')
  else report(READOUT.voltage, 'electricField', 'resistivity')
  if (setup.hasProbes) report(READOUT.probeVoltage, 'probeVoltage', 'probeResistance')

  if (!setup.hasTerminals && givesNernst(point)) {
    const transport = meansOf(batches, READOUT.transportHeat)
    const heat = meansOf(batches, quietHeat(point.dynamics).heat).map(
      (value, i) => value - current * transport[i],
    )
    results.nernst = scaled(average(batches, heat), 1 / (setup.area * temperature * current))
  }
  return { results, warnings: [] }
}
