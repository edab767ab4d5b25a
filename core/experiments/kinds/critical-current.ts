import { average, groupBy } from '../../analysis/statistics.ts'
import { latticeSize } from '../../lattice/build.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import {
  CriticalCurrentSearch,
  noProgress,
  refuseShort,
  type Progress,
} from '../../statics/critical-currents.ts'
import { FEW_LOOPS, LEAST_SHARE, type Effort } from '../../statics/ground-state/search.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate } from '../../study/result.ts'
import type { Findings, PointData, TalliedBatch } from '../estimating/harvest.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import { secondsPerTime } from '../planning/cost.ts'
import { problemSizeOf } from '../planning/problem-size.ts'
import type { Apparatus } from '../running/apparatus.ts'
import {
  annealSeconds,
  annealSteps,
  landscapeOf,
  seedsOf,
  solverSeconds,
  usualAnnealTime,
} from '../running/at-rest.ts'
import { SNAPSHOT_TIME } from '../running/blocks.ts'
import { criterionWarnings, defaultWindow, WINDOWS_PER_SEARCH } from '../running/criterion.ts'
import { VoltageSearch } from '../running/voltage-search.ts'

const REPLICAS = 4
/** Ground states that carry less than this share of the result are worth a warning. */
const MUCH_WEAKER = 0.8

/** The largest current, in each direction, that the annealed network carries without a voltage. */
export const criticalCurrent: ExperimentDefinition = {
  wiring: { drive: 'transport' },
  solves: restsBelow,
  blockTime: () => SNAPSHOT_TIME,
  check: refuseShort,
  defaultTime(point, size) {
    if (restsBelow(point)) return defaultRounds(size.islands) * annealTime(point, size.islands)
    const replicas = point.conditions.temperature === 0 ? 1 : (point.sampling.replicas ?? REPLICAS)
    return replicas * WINDOWS_PER_SEARCH * defaultWindow(point, size)
  },
  defaultReplicas: REPLICAS,
  warmup: (point, _, { islands }) => annealTime(point, islands),
  cost,
  takesAllLanes: true,
  start(apparatus) {
    const effort = effortOf(apparatus)
    return restsBelow(apparatus.pointsAt(0)[0])
      ? staticSearch(apparatus, effort)
      : new VoltageSearch(apparatus, effort)
  },
  estimate,
}

/** Whether the critical current is where rest ends. Otherwise it is where a voltage is reached. */
function restsBelow({ conditions, experiment }: Point): boolean {
  return (
    conditions.temperature === 0 &&
    conditions.acAmplitude === 0 &&
    experiment.criterion === undefined
  )
}

/** The warm-up is one anneal. */
function annealTime({ sampling }: Point, islands: number): number {
  return sampling.warmup ?? usualAnnealTime(islands)
}

/** In a large network, no affordable number of anneals would find the same state twice. */
function defaultRounds(islands: number): number {
  return Math.max(2, Math.min(Math.max(12, islands), 96, Math.floor(12_000 / islands)))
}

/** Anneals are repeated, while they disagree, until they have used up the time of a static search. */
function roundsFor(point: Point, { time, warmup }: { time: number; warmup: number }): number {
  const usual = defaultRounds(latticeSize(point.lattice).islands)
  if (restsBelow(point)) return warmup > 0 ? Math.max(1, Math.round(time / warmup)) : usual
  // Noise lets each replica find its own state, and their scatter is in the error.
  return point.conditions.temperature > 0 ? Math.ceil(usual / 8) : usual
}

function effortOf(apparatus: Apparatus): Effort {
  const { task } = apparatus
  const [point] = apparatus.pointsAt(0)
  return {
    steps: annealSteps(point, task.warmup),
    rounds: roundsFor(point, task),
    seeds: seedsOf(apparatus, point, 0),
  }
}

function cost(point: Point, times: { time: number; warmup: number }): number {
  const { islands, junctions } = latticeSize(point.lattice)
  const { frustrated } = problemSizeOf(point)
  // The larger the network, the less likely that its anneals agree early.
  const share = Math.min(1, LEAST_SHARE + islands / 1000)
  const rounds = frustrated ? Math.ceil(share * roundsFor(point, times)) : 0
  const anneals = rounds * annealSeconds(point, times.warmup)
  if (!restsBelow(point)) return anneals + times.time * secondsPerTime(point)
  const loops = junctions - islands + 1
  if (loops <= 1 || !frustrated) return solverSeconds(point, 1200)
  if (loops <= FEW_LOOPS) return solverSeconds(point, 1500 * loops)
  return anneals + solverSeconds(point, 3000 * Math.sqrt(islands))
}

function staticSearch(apparatus: Apparatus, effort: Effort): Protocol<Progress> {
  const search = new CriticalCurrentSearch(landscapeOf(apparatus, apparatus.pointsAt(0)[0]), effort)
  return {
    version: 2,
    state: noProgress(),
    progress() {
      return this.state.result ? 1 : 0.8 * search.ground.spent(this.state.finds)
    },
    advance() {
      search.advance(this.state)
      const { result, finds } = this.state
      if (!result) return
      const tally = {
        found: Float64Array.from(result.directions, ({ value }) => value),
        precision: Float64Array.from(result.directions, ({ error }) => error),
        weakest: Float64Array.from(result.directions, ({ weakest }) => weakest),
        stateDependent: Float64Array.of(Number(result.doubtful)),
        ground: Float64Array.of(finds.minima[0].energy),
      }
      apparatus.finish(0, [{ stretches: [{ time: apparatus.task.time, tally }] }])
    },
  }
}

function estimate(point: Point, data: PointData): Findings {
  const batches = groupBy(data.batches, (batch) => batch.realization).flatMap(fromLowestStates)
  const [positive, negative] = [0, 1].map((direction): Estimate => {
    const found = average(
      batches,
      batches.map(({ tally }) => tally.found[direction]),
    )
    // The first release stored a bracket, and noticed an instability late by a thousandth.
    const precisions = batches.map(
      ({ tally }) =>
        tally.precision?.[direction] ??
        Math.hypot(tally.bracket[direction] / 2, 1e-3 * found.value),
    )
    return {
      value: found.value,
      error: Math.hypot(found.error, average(batches, precisions).value, RESOLUTION * found.value),
    }
  })
  const warnings = criterionWarnings(data)
  if (batches.some(({ tally }) => tally.stateDependent[0] > 0)) {
    const key = restsBelow(point) ? 'sampling.time or sampling.warmup' : 'sampling.warmup'
    warnings.push(
      `Few anneals agree on the lowest state, so it may not be the ground state, and another seed may give other critical currents. Raise ${key}.`,
    )
  }
  const shares = batches.flatMap(({ tally: { weakest, found, precision } }) =>
    weakest ? [0, 1].filter((d) => found[d] > precision[d]).map((d) => weakest[d] / found[d]) : [],
  )
  const share = shares.reduce((least, any) => Math.min(least, any), 1)
  if (share < MUCH_WEAKER) {
    warnings.push(
      `Several ground states have the same energy, and this is the most that any of them carries. A sample that has cooled into another carries as little as ${Math.round(100 * share)}% of it.`,
    )
  }
  return { results: { criticalCurrent: positive, negativeCriticalCurrent: negative }, warnings }
}

/** Where an extension has searched again, only the searches that reached the lowest state count. */
function fromLowestStates(batches: TalliedBatch[]): TalliedBatch[] {
  const energyOf = ({ tally }: TalliedBatch): number => tally.ground?.[0] ?? Infinity
  const lowest = Math.min(...batches.map(energyOf))
  return batches.filter((batch) => energyOf(batch) <= lowest + 1e-6 * Math.abs(lowest))
}
