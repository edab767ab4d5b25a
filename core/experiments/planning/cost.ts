import { latticeSize } from '../../lattice/build.ts'
import { LANES } from '../../simulation/simulator.ts'
import { nominalStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'

/** Roughly what a task needs per unit of simulated time, from the benchmark's nanoseconds. */
export function secondsPerTime({ lattice, dynamics, experiment, sampling }: Point): number {
  const { islands, junctions } = latticeSize(lattice)
  const plain = lattice.kind === 'square' && !lattice.disorder
  let nanoseconds = 10 + 1.1 * islands + (plain ? 0.6 : 1.1) * junctions
  if (dynamics.model !== 'langevin') {
    nanoseconds += EXPERIMENTS[experiment.kind].solveCost * junctions * 0.4 * Math.log2(islands)
  }
  return (1e-9 * LANES * nanoseconds) / (sampling.dt ?? nominalStep(dynamics))
}
