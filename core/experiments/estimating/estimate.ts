import { average, groupBy, sum } from '../../analysis/statistics.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, PointResult } from '../../study/result.ts'
import { decode, encode } from './encoding.ts'
import { EXPERIMENTS } from '../registry.ts'
import { joinBatches, type Sample, type Summary } from './samples.ts'

/** A point's results, in reduced units, from the samples of all its tasks in their order. */
export function estimatePoint(point: Point, encoded: Uint8Array[]): PointResult {
  const parts = encoded.map((bytes) => decode<Sample | Summary>(bytes))
  const samples = parts.filter((part) => 'batches' in part)
  const summaries = parts.filter((part) => 'summary' in part).map((part) => restore(point, part))
  const fresh = samples.length > 0 ? [estimateSamples(point, samples)] : []
  return [...summaries, ...fresh].reduce((earlier, later) => combine(point, earlier, later))
}

/** One small sample that keeps the estimates, so that fresh replicas can still be added to them. */
export function compactSamples(point: Point, encoded: Uint8Array[]): Uint8Array {
  const { results, sampling } = estimatePoint(point, encoded)
  const pairs = Object.entries(results).map(([key, { value, error }]) => [
    key,
    [+value.toPrecision(8), +error.toPrecision(4)],
  ])
  return encode({ summary: { sampling, results: Object.fromEntries(pairs) } } satisfies Summary)
}

function estimateSamples(point: Point, samples: Sample[]): PointResult {
  const batches = joinBatches(samples)
  const { setting } = samples[0]
  const details = samples.map((sample) => sample.details).filter((part) => part !== undefined)
  const findings = EXPERIMENTS[point.experiment.kind].estimate(point, { setting, batches, details })

  const realizations = groupBy(samples, (sample) => sample.batches[0].realization).map(
    ([first]) => first,
  )
  if (setting.grainSizeSpread !== undefined) {
    findings.results.grainSizeSpread = average(
      realizations.map((sample) => sample.batches[0]),
      realizations.map((sample) => sample.setting.grainSizeSpread!),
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
        ...samples.flatMap((sample) => sample.warnings),
        ...findings.warnings,
      ]),
    ],
    results: Object.fromEntries(finite),
    sampling: {
      time: +time.toPrecision(8),
      warmup: setting.warmup,
      replicas: new Set(batches.map((batch) => batch.replica)).size,
      dt: samples.reduce((least, sample) => Math.min(least, sample.setting.dt), Infinity),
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
  if (point.experiment.kind === 'anneal') {
    return {
      ...(later.results.energy.value <= earlier.results.energy.value + 1e-6 ? later : earlier),
      sampling,
    }
  }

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
