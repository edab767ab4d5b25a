// Judges errors against `sampling.precision`. A short run that stops on a small error flatters
// itself, so both the error that is reported and the one that decides are taken with caution.
import { READOUT } from '../../simulation/readouts.ts'
import type { Point, Tolerance } from '../../study/point.ts'
import type { ResultKey } from '../../study/quantities.ts'
import type { Results } from '../../study/result.ts'
import { takesCurrent } from '../../study/tables/experiments.ts'
import type { PointData, Setup } from './harvest.ts'
import { cautiously, wholeReplicas, type Estimator } from './replicas.ts'

/** Where slips are rare, a run that saw none or few must allow for this many more, squared. */
const UNSEEN_SLIPS = 3

/**
 * The factor by which the sampled time falls short. These batches are one of `shares` equal parts of
 * the point, so their variance may be that many times larger.
 */
export function shortfall(
  estimate: Estimator,
  point: Point,
  data: PointData,
  shares: number,
): number {
  const { results, tooShort } = cautiously(estimate, point, data)
  const slipped =
    point.conditions.temperature > 0 ? estimate(point, withOneMoreSlip(data)).results : results
  const factors = wanted(point, results, data.setup).map(({ key, value, error, allowed }) => {
    const oneSlip = Math.abs((slipped[key]?.value ?? value) - value)
    return (error ** 2 + (UNSEEN_SLIPS * oneSlip) ** 2) / (shares * allowed ** 2)
  })
  // 0/0 is a result that is exactly zero.
  return Math.max(tooShort ? 2 : 0, ...factors.map((factor) => factor || 0))
}

export function precisionWarnings(point: Point, results: Results, data: PointData): string[] {
  const missed = wanted(point, results, data.setup)
    .filter(({ error, allowed }) => error > allowed)
    .map(({ key, value, error, allowed }) => {
      const { relative } = point.sampling.precision![key]!
      const advice =
        relative && Math.abs(value) < 3 * error
          ? 'It cannot be told from zero, so no share of it can be reached: give an absolute error'
          : causeOfShortfall(point, data)
      const excess = allowed > 0 ? `${Math.ceil((10 * error) / allowed) / 10} times` : 'more than'
      return `The error of ${key} is ${excess} what sampling.precision asks for. ${advice}.`
    })
  // A ratio to the current is left out at zero current, which surprises nobody.
  if (takesCurrent(point.experiment.kind) && point.conditions.current === 0) return missed
  // Nor does a result that the study never named.
  const absent = Object.entries(point.sampling.precision!).flatMap(([key, { ofRange }]) =>
    key in results || ofRange ? [] : [key],
  )
  return [
    ...missed,
    ...absent.map((key) => `This point has no ${key}, so sampling.precision did not act on that.`),
  ]
}

function causeOfShortfall({ lattice, conditions }: Point, { setup, batches }: PointData): string {
  if (lattice.realizations > 1) {
    return 'It includes the scatter of the realizations, so raise lattice.realizations, or sampling.time'
  }
  const longest = Math.max(...wholeReplicas(batches).map(({ time }) => time))
  if (longest > 0.9 * (setup.limit ?? 0))
    return 'The point reached its cap on time, so raise sampling.time'
  return conditions.temperature === 0
    ? 'Its replicas stay in different states, so raise sampling.replicas. If they agree, extend the run'
    : 'Its replicas stopped in groups of four, which differ by more than each could tell, so extend the run'
}

function wanted(
  point: Point,
  results: Results,
  { normalResistance = NaN }: Setup,
): { key: ResultKey; value: number; error: number; allowed: number }[] {
  const tolerances = Object.entries(point.sampling.precision!) as [ResultKey, Tolerance][]
  return tolerances.flatMap(([key, tolerance]) => {
    const result = results[key]
    if (!result) return []
    return [{ key, ...result, allowed: allowedError(tolerance, result.value, normalResistance) }]
  })
}

function allowedError(
  { absolute, relative, ofNormal, ofRange }: Tolerance,
  value: number,
  normalResistance: number,
): number {
  if (relative) return relative * Math.abs(value)
  if (ofRange) return ofRange * Math.max(1, Math.abs(value))
  return absolute ?? ofNormal! * normalResistance
}

function withOneMoreSlip(data: PointData): PointData {
  const [first, ...others] = data.batches
  const totals = first.tally.totals.slice()
  for (const readout of [READOUT.voltage, READOUT.probeVoltage]) totals[readout] += data.setup.slip
  return { ...data, batches: [{ ...first, tally: { ...first.tally, totals } }, ...others] }
}
