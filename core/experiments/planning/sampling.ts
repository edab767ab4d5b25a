import { LANES } from '../../simulation/simulator.ts'
import { nominalStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import type { PointResult } from '../../study/result.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { definitionOf } from '../registry.ts'
import { drivePeriod, leastStretch } from '../running/averaging.ts'
import { longestDefaultTime, problemSizeOf } from './problem-size.ts'

/** With a precision, `time` is the least that a point takes, and `limit` the most. */
export type ResolvedSampling = PointResult['sampling'] & { limit?: number }

/** Errors want at least this many batches. With fewer replicas, each is cut into stretches. */
const LEAST_BATCHES = 8
/** Without `sampling.time`, a precision is pursued for this many times the default time. */
const PATIENCE = 25
/** And for at least this share of it, unless the experiment has its own. */
const LEAST_SHARE = 0.1

/** Without noise, all replicas of a point would be the same trajectory. */
export function isDeterministic(point: Point): boolean {
  return point.conditions.temperature === 0 && !definitionOf(point).bringsNoise
}

/**
 * Fills in the defaults, which depend on the study alone and never on the machine. Even a given
 * time grows where it would not hold whole periods of the AC drive.
 */
export function resolveSampling(point: Point, pointCount: number): ResolvedSampling {
  const { sampling, dynamics, conditions } = point
  const definition = definitionOf(point)
  const size = problemSizeOf(point)
  const usualTime = definition.defaultTime(point, size)
  const wanted = sampling.precision
    ? Math.min(usualTime * (definition.leastShare ?? LEAST_SHARE), sampling.time ?? Infinity)
    : (sampling.time ?? usualTime)
  const replicas = isDeterministic(point)
    ? 1
    : (sampling.replicas ??
      definition.defaultReplicas ??
      replicasFor(point, wanted / size.slowness, pointCount))
  const time = Math.max(wanted, replicas * stretchesFor(point, replicas) * leastStretch(conditions))

  const usual =
    sampling.warmup ??
    Math.max(
      (conditions.filling === 0 ? 200 : 500) * size.slowness,
      20 * size.relaxation,
      Math.ceil((0.1 * time) / replicas),
      // A whole period remains when the drive has risen, which it does later after a cooling.
      Math.ceil((size.frustrated ? 4 : 2) * drivePeriod(conditions)),
    )
  const warmup = definition.warmup?.(point, usual, size) ?? usual
  const resolved = { time, warmup, replicas, dt: sampling.dt ?? nominalStep(dynamics) }
  if (!sampling.precision) return resolved
  const affordable = Math.max(usualTime, replicas * longestDefaultTime(point.lattice))
  const limit = sampling.time ?? Math.min(PATIENCE * usualTime, affordable)
  return { ...resolved, limit: Math.max(time, limit) }
}

/**
 * How many times its least time a point is expected to take for its precision. Most take their pilot
 * and little more, but the usual share of the range is chosen to take about the default time.
 */
export function expectedMultiple({ sampling, experiment }: Point): number {
  const share = Object.values(sampling.precision!)[0]?.ofRange
  const usual = EXPERIMENTS[experiment.kind].precision!.usualPercent / 100
  return Math.max(3, share ? (usual / share) ** 2 / LEAST_SHARE : 0)
}

export function stretchesFor(point: Point, replicas: number): number {
  if (isDeterministic(point)) return LEAST_BATCHES
  // Each task judges its own error then.
  if (point.sampling.precision) return Math.ceil((2 * LEAST_BATCHES) / Math.min(replicas, LANES))
  const trajectories = replicas * point.lattice.realizations
  return trajectories >= LEAST_BATCHES ? 1 : Math.ceil((2 * LEAST_BATCHES) / trajectories)
}

/**
 * More replicas keep more cores busy, four to a core. But each needs its own warm-up and must be
 * long, so there are many only if the time is long or the study has little else to run.
 */
function replicasFor(point: Point, time: number, pointCount: number): number {
  const { realizations } = point.lattice
  if (realizations >= 4) return 4
  const alone = pointCount * realizations < 4
  if (alone && time >= 200_000) return 32
  // One task sees a point's whole error, and so can stop at just the right time.
  if (point.sampling.precision && !alone) return LANES
  return time >= 40_000 ? 16 : alone || time >= 10_000 ? 8 : 4
}
