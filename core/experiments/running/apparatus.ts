import { grainSizeSpread } from '../../lattice/voronoi.ts'
import type { Circuit, Wiring } from '../../simulation/circuit.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { LANES, Simulator } from '../../simulation/simulator.ts'
import type { Point, Scheme } from '../../study/point.ts'
import { takesCurrent } from '../../study/tables/experiments.ts'
import { encode } from '../estimating/encoding.ts'
import type { EncodedHarvest, Harvest, Setup } from '../estimating/harvest.ts'
import { addTallies, type Tally } from '../estimating/tally.ts'
import { computesHeat } from '../heat.ts'
import type { Task } from '../planning/task.ts'
import { LEAST_BLOCKS, SHORT_BLOCK } from './blocks.ts'
import { circuitWarnings } from './circuit-warnings.ts'
import { builtInOf, circuitFor, relativeGradientOf } from './circuits.ts'
import { seedLanes } from './seeds.ts'
import { chooseStep } from './step.ts'

const WARM_UP_BLOCKS = 50

/** What an experiment asks of its apparatus. */
export interface Hookup {
  wiring: Wiring
  /** Whether the static solver does the point's work, so that no simulator need be built. */
  solves?(point: Point): boolean
  /** The time that its instruments want between two looks at the simulator, or Infinity. */
  blockTime(point: Point, scheme: Scheme): number
}

/** What one lane found at one point. */
export interface LaneOutcome {
  stretches: { time: number; tally: Tally }[]
  details?: Tally
  /** Where it was longer than planned. */
  warmup?: number
  warnings?: string[]
}

/** A task's simulator, and the place where its protocol hands in what it finds. */
export class Apparatus {
  readonly task: Task
  readonly circuit: Circuit
  /** Each once, whatever its lane and leg. */
  readonly allPoints: Point[]
  readonly blockSteps: number
  readonly setup: Setup
  /** Absent where the experiment `solves` its point. */
  built?: Simulator
  finished: EncodedHarvest[] = []

  private readonly hookup: Hookup
  /** By lane and leg. */
  private readonly points: Point[][]
  private readonly warnings: string[]
  private leg = 0

  constructor(task: Task, pointAt: (index: number) => Point, hookup: Hookup) {
    this.task = task
    this.hookup = hookup
    const known = new Map(task.points.map((index) => [index, pointAt(index)]))
    this.points = task.lanes.map((lane) => lane.points.map((index) => known.get(index)!))
    this.allPoints = [...known.values()]
    const [point] = this.allPoints
    this.circuit = circuitFor(point, task.realization, hookup.wiring)

    const { scheme = 'paper' } = task
    const { dt, blockSteps, warnings } = chooseStep(this.circuit, this.allPoints, scheme, {
      wanted: this.allPoints.reduce(
        (least, any) => Math.min(least, hookup.blockTime(any, scheme)),
        Infinity,
      ),
      longest: longestBlock(task),
    })
    this.warnings = warnings
    this.blockSteps = blockSteps
    this.setup = {
      dt,
      scheme,
      blockTime: this.blockSteps * dt,
      warmup: task.warmup,
      ...describeNetwork(this.circuit, point),
      ...(point.sampling.precision &&
        takesCurrent(point.experiment.kind) && {
          normalResistance: normalState(this.circuit).resistance,
        }),
      ...(task.precision && { limit: task.precision.limit }),
    }
    if (hookup.solves?.(point)) return
    this.built = this.buildSimulator(0)
    seedLanes(this.built, task, this.pointsAt(0))
  }

  get simulator(): Simulator {
    return this.built!
  }

  get legs(): number {
    return this.points[0].length
  }

  /** The point of each of the simulator's lanes. Spare lanes repeat the first. */
  pointsAt(leg: number): Point[] {
    return Array.from({ length: LANES }, (_, lane) => (this.points[lane] ?? this.points[0])[leg])
  }

  blocksIn(time: number): number {
    return Math.round(time / this.setup.blockTime)
  }

  /** Along a ramp, Q or gradient / T may change. The state then moves to a new simulator. */
  moveTo(leg: number): void {
    if (leg === this.leg) return
    const [before, after] = [this.leg, leg].map((at) => builtInOf(this.points[0][at]))
    this.leg = leg
    if (before === after) return
    const state = this.simulator.saveState()
    this.simulator.release()
    this.built = this.buildSimulator(leg)
    this.simulator.loadState(state)
  }

  /** Turns the outcomes of the task's lanes into one harvest for each of their points. */
  finish(leg: number, outcomes: LaneOutcome[], joinDetails = addTallies): void {
    const { lanes, realization } = this.task
    for (const point of new Set(lanes.map((lane) => lane.points[leg]))) {
      const own = [...lanes.keys()].filter((lane) => lanes[lane].points[leg] === point)
      const details = own.map((lane) => outcomes[lane].details).filter((part) => part !== undefined)
      const ofCircuit = circuitWarnings(this.circuit, this.points[own[0]][leg])
      const harvest: Harvest = {
        setting: { ...this.setup, warmup: outcomes[own[0]].warmup ?? this.setup.warmup },
        warnings: [...this.warnings, ...ofCircuit, ...(outcomes[own[0]].warnings ?? [])],
        batches: own.flatMap((lane) =>
          outcomes[lane].stretches.map((part, stretch) => ({
            realization,
            replica: lanes[lane].replica,
            stretch,
            ...part,
          })),
        ),
        details: details.length > 0 ? joinDetails(details) : undefined,
      }
      this.finished.push({ point, data: encode(harvest) })
    }
  }

  private buildSimulator(leg: number): Simulator {
    const [point] = this.pointsAt(leg)
    const heat = this.allPoints.some(computesHeat)
    return new Simulator(this.circuit, point.dynamics, {
      dt: this.setup.dt,
      scheme: this.setup.scheme,
      heat,
      drivenHeat: heat && this.hookup.wiring.drive === 'transport',
      relativeGradient: relativeGradientOf(point),
      loggedSteps: point.experiment.spectrum ? this.blockSteps : 0,
      currentSums: point.experiment.maps && this.task.realization === 0,
    })
  }
}

/** A stretch needs several blocks, and a warm-up enough of them to raise the drive smoothly. */
function longestBlock({ time, stretches, warmup }: Task): number {
  const forWarmUp = warmup > 0 ? Math.max(SHORT_BLOCK, warmup / WARM_UP_BLOCKS) : Infinity
  return Math.min(time / stretches / LEAST_BLOCKS, forWarmUp)
}

function describeNetwork(
  { lattice, terminals, probes }: Circuit,
  point: Point,
): Omit<Setup, 'dt' | 'blockTime' | 'warmup'> {
  return {
    area: lattice.area,
    islands: lattice.x.length,
    slip: (2 * Math.PI) / (terminals ? 1 : lattice.box.y),
    hasTerminals: terminals !== undefined,
    hasProbes: probes !== undefined,
    periodicDirections: Number(lattice.periodic.x) + Number(lattice.periodic.y),
    grainSizeSpread: point.lattice.kind === 'random' ? grainSizeSpread(lattice) : undefined,
  }
}
