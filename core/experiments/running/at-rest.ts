/** What the experiments on states at rest share. */
import { latticeSize } from '../../lattice/build.ts'
import { Landscape } from '../../statics/solver/landscape.ts'
import type { Point } from '../../study/point.ts'
import type { PointDetails } from '../../study/result.ts'
import { roundedList, type Tally } from '../estimating/tally.ts'
import { secondsPerTime } from '../planning/cost.ts'
import type { Apparatus } from './apparatus.ts'

/** Unless the study gives a `dt`, an anneal takes a step for each of the paper's. */
const ANNEAL_STEP = 0.04

export function landscapeOf({ circuit }: Apparatus, { dynamics, conditions }: Point): Landscape {
  return new Landscape(circuit, dynamics, conditions.filling)
}

/** The time of one anneal. Many short ones find a ground state sooner than a few long ones. */
export function usualAnnealTime(islands: number): number {
  return Math.max(60, Math.min(3 * islands, 4000))
}

/** The keys of the random numbers of one replica's search. */
export function seedsOf({ task }: Apparatus, point: Point, lane: number): number[] {
  return [point.sampling.seed, point.index, task.realization, task.lanes[lane].replica]
}

export function annealSteps({ sampling }: Point, time: number): number {
  return time / (sampling.dt ?? ANNEAL_STEP)
}

/** Of one anneal of all lanes. The furnace runs RCSJ dynamics, whatever the study's are. */
export function annealSeconds(point: Point, time: number): number {
  const dynamics = { ...point.dynamics, model: 'rcsj', Q: 1, C0: 0 } as const
  const sampling = { ...point.sampling, dt: 1 }
  return annealSteps(point, time) * secondsPerTime({ ...point, dynamics, sampling })
}

/** Roughly what the static solver needs for so many answers of its linear circuit. */
export function solverSeconds({ lattice, dynamics }: Point, answers: number): number {
  const { islands, junctions } = latticeSize(lattice)
  const sparse = answers * (300 + junctions * (40 + 2 * Math.log2(islands)))
  const loops = dynamics.screening ? Math.max(0, junctions - islands) : 0
  const dense = answers * 1.5 * loops ** 2 + 0.2 * loops ** 3 + (loops && 60 * junctions ** 2)
  return 1e-9 * (sparse + dense + 5000 * junctions)
}

export function detailsOf({ phases, current, vorticity, flux }: Tally): PointDetails {
  return {
    state: {
      phases: roundedList(phases),
      current: roundedList(current),
      vorticity: roundedList(vorticity),
      ...(flux && { flux: roundedList(flux) }),
    },
  }
}
