import { latticeSize } from '../../lattice/build.ts'
import type { Circuit } from '../../simulation/circuit.ts'
import { LANES, type Simulator } from '../../simulation/simulator.ts'
import {
  CONFIRMING_HITS,
  GroundStateSearch,
  isConfirmed,
  noFinds,
  type Finds,
  type Minimum,
} from '../../statics/ground-state/search.ts'
import { Landscape } from '../../statics/solver/landscape.ts'
import { Solver } from '../../statics/solver/solver.ts'
import type { Point } from '../../study/point.ts'
import type { Apparatus } from './apparatus.ts'
import { annealSeconds, annealSteps, seedsOf, usualAnnealTime } from './at-rest.ts'
import type { Preparation } from './warm-up.ts'

/** The search may take this many times the warm-up, in at most this many rounds. */
const EFFORT = 10
const MOST_ROUNDS = 24
/** However short the warm-up, there is one anneal of up to this time. */
const LEAST_TIME = 300

interface Progress {
  /** The first lane of the point whose search is under way. */
  lane: number
  finds: Finds
}

function annealsFor(islands: number, warmup: number): { time: number; rounds: number } {
  const budget = Math.max(LEAST_TIME, EFFORT * warmup)
  const time = Math.min(budget, usualAnnealTime(islands))
  return { time, rounds: Math.min(MOST_ROUNDS, Math.floor(budget / time)) }
}

/** At most. The search ends sooner where its anneals agree. */
export function groundStartSeconds(point: Point, warmup: number): number {
  const { time, rounds } = annealsFor(latticeSize(point.lattice).islands, warmup)
  return rounds * annealSeconds(point, time)
}

/** Puts every lane into the ground state of its first point, with the twists free to follow. */
export function groundStart(apparatus: Apparatus): Preparation<Progress> {
  const { task, setup } = apparatus
  const { x, y } = apparatus.circuit.lattice.periodic
  const circuit: Circuit = { ...apparatus.circuit, twists: [x, y] }
  const points = apparatus.pointsAt(0)
  const { time, rounds } = annealsFor(setup.islands, task.warmup)
  let search: GroundStateSearch | undefined

  function searchFor(lane: number): GroundStateSearch {
    const point = points[lane]
    const landscape = new Landscape(circuit, point.dynamics, point.conditions.filling)
    return new GroundStateSearch(new Solver(landscape), {
      steps: annealSteps(point, time),
      rounds,
      seeds: seedsOf(apparatus, point, lane),
      alwaysAnneal: true,
    })
  }

  return {
    initial: { lane: 0, finds: noFinds() },
    advance({ lane, finds }) {
      search ??= searchFor(lane)
      if (search.wants(finds, CONFIRMING_HITS)) {
        search.advance(finds)
        return { lane, finds }
      }
      // Where the lowest state is in doubt, replicas start from several. A point then warns if they
      // stay apart.
      const states = isConfirmed(finds) ? search.lowest(finds) : finds.minima
      search.release()
      search = undefined
      apparatus.simulator.setConditions(points.map((point) => point.conditions))
      points.forEach((point, other) => {
        if (point === points[lane]) load(apparatus.simulator, other, states[other % states.length])
      })
      const next = points.findIndex(
        (point, other) => other > lane && points.indexOf(point) === other,
      )
      return next < 0 ? undefined : { lane: next, finds: noFinds() }
    },
  }
}

function load(simulator: Simulator, lane: number, { saved }: Minimum): void {
  const before = simulator.saveState()
  simulator.loadLanes(saved!.words, Array(LANES).fill(saved!.lane))
  simulator.halt()
  simulator.loadState(
    simulator.saveState().map((word, k) => (k % LANES === lane ? word : before[k])),
  )
}
