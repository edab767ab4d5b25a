import { average, sum } from '../../analysis/statistics.ts'
import { paperStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, PointResult } from '../../study/result.ts'
import { definitionOf } from '../registry.ts'
import { conductingFindings } from './conducting.ts'
import { decode, encode } from './encoding.ts'
import { poolHarvests, type CutHarvest, type Harvest, type Summary } from './harvest.ts'

/** A point's results, in reduced units, from the harvests of all its tasks in their order. */
export function estimatePoint(point: Point, encoded: Uint8Array[]): PointResult {
  const parts = encoded.map((bytes) => decode<Harvest | CutHarvest | Summary>(bytes))
  const harvests = parts.filter((part) => 'batches' in part)
  const summaries = parts.filter((part) => 'summary' in part).map((part) => restore(point, part))
  const cut = new Set(
    parts.flatMap((part) => ('cutRealization' in part ? part.cutRealization : [])),
  )
  const estimates =
    harvests.length > 0 ? [...summaries, estimateHarvests(point, harvests)] : summaries
  const [first = unsampled(point), ...more] = estimates
  const estimate = more.reduce((earlier, later) => combine(point, earlier, later), first)
  // A summary has no harvests to count, but it has kept the share.
  if (harvests.length + cut.size === 0) return estimate
  const { results, warnings } = conductingFindings(point, cut)
  return {
    ...estimate,
    warnings: [...estimate.warnings, ...warnings],
    results: { ...estimate.results, ...results },
  }
}

function unsampled({ parameters, warnings, dynamics, sampling }: Point): PointResult {
  const dt = sampling.dt ?? paperStep(dynamics)
  return { parameters, warnings, results: {}, sampling: { time: 0, warmup: 0, replicas: 0, dt } }
}

/** A small stand-in for the harvests. It keeps their estimates, to which fresh replicas can add. */
export function compactHarvests(point: Point, encoded: Uint8Array[]): Uint8Array {
  const { results, sampling } = estimatePoint(point, encoded)
  const pairs = Object.entries(results).map(([key, { value, error }]) => [
    key,
    [+value.toPrecision(8), +error.toPrecision(4)],
  ])
  return encode({ summary: { sampling, results: Object.fromEntries(pairs) } } satisfies Summary)
}

function estimateHarvests(point: Point, harvests: Harvest[]): PointResult {
  const data = poolHarvests(harvests)
  const { setup, setups, batches } = data
  const findings = definitionOf(point).estimate(point, data)

  if (setup.grainSizeSpread !== undefined) {
    findings.results.grainSizeSpread = average(
      [...setups.keys()].map((realization) =>
        batches.find((batch) => batch.realization === realization)!,
      ),
      [...setups.values()].map((each) => each.grainSizeSpread!),
    )
  }
  const finite = Object.entries(findings.results).filter(([, { value, error }]) =>
    Number.isFinite(value + error),
  )
  const time = sum(batches.map((batch) => batch.time)) / setups.size
  return {
    parameters: point.parameters,
    warnings: [
      ...new Set([
        ...point.warnings,
        ...harvests.flatMap((harvest) => harvest.warnings),
        ...findings.warnings,
      ]),
    ],
    results: Object.fromEntries(finite),
    sampling: {
      time: +time.toPrecision(8),
      warmup: setup.warmup,
      replicas: new Set(batches.map((batch) => batch.replica)).size,
      dt: harvests.reduce((least, harvest) => Math.min(least, harvest.setting.dt), Infinity),
      ...(setup.scheme && { scheme: setup.scheme }),
      ...(findings.details?.replicas && { replicasDiffer: true }),
    },
    ...(Object.keys(findings.details ?? {}).length > 0 && { details: findings.details }),
  }
}

function restore(point: Point, { summary }: Summary): PointResult {
  const results = Object.entries(summary.results).map(([key, [value, error]]) => [
    key,
    { value, error },
  ])
  return {
    parameters: point.parameters,
    warnings: point.warnings,
    results: Object.fromEntries(results),
    sampling: summary.sampling,
  }
}

/** Joins two independent estimates of one point, each weighted by its simulated time. */
function combine(point: Point, earlier: PointResult, later: PointResult): PointResult {
  const time = earlier.sampling.time + later.sampling.time
  const sampling = {
    ...later.sampling,
    time,
    replicas: earlier.sampling.replicas + later.sampling.replicas,
  }
  const { better } = definitionOf(point)
  if (better) return { ...better(earlier, later), sampling }

  const share = later.sampling.time / time
  const join = (a: Estimate, b: Estimate): Estimate => {
    const errors = [(1 - share) * a.error, share * b.error]
    // Both come from the same realizations, whose scatter does not average out.
    const error = point.lattice.realizations > 1 ? sum(errors) : Math.hypot(...errors)
    return { value: (1 - share) * a.value + share * b.value, error }
  }
  const results = { ...earlier.results }
  for (const [key, result] of Object.entries(later.results)) {
    results[key] = key in results ? join(results[key], result) : result
  }
  return { ...later, results, sampling }
}
