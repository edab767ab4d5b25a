// What a point asks of a machine, from the benchmark and without building it. The seconds are those
// of WebAssembly on the benchmark's reference machine; core/jobs/pace.ts scales them to this one.
import { latticeSize } from '../../lattice/build.ts'
import type { CustomSpec, LatticeSpec } from '../../lattice/spec.ts'
import { factorSize, SymmetricMatrix, type FactorSize } from '../../simulation/factor.ts'
import { eliminationOrder } from '../../simulation/ordering.ts'
import { LANES } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import { countLoops } from '../../study/sweep/circuit-refusals.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { LOOKS_PER_PERIOD } from '../instruments/lock-in.ts'
import { drivePeriod } from '../running/averaging.ts'
import { SHORT_BLOCK, SNAPSHOT_TIME } from '../running/blocks.ts'
import { expectedStep } from './expected-step.ts'

const LOOK_SECONDS = 1.5e-6

/** What it takes before the first step. */
export interface Preparation {
  /** Once for each worker and network: building it, and then factoring its matrix. */
  buildSeconds: number
  factorSeconds: number
  workerBytes: number
  /** For each task. */
  taskSeconds: number
  taskBytes: number
}

/** Of one task that runs alone. */
export function secondsPerStep(point: Point): number {
  const { lattice, experiment } = point
  const { islands, junctions } = latticeSize(lattice)
  const plain = lattice.kind === 'square' && !lattice.disorder
  const solve = 0.4 * EXPERIMENTS[experiment.kind].solveCost * factorsOf(point).entries
  const { L, screening, gap } = point.dynamics
  const branches = (L || screening || gap ? 1.6 * junctions : 0) + 0.09 * denseEntries(point)
  // A large network outgrows the processor's cache, and waits for memory.
  const waiting = 1 + (0.8 * junctions) / (junctions + 3e5)
  const perLane = 10 + 1.1 * islands + (plain ? 0.6 : 1.1) * junctions + solve + branches
  return 1e-9 * LANES * waiting * perLane + LOOK_SECONDS * looksPerStep(point)
}

/** How often the instruments look at the simulator, which is most of the work on a few junctions. */
function looksPerStep(point: Point): number {
  const { experiment, conditions } = point
  const isDense = experiment.trace || EXPERIMENTS[experiment.kind].keeps?.kubo
  const ofDrive = drivePeriod(conditions) / LOOKS_PER_PERIOD || Infinity
  const interval = Math.min(isDense ? SHORT_BLOCK : SNAPSHOT_TIME, ofDrive)
  // A slow network's blocks grow with its step.
  return Math.min(expectedStep(point) / interval, 0.25)
}

/** The same for a unit of simulated time. */
export function secondsPerTime(point: Point): number {
  return secondsPerStep(point) / expectedStep(point)
}

/** How much longer this many tasks take side by side than one alone. */
export function sideBySideCost(tasks: number): number {
  return tasks ** 0.25
}

export function preparationOf(point: Point): Preparation {
  const { islands, junctions } = latticeSize(point.lattice)
  const { entries, operations } = factorsOf(point)
  const ordering = entries > 0 ? 0.1 * Math.log2(islands) : 0
  const dense = denseEntries(point)
  const generating = point.lattice.kind === 'random' ? 2 : 0.8
  return {
    buildSeconds: 1e-6 * junctions * (generating + ordering),
    factorSeconds: 1.5e-9 * operations + 1e-10 * dense ** 1.5 + 2e-7 * dense,
    workerBytes: 6e7 + 600 * junctions + 36 * entries + 12 * dense,
    taskSeconds: 2e-4 + 5e-7 * junctions + 4e-8 * entries + 2e-9 * dense,
    taskBytes: 350 * junctions + 16 * entries + 4 * dense,
  }
}

/** Screening takes the loops' currents to each other, and to the islands. */
function denseEntries(point: Point): number {
  const loops = point.dynamics.screening ? Math.max(0, countLoops(point)) : 0
  return loops * (loops + latticeSize(point.lattice).islands)
}

/** Of all the sparse factors that a step needs. Refuses a network whose factor cannot be held. */
function factorsOf({ lattice, dynamics }: Point): FactorSize {
  if (dynamics.model === 'langevin' || dynamics.screening) return { entries: 0, operations: 0 }
  return lattice.kind === 'custom' ? drawnFactor(lattice) : planarFactor(lattice)
}

/** Nested dissection of the generated lattices keeps within a quarter of these laws. */
function planarFactor(lattice: Exclude<LatticeSpec, CustomSpec>): FactorSize {
  const { islands, junctions } = latticeSize(lattice)
  const periods = Object.values(lattice.boundary).filter((edge) => edge === 'periodic').length
  return {
    entries: (0.66 + 0.11 * periods) * junctions * Math.log2(islands),
    operations: ((1 + 0.75 * periods) * junctions ** 2) / Math.sqrt(islands),
  }
}

const drawnFactors = new WeakMap<CustomSpec['junctions'], FactorSize>()

/** A few long junctions can fill a factor, so a drawn network's is counted. */
function drawnFactor({ islands, junctions }: CustomSpec): FactorSize {
  let size = drawnFactors.get(junctions)
  if (!size) {
    const from = Int32Array.from(junctions, (junction) => junction.from)
    const to = Int32Array.from(junctions, (junction) => junction.to)
    const rank = new Int32Array(islands.length)
    const order = eliminationOrder(islands.length, from, to, { estimate: true })
    order.forEach((island, k) => (rank[island] = k))
    const matrix = new SymmetricMatrix(islands.length)
    from.forEach((island, e) => matrix.addOuterProduct(1, [rank[island], rank[to[e]]], [1, -1]))
    drawnFactors.set(junctions, (size = factorSize(matrix)))
  }
  return size
}
