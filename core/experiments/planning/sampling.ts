import { latticeSize } from '../../lattice/build.ts'
import { nominalStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import type { PointResult } from '../../study/result.ts'

export type ResolvedSampling = PointResult['sampling']

/** A search for the critical current takes about this many windows of observation. */
export const WINDOWS_PER_SEARCH = { settling: 48, voltage: 20 }

/** Without noise, a point is one trajectory. Annealing brings its own noise. */
export function isDeterministic({ conditions, experiment }: Point): boolean {
  return conditions.temperature === 0 && experiment.kind !== 'anneal'
}

/** Whether a critical current is judged by the network coming to rest, or else by its voltage. */
export function searchMode(point: Point): keyof typeof WINDOWS_PER_SEARCH {
  const { conditions, experiment } = point
  const rests = conditions.temperature === 0 && conditions.acAmplitude === 0
  return rests && experiment.criterion === undefined ? 'settling' : 'voltage'
}

/** Fills in the defaults. They depend on the study alone, never on the machine. */
export function resolveSampling(point: Point, pointCount: number): ResolvedSampling {
  const { sampling, dynamics, experiment, conditions } = point
  const { islands } = latticeSize(point.lattice)
  // Ringing dies out over Q², and without junction resistors the longest wave takes L² / 4π².
  const relaxation = Math.max(
    dynamics.model === 'rcsj' ? dynamics.Q ** 2 : 0,
    dynamics.model === 'langevin' ? islands / 200 : 0,
  )
  const time = sampling.time ?? defaultTime(point, islands, relaxation)
  const replicas = isDeterministic(point)
    ? 1
    : (sampling.replicas ?? defaultReplicas(point, time, pointCount))

  const least = conditions.filling === 0 ? 200 : 500
  let warmup = Math.max(least, 20 * relaxation, Math.ceil((0.1 * time) / replicas))
  if (experiment.kind === 'critical-current')
    warmup = conditions.filling === 0 ? least : Math.max(warmup, 2000)
  warmup = experiment.kind === 'anneal' ? 0 : (sampling.warmup ?? warmup)
  return { time, warmup, replicas, dt: sampling.dt ?? nominalStep(dynamics) }
}

function defaultTime(point: Point, islands: number, relaxation: number): number {
  const deterministic = isDeterministic(point)
  switch (point.experiment.kind) {
    case 'kubo':
    case 'gradient':
      return 100_000
    case 'equilibrium':
      return 40_000
    case 'current':
      return deterministic ? 2000 : 40_000
    case 'anneal':
      return (
        (point.sampling.replicas ?? 16) *
        Math.max(2000, Math.min(10 * islands, 20_000), 100 * relaxation)
      )
    case 'critical-current': {
      const mode = searchMode(point)
      const window = Math.max(mode === 'settling' ? 200 : 1000, 10 * relaxation)
      return (
        (deterministic ? 1 : (point.sampling.replicas ?? 4)) * WINDOWS_PER_SEARCH[mode] * window
      )
    }
  }
}

/** Each replica needs its own warm-up, and must be long. Four of them make one core's task. */
function defaultReplicas(point: Point, time: number, pointCount: number): number {
  if (point.experiment.kind === 'critical-current') return 4
  if (point.experiment.kind === 'anneal') return 16
  const { realizations } = point.lattice
  if (realizations >= 4) return 4
  const alone = pointCount * realizations < 4
  if (alone && time >= 200_000) return 32
  return time >= 40_000 ? 16 : alone || time >= 10_000 ? 8 : 4
}
