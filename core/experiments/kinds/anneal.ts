import { average, groupBy, sum } from '../../analysis/statistics.ts'
import { LANES, RESOLUTION } from '../../simulation/simulator.ts'
import { vortexDensity } from '../../simulation/snapshot.ts'
import {
  CONFIRMING_HITS,
  GroundStateSearch,
  noFinds,
  type Finds,
} from '../../statics/ground-state/search.ts'
import { sameEnergy } from '../../statics/ground-state/starts.ts'
import { pictureOf } from '../../statics/picture.ts'
import { Solver } from '../../statics/solver/solver.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, PointResult } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import type { Tally } from '../estimating/tally.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import type { Apparatus, LaneOutcome } from '../running/apparatus.ts'
import {
  annealSeconds,
  annealSteps,
  detailsOf,
  landscapeOf,
  seedsOf,
  solverSeconds,
  usualAnnealTime,
} from '../running/at-rest.ts'
import { SNAPSHOT_TIME } from '../running/blocks.ts'

const REPLICAS = 16
/** More time makes a replica's anneals longer, once it has this many rounds of them. */
const MOST_ROUNDS = 4
/** The first release stored no tolerance. Its energies per island were good to this. */
const FIRST_TOLERANCE = 2e-5

/** The lowest state that any replica reaches by annealing. */
export const anneal: ExperimentDefinition = {
  wiring: { drive: 'none' },
  solves: () => true,
  blockTime: () => SNAPSHOT_TIME,
  defaultTime: ({ sampling }, { islands }) =>
    (sampling.replicas ?? REPLICAS) *
    Math.max(500, Math.min(48 * islands, 4800), Math.min(12 * islands, 20_000)),
  defaultReplicas: REPLICAS,
  warmup: () => 0,
  cost: (point, { time }) => annealSeconds(point, time) + solverSeconds(point, 4000),
  bringsNoise: true,
  start,
  estimate,
  better: (earlier, later) => (totalOf(later) <= totalOf(earlier) + 1e-6 ? later : earlier),
}

function totalOf({ results }: PointResult): number {
  return results.energy.value + (results.magneticEnergy?.value ?? 0)
}

interface Progress {
  finds: Finds
  /** Of the replicas that are done. Each has all lanes of the furnace to itself, in turn. */
  outcomes: LaneOutcome[]
}

function start(apparatus: Apparatus): Protocol<Progress> {
  const { task, setup } = apparatus
  const time = task.time / LANES
  const rounds = Math.max(
    1,
    Math.min(Math.floor(time / usualAnnealTime(setup.islands)), MOST_ROUNDS),
  )
  let replica: { solver: Solver; search: GroundStateSearch } | undefined

  function prepare(lane: number): NonNullable<typeof replica> {
    const point = apparatus.pointsAt(0)[lane]
    const solver = new Solver(landscapeOf(apparatus, point))
    const steps = annealSteps(point, time / rounds)
    const hottest = point.conditions.temperature || undefined
    return {
      solver,
      search: new GroundStateSearch(solver, {
        steps,
        rounds,
        hottest,
        seeds: seedsOf(apparatus, point, lane),
      }),
    }
  }

  return {
    version: 2,
    state: { finds: noFinds(), outcomes: [] },
    progress() {
      const { finds, outcomes } = this.state
      return (outcomes.length + 0.99 * (replica?.search.spent(finds) ?? 0)) / task.lanes.length
    },
    advance() {
      const { finds, outcomes } = this.state
      const { solver, search } = (replica ??= prepare(outcomes.length))
      if (search.wants(finds, Infinity)) return search.advance(finds)
      search.release()
      outcomes.push(outcomeOf(apparatus, solver, finds))
      this.state.finds = noFinds()
      replica = undefined
      if (outcomes.length === task.lanes.length) apparatus.finish(0, outcomes, lowestOf)
    },
  }
}

function outcomeOf(
  { task, setup, circuit }: Apparatus,
  { landscape }: Solver,
  finds: Finds,
): LaneOutcome {
  const { energy, magneticEnergy, snapshot } = pictureOf(landscape, finds.minima[0].state)
  const tally: Tally = {
    found: Float64Array.of(energy, vortexDensity(snapshot.vorticity)),
    hits: Float64Array.of(finds.complete ? CONFIRMING_HITS : finds.hits),
    tolerance: Float64Array.of(sameEnergy(landscape) / setup.islands),
    ...(circuit.inductance !== 'none' && { magnetic: Float64Array.of(magneticEnergy) }),
  }
  const details = task.realization === 0 ? { ...tally, ...snapshot } : undefined
  return { stretches: [{ time: task.time, tally }], details }
}

function energyOf({ found, magnetic }: Tally): number {
  return found[0] + (magnetic?.[0] ?? 0)
}

function lowestOf(tallies: Tally[]): Tally {
  return tallies.reduce((lowest, tally) => (energyOf(tally) < energyOf(lowest) ? tally : lowest))
}

function estimate(_: Point, { batches, details }: PointData): Findings {
  const rankings = groupBy(batches, (batch) => batch.realization).map((replicas) =>
    replicas.sort((a, b) => energyOf(a.tally) - energyOf(b.tally)),
  )
  const winners = rankings.map(([lowest]) => lowest)
  const meanOf = (valueOf: (tally: Tally) => number): Estimate =>
    average(
      winners,
      winners.map(({ tally }) => valueOf(tally)),
    )

  const confirmed = rankings.map((ranking) => {
    const [{ tally: lowest }] = ranking
    const level = energyOf(lowest) + (lowest.tolerance?.[0] ?? FIRST_TOLERANCE)
    const hits = ranking
      .filter(({ tally }) => energyOf(tally) < level)
      .map(({ tally }) => tally.hits?.[0] ?? 1)
    return sum(hits) >= CONFIRMING_HITS
  })
  // A state that few anneals found may not be the lowest. The next replicas show by how much.
  const gaps = rankings.map((ranking, i) => {
    const witness = ranking[Math.min(CONFIRMING_HITS, ranking.length) - 1]
    return confirmed[i] ? 0 : energyOf(witness.tally) - energyOf(ranking[0].tally)
  })
  const gap = average(winners, gaps).value
  const widened = ({ value, error }: Estimate): Estimate => ({
    value,
    error: Math.hypot(error, gap, RESOLUTION * value),
  })

  return {
    results: {
      energy: widened(meanOf(({ found }) => found[0])),
      ...(winners[0].tally.magnetic && {
        magneticEnergy: widened(meanOf(({ magnetic }) => magnetic[0])),
      }),
      vortexDensity: meanOf(({ found }) => found[1]),
    },
    warnings: confirmed.every(Boolean)
      ? []
      : [
          'Few anneals reached the lowest energy, so this may not be the ground state. Raise sampling.time to anneal for longer.',
        ],
    details: detailsOf(lowestOf(details)),
  }
}
