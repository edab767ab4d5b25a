import { average, groupBy } from '../../analysis/statistics.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import { takeSnapshot, vortexDensity } from '../../simulation/snapshot.ts'
import type { Point } from '../../study/point.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import { roundedList, type Tally } from '../estimating/tally.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import type { Apparatus, LaneOutcome } from '../running/apparatus.ts'
import { SNAPSHOT_TIME, type Blocks } from '../running/blocks.ts'
import { meltingTemperature, within } from '../running/warm-up.ts'

/** The share of an anneal that cools. The rest relaxes at the final temperature. */
const COOLING = 0.8
/** Energies per island that differ by less belong to one state. */
export const SAME_ENERGY = 2e-5
const REPLICAS = 16

/** The lowest state that any replica reaches by cooling to T = 0. */
export const anneal: ExperimentDefinition = {
  wiring: { drive: 'none' },
  blockTime: () => SNAPSHOT_TIME,
  defaultTime: ({ sampling }, { islands, relaxation }) =>
    (sampling.replicas ?? REPLICAS) *
    Math.max(2000, Math.min(10 * islands, 20_000), 100 * relaxation),
  defaultReplicas: REPLICAS,
  warmup: () => 0,
  bringsNoise: true,
  start,
  estimate,
  better: (earlier, later) =>
    later.results.energy.value <= earlier.results.energy.value + 1e-6 ? later : earlier,
}

/** Simulates one block of a cooling that takes `blocks` to go from `hot` to `cold`, without current. */
export function* coolOneBlock(
  apparatus: Apparatus,
  block: number,
  blocks: number,
  range: (point: Point) => { hot: number; cold: number },
): Blocks {
  const { simulator, blockSteps } = apparatus
  const points = apparatus.pointsAt(0)
  const cooled = within((block + 1) / blocks, 0, COOLING)
  simulator.setConditions(
    points.map((point) => {
      const { hot, cold } = range(point)
      // The cooling slows down towards the end, because most vortex patterns freeze at low T.
      const temperature = cold + Math.max(0, hot - cold) * (1 - cooled) ** 1.5
      return { ...point.conditions, temperature, current: 0, acAmplitude: 0 }
    }),
  )
  yield { steps: blockSteps }

  // An underdamped network would ring for long, so it is stopped about twice a period.
  const { dynamics } = points[0]
  if (cooled < 1 || dynamics.model !== 'rcsj' || points.some((point) => range(point).cold > 0))
    return
  if (block % Math.max(1, apparatus.blocksIn(3 * dynamics.Q)) === 0) simulator.halt()
}

function start(apparatus: Apparatus): Protocol<{ block: number }> {
  const blocks = Math.max(10, apparatus.blocksIn(apparatus.task.time))
  const melting = meltingTemperature(apparatus.circuit)
  return {
    state: { block: 0 },
    progress() {
      return this.state.block / blocks
    },
    *advance() {
      yield* coolOneBlock(apparatus, this.state.block, blocks, ({ conditions }) => ({
        hot: conditions.temperature || melting,
        cold: 0,
      }))
      if (++this.state.block === blocks) apparatus.finish(0, outcomes(apparatus, blocks), lowestOf)
    },
  }
}

function outcomes({ simulator, task, setup }: Apparatus, blocks: number): LaneOutcome[] {
  simulator.measureEnergy()
  return task.lanes.map((_, lane) => {
    const snapshot = takeSnapshot(simulator, lane)
    const found = Float64Array.of(simulator.energy(lane), vortexDensity(snapshot.vorticity))
    return {
      stretches: [{ time: blocks * setup.blockTime, tally: { found } }],
      details: task.realization === 0 ? { found, ...snapshot } : undefined,
    }
  })
}

function lowestOf(tallies: Tally[]): Tally {
  return tallies.reduce((lowest, tally) => (tally.found[0] < lowest.found[0] ? tally : lowest))
}

function estimate(_: Point, { batches, details }: PointData): Findings {
  const rankings = groupBy(batches, (batch) => batch.realization).map((replicas) =>
    replicas.sort((a, b) => a.tally.found[0] - b.tally.found[0]),
  )
  const winners = rankings.map(([lowest]) => lowest)
  const [energy, density] = [0, 1].map((k) =>
    average(
      winners,
      winners.map(({ tally }) => tally.found[k]),
    ),
  )
  // A state that just one replica found may not be the lowest. The next one shows by how much.
  const gaps = rankings.map(
    ([lowest, next]) => (next ?? lowest).tally.found[0] - lowest.tally.found[0],
  )
  const gap = average(winners, gaps).value
  const confirmed = rankings.every((ranking, i) => ranking.length > 1 && gaps[i] < SAME_ENERGY)

  const { phases, current, vorticity } = lowestOf(details)
  return {
    results: {
      energy: {
        value: energy.value,
        error: Math.hypot(energy.error, gap, RESOLUTION * energy.value),
      },
      vortexDensity: density,
    },
    warnings: confirmed
      ? []
      : [
          'Only one replica reached the lowest energy, so a lower state may exist. Raise sampling.time to cool more slowly.',
        ],
    details: {
      state: {
        phases: roundedList(phases),
        current: roundedList(current),
        vorticity: roundedList(vorticity),
      },
    },
  }
}
