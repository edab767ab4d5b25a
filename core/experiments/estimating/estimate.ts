import { average, groupBy, sum } from '../../analysis/statistics.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, PointResult } from '../../study/result.ts'
import { definitionOf } from '../registry.ts'
import { decode, encode } from './encoding.ts'
import { poolHarvests, type Harvest, type Summary } from './harvest.ts'

/** A point's results, in reduced units, from the harvests of all its tasks in their order. */
export function estimatePoint(point: Point, encoded: Uint8Array[]): PointResult {
  const parts = encoded.map((bytes) => decode<Harvest | Summary>(bytes))
  const harvests = parts.filter((part) => 'batches' in part)
  const summaries = parts.filter((part) => 'summary' in part).map((part) => restore(point, part))
  const fresh = harvests.length > 0 ? [estimateHarvests(point, harvests)] : []
  return [...summaries, ...fresh].reduce((earlier, later) => combine(point, earlier, later))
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
  const { setup, batches } = data
  const findings = definitionOf(point).estimate(point, data)

  const realizations = groupBy(harvests, (harvest) => harvest.batches[0].realization).map(
    ([first]) => first,
  )
  if (setup.grainSizeSpread !== undefined) {
    findings.results.grainSizeSpread = average(
      realizations.map((harvest) => harvest.batches[0]),
      realizations.map((harvest) => harvest.setting.grainSizeSpread!),
    )
  }
  const finite = Object.entries(findings.results).filter(([, { value, error }]) =>
    Number.isFinite(value + error),
  )
  const time = sum(batches.map((batch) => batch.time)) / realizations.length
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
