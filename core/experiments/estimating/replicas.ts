// Replicas may stay in different states, which the stretches of any one of them do not show.
import { groupBy, mean, sum } from '../../analysis/statistics.ts'
import type { Point } from '../../study/point.ts'
import type { ResultKey } from '../../study/quantities.ts'
import type { Results } from '../../study/result.ts'
import { joinContinued, type Findings, type PointData, type TalliedBatch } from './harvest.ts'
import { roundedList } from './tally.ts'

export type Estimator = (point: Point, data: PointData) => Findings

/** With four replicas, chance alone makes them scatter this much more in one case out of seven. */
const TELLING_RATIO = 1.4
/** Replicas are apart if one's results are this many of its own errors from the mean, in the rms. */
const APART = 5
/** Without noise, states are worth a warning if their voltages scatter by this share. */
const WIDE_SCATTER = 0.1
/** A point keeps the results of this many replicas. */
const MOST_SHOWN = 32

/**
 * Short stretches of one replica may not be independent. Nor are replicas without noise, which can
 * follow a slow oscillation in step. So where whole replicas, or the stretches of all replicas
 * together, scatter clearly more than the single stretches imply, the error is theirs.
 */
export function cautiously(estimate: Estimator, point: Point, data: PointData): Findings {
  const findings = estimate(point, data)
  const groupings = point.conditions.temperature > 0 ? [wholeReplicas] : [wholeReplicas, inStep]
  for (const batches of groupings.map((grouping) => grouping(data.batches))) {
    if (batches.length < 2 || batches.length === data.batches.length) continue
    const ofGroups = estimate(point, { ...data, batches }).results
    for (const key of Object.keys(findings.results) as ResultKey[]) {
      const [result, error = 0] = [findings.results[key]!, ofGroups[key]?.error]
      if (error > TELLING_RATIO * result.error) findings.results[key] = { ...result, error }
    }
  }
  return findings
}

/** The first stretches of all replicas as one batch, the second ones as the next, and so on. */
function inStep(batches: TalliedBatch[]): TalliedBatch[] {
  const [{ realization, replica }] = batches
  return joinContinued(batches.map((batch) => ({ ...batch, realization, replica })))
}

export function wholeReplicas(batches: TalliedBatch[]): TalliedBatch[] {
  return joinContinued(
    batches.map((batch) => ({ ...batch, stretch: 0, weight: batch.weight && 1 })),
  )
}

/** Each state counts once, however long the replica that is in it had to be sampled. */
function equallyWeighted(data: PointData): PointData {
  const replicas = groupBy(data.batches, ({ realization, replica }) => `${realization} ${replica}`)
  const batches = replicas.flatMap((stretches) => {
    const total = sum(stretches.map(({ time }) => time))
    return stretches.map((batch) => ({ ...batch, weight: batch.time / total }))
  })
  return { ...data, batches }
}

/** A point's findings, with due regard to the states of its replicas. */
export function overReplicas(estimate: Estimator, point: Point, data: PointData): Findings {
  const isCold = point.conditions.temperature === 0
  const byTime = isCold ? undefined : cautiously(estimate, point, data)
  if (byTime && !byTime.frozen) return byTime
  return describeStates(estimate, point, data, cautiously(estimate, point, equallyWeighted(data)))
}

/** Adds the replicas' own results where they differ, and says that no sample shows their mean. */
function describeStates(
  estimate: Estimator,
  point: Point,
  data: PointData,
  findings: Findings,
): Findings {
  const isCold = point.conditions.temperature === 0
  const [ofFirstRealization] = groupBy(data.batches, (batch) => batch.realization)
  const replicas = groupBy(ofFirstRealization, (batch) => batch.replica)
  if (replicas.length < 2) return findings
  const own = replicas
    .slice(0, MOST_SHOWN)
    .map((batches) => estimate(point, { ...data, batches, details: [] }).results)
  const keys = (Object.keys(findings.results) as ResultKey[]).filter((key) =>
    own.every((results) => Number.isFinite(results[key]?.value)),
  )
  if (isCold && !keys.some((key) => scatterOf(own, key).isClear)) return findings

  const values = keys.map((key) => [key, roundedList(own.map((results) => results[key]!.value))])
  const details = { ...findings.details, replicas: Object.fromEntries(values) }
  const voltage = keys.find((key) => key === 'voltage' || key === 'electricField')
  const scatter = voltage && scatterOf(own, voltage)
  const warnings = [...findings.warnings]
  if (isCold && scatter?.isClear && scatter.relative > WIDE_SCATTER) {
    warnings.push(
      'The replicas stay in different states, whose voltages differ widely. This is their mean, ' +
        'which no single sample shows. The view "Replicas" shows each of them.',
    )
  }
  return { ...findings, warnings, details }
}

function scatterOf(own: Results[], key: ResultKey): { isClear: boolean; relative: number } {
  const rms = (values: number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)))
  const values = own.map((results) => results[key]!.value)
  const centre = mean(values)
  const spread = rms(values.map((value) => value - centre))
  const relative = spread / Math.abs(centre)
  return {
    isClear: relative > 1e-3 && spread > APART * rms(own.map((results) => results[key]!.error)),
    relative,
  }
}
