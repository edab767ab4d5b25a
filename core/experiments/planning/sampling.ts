import { latticeSize } from '../../lattice/build.ts'
import { nominalStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import type { PointResult } from '../../study/result.ts'
import { definitionOf } from '../registry.ts'

export type ResolvedSampling = PointResult['sampling']

/** Without noise, all replicas of a point would be the same trajectory. */
export function isDeterministic(point: Point): boolean {
  return point.conditions.temperature === 0 && !definitionOf(point).bringsNoise
}

/** Fills in the defaults. They depend on the study alone, never on the machine. */
export function resolveSampling(point: Point, pointCount: number): ResolvedSampling {
  const { sampling, dynamics, conditions } = point
  const definition = definitionOf(point)
  const { islands } = latticeSize(point.lattice)
  // Ringing dies out over Q², and without junction resistors the longest wave takes L² / 4π².
  const relaxation = Math.max(
    dynamics.model === 'rcsj' ? dynamics.Q ** 2 : 0,
    dynamics.model === 'langevin' ? islands / 200 : 0,
  )
  const time = sampling.time ?? definition.defaultTime(point, { islands, relaxation })
  const replicas = isDeterministic(point)
    ? 1
    : (sampling.replicas ?? definition.defaultReplicas ?? replicasFor(point, time, pointCount))

  const least = conditions.filling === 0 ? 200 : 500
  const usual =
    sampling.warmup ?? Math.max(least, 20 * relaxation, Math.ceil((0.1 * time) / replicas))
  const warmup = definition.warmup?.(point, usual) ?? usual
  return { time, warmup, replicas, dt: sampling.dt ?? nominalStep(dynamics) }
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
  return time >= 40_000 ? 16 : alone || time >= 10_000 ? 8 : 4
}
