import { latticeSize } from '../../lattice/build.ts'
import { LANES } from '../../simulation/simulator.ts'
import { ringingTime, slowestTime } from '../../simulation/time-scales.ts'
import { paperStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import type { PointResult } from '../../study/result.ts'
import { EXPERIMENTS, takesCurrent } from '../../study/tables/experiments.ts'
import { schemeOf } from '../heat.ts'
import { definitionOf } from '../registry.ts'
import { drivePeriod, leastStretch } from '../running/averaging.ts'
import { admitsVortices } from '../running/warm-up.ts'
import { driveOnWeakest, expectedStep } from './expected-step.ts'
import { longestDefaultTime, patchOf, problemSizeOf, type ProblemSize } from './problem-size.ts'

/** With a precision, `time` is the least that a point takes, and `limit` the most. */
export type ResolvedSampling = PointResult['sampling'] & { limit?: number }

/** Errors want at least this many batches. With fewer replicas, each is cut into stretches. */
const LEAST_BATCHES = 8
/** Without `sampling.time`, a precision is pursued for this many times the default time. */
const PATIENCE = 25
/** And for at least this share of it, unless the experiment has its own. */
const LEAST_SHARE = 0.1

/** Below this step, the default times shrink with it, unless they take few junction-steps anyway. */
const SHORT_STEP = 0.005
const FEW_JUNCTION_STEPS = 1.2e9
/** Default times shrink no further than this, in units of the network's slowest time, or of its ringing. */
const LEAST = { timeFactor: 0.05, warmupFactor: 0.5, ringings: 200 }

/** Below this share of its critical current, a network without frustration has just one state. */
const GENTLE_DRIVE = 0.1

/** In junction-steps. Without noise, a point takes fewer replicas if each needs more than this. */
const COSTLY_REPLICA = 3e6

/** Without noise, replicas differ only in the state in which they end, and each takes all the time. */
export function isDeterministic(point: Point): boolean {
  return point.conditions.temperature === 0 && !definitionOf(point).bringsNoise
}

/**
 * Fills in the defaults, which depend on the study alone and never on the machine. Even a given
 * time grows where it would not hold whole periods of the AC drive.
 */
export function resolveSampling(point: Point, pointCount: number): ResolvedSampling {
  const { sampling, conditions } = point
  const definition = definitionOf(point)
  const size = problemSizeOf(point)
  const dt = expectedStep(point)
  const fullTime = definition.defaultTime(point, size)
  const economy = economyFor(point, dt, fullTime)
  const usualTime = economy.time * fullTime
  const wanted = sampling.precision
    ? Math.min(usualTime * (definition.leastShare ?? LEAST_SHARE), sampling.time ?? Infinity)
    : (sampling.time ?? usualTime)
  const replicas = isDeterministic(point)
    ? replicasWithoutNoise(point, size, wanted / dt)
    : (sampling.replicas ??
      definition.defaultReplicas ??
      replicasFor(point, wanted / size.slowness, pointCount))
  const copies = isDeterministic(point) ? replicas : 1
  const time = Math.max(
    copies * wanted,
    replicas * stretchesFor(point, replicas) * leastStretch(conditions),
  )

  const usual =
    sampling.warmup ??
    Math.max(
      (admitsVortices(point) ? 500 : 200) * size.slowness * economy.warmup,
      20 * size.relaxation,
      Math.ceil((0.1 * time) / replicas),
      // A whole period remains when the drive has risen, which it does later after a cooling.
      Math.ceil((size.frustrated ? 4 : 2) * drivePeriod(conditions)),
    )
  const warmup = definition.warmup?.(point, usual, size) ?? usual
  const resolved = { time, warmup, replicas, dt, scheme: schemeOf(point) }
  if (!sampling.precision) return resolved
  const affordable = Math.max(usualTime, replicas * longestDefaultTime(point.lattice))
  // A step below the paper's makes the default time costly already.
  const patience = Math.max(1, PATIENCE * Math.min(1, dt / paperStep(point.dynamics)))
  const limit = sampling.time ?? Math.min(patience * usualTime, affordable)
  // Several states bring slow beats, which a time far below the warm-up would take for a constant.
  const least = Math.max(time, copies > 1 ? copies * Math.min(warmup / 2, limit) : 0)
  return { ...resolved, time: least, limit: Math.max(least, copies * limit) }
}

/**
 * The factors on the default times where a fast drive, or the noise at a gap, needs a very short
 * step. They are powers of two, so that most points of a sweep keep equal times.
 */
function economyFor(point: Point, dt: number, time: number): { time: number; warmup: number } {
  const { lattice, dynamics, conditions, experiment, sampling } = point
  const mayShrink = EXPERIMENTS[experiment.kind].precision && sampling.dt === undefined
  if (dt >= SHORT_STEP || !mayShrink) return { time: 1, warmup: 1 }
  // The lock-in looks every few steps, which costs as much as many junctions do.
  const [overhead, fullStep] =
    conditions.acAmplitude === 0 ? [8, SHORT_STEP] : [600, 4 * SHORT_STEP]
  const junctionSteps = ((latticeSize(lattice).junctions + overhead) * time) / dt
  const wanted = Math.max(dt / fullStep, FEW_JUNCTION_STEPS / junctionSteps)
  const patch = patchOf(point)
  const slowest = slowestTime(patch, dynamics, conditions)
  const factor = (least: number): number =>
    2 ** Math.min(0, Math.ceil(Math.log2(Math.max(wanted, least))))
  // The warm-up covers the ringing anyway.
  const forRinging = (LEAST.ringings * ringingTime(patch, dynamics)) / time
  return {
    time: factor(Math.max(LEAST.timeFactor * slowest, forRinging)),
    warmup: factor(LEAST.warmupFactor * slowest),
  }
}

/**
 * A network with several states takes enough replicas to meet those that matter. A large one has so
 * many that any two replicas differ, and a handful of junctions has few.
 */
function replicasWithoutNoise(point: Point, size: ProblemSize, steps: number): number {
  const { sampling, lattice, experiment, ramp } = point
  const { solves, takesAllLanes } = definitionOf(point)
  const isGentle = takesCurrent(experiment.kind) && !ramp && driveOnWeakest(point) < GENTLE_DRIVE
  if (!size.multistable || (isGentle && !size.frustrated) || solves?.(point)) return 1
  const { junctions } = latticeSize(lattice)
  // A search that takes all lanes costs as much as four trajectories.
  const work = steps * junctions * (takesAllLanes ? LANES : 1) * Math.min(4, lattice.realizations)
  const affordable = work > 3 * COSTLY_REPLICA ? 4 : work > COSTLY_REPLICA ? 8 : 16
  return sampling.replicas ?? Math.min(affordable, size.islands > 256 ? 4 : junctions <= 4 ? 8 : 16)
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
