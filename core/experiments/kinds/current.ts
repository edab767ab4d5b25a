import { average, scaled, sum } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { ResultKey } from '../../study/quantities.ts'
import type { Estimate, Results } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import { computesHeat, couldGiveHeat, heatWarnings } from '../heat.ts'
import { burstError, bursts } from '../instruments/bursts.ts'
import { lockIn, LOOKS_PER_PERIOD } from '../instruments/lock-in.ts'
import { meansOf } from '../instruments/readouts.ts'
import { blurOf, isUnsettled, settling } from '../instruments/settling.ts'
import { spectrum } from '../instruments/spectrum.ts'
import { switching } from '../instruments/switching.ts'
import { voltageCourse } from '../instruments/voltage-course.ts'
import { drivePeriod } from '../running/averaging.ts'
import { meanBlockTime, SHORT_BLOCK } from '../running/blocks.ts'
import { isPeriodic } from '../running/snapshots.ts'
import { steadyState } from '../running/steady-state.ts'
import { quietHeat } from './kubo.ts'

/** The response to a current, through terminals or as a density along y. */
export const current: ExperimentDefinition = {
  wiring: { drive: 'transport' },
  blockTime: (point) =>
    Math.min(
      meanBlockTime(point),
      point.experiment.spectrum && isPeriodic(point) ? SHORT_BLOCK : Infinity,
      drivePeriod(point.conditions) / LOOKS_PER_PERIOD || Infinity,
    ),
  defaultTime: ({ conditions }, { slowness }) =>
    (conditions.temperature === 0 ? 2000 : 40_000) * slowness,
  leastShare: 1 / 40,
  ...steadyState([{ estimate }, lockIn, spectrum, voltageCourse, settling, switching, bursts]),
}

/** The error that remains however little the batches scatter. */
function leastError(point: Point, { batches, setup }: PointData, voltage: Estimate): number {
  const { conditions } = point
  if (conditions.temperature === 0 && !isUnsettled(batches)) return blurOf(batches)
  const time = sum(batches.map((batch) => batch.time))
  // With little noise the replicas slip in step, and all leave the same part of a period unfinished.
  const replicas = batches.filter((batch) => batch.stretch === 0).length
  const unfinished = (0.3 * setup.slip * replicas) / time
  const inStep =
    conditions.acAmplitude === 0 &&
    Math.abs(voltage.value) > 3 * unfinished &&
    voltage.error * Math.sqrt(replicas) < unfinished
  // A run without any slip only shows that the voltage is below what one would have given.
  return Math.max(setup.slip / time, inStep ? unfinished : 0, burstError(point, batches))
}

function estimate(point: Point, data: PointData): Findings {
  const { batches, setup } = data
  const { current, temperature } = point.conditions
  const results: Results = {}
  const report = (readout: Readout, voltageKey: ResultKey, resistanceKey: ResultKey): void => {
    const { value, error } = average(batches, meansOf(batches, readout))
    results[voltageKey] = {
      value,
      error: Math.max(
        error,
        leastError(point, data, { value, error }),
        RESOLUTION * (1 + Math.abs(value)),
      ),
    }
    if (current !== 0) results[resistanceKey] = scaled(results[voltageKey], 1 / current)
  }

  if (setup.hasTerminals) report(READOUT.voltage, 'voltage', 'resistance')
  else report(READOUT.voltage, 'electricField', 'resistivity')
  if (setup.hasProbes) report(READOUT.probeVoltage, 'probeVoltage', 'probeResistance')

  if (couldGiveHeat(point) && current !== 0) {
    if (!computesHeat(point)) return { results, warnings: heatWarnings(point, 'e_N is') }
    const transport = meansOf(batches, READOUT.transportHeat)
    const heat = meansOf(batches, quietHeat(point.dynamics).heat).map(
      (value, i) => value - current * transport[i],
    )
    results.nernst = scaled(average(batches, heat), 1 / (setup.area * temperature * current))
  }
  return { results, warnings: [] }
}
