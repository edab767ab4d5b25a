import { buildLattice } from '../../lattice/build.ts'
import { randomStream, seedWords } from '../../lattice/random-stream.ts'
import { grainSizeSpread } from '../../lattice/voronoi.ts'
import { wireCircuit, type Circuit, type Wiring } from '../../simulation/circuit.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { LANES, Simulator } from '../../simulation/simulator.ts'
import { defaultStep, refuseUnstableStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import { encode } from '../estimating/encoding.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import type { Task } from '../planning/plan.ts'
import { addTallies, type Sample, type Setting, type Tally } from '../estimating/samples.ts'

/** Keys that keep these random streams apart from the lattices' own. */
const NOISE_STREAM = 1001
const START_STREAM = 1002
/** Radians per step that resolve a running junction, and a period of the AC drive. */
const JUNCTION_STEP = 0.5
const DRIVE_STEP = 0.1

/** What one lane found at one point. */
export interface LaneOutcome {
  stretches: { time: number; tally: Tally }[]
  details?: Tally
}

/** A task's simulator, and the place where its protocol hands in what it finds. */
export class Apparatus {
  readonly task: Task
  readonly circuit: Circuit
  readonly blockSteps: number
  readonly setting: Setting
  simulator: Simulator
  finished: { point: number; data: Uint8Array }[] = []

  private readonly experiment: ExperimentDefinition
  /** By lane and leg. */
  private readonly points: Point[][]
  private readonly warnings: string[]
  private leg = 0

  constructor(task: Task, pointAt: (index: number) => Point, experiment: ExperimentDefinition) {
    this.task = task
    this.experiment = experiment
    const known = new Map(task.points.map((index) => [index, pointAt(index)]))
    this.points = task.lanes.map((lane) => lane.points.map((index) => known.get(index)!))
    const [point] = this.points[0]
    this.circuit = circuitFor(point, task.realization, experiment.wiring)

    const { dt, warnings } = chooseStep(this.circuit, [...known.values()])
    const { lattice, terminals, probes } = this.circuit
    this.warnings = warnings
    this.blockSteps = Math.max(1, Math.round(experiment.blockTime(point) / dt))
    this.setting = {
      dt,
      blockTime: this.blockSteps * dt,
      warmup: task.warmup,
      area: lattice.area,
      islands: lattice.x.length,
      slip: (2 * Math.PI) / (terminals ? 1 : lattice.box.y),
      hasTerminals: terminals !== undefined,
      hasProbes: probes !== undefined,
      periodicDirections: Number(lattice.periodic.x) + Number(lattice.periodic.y),
      grainSizeSpread: point.lattice.kind === 'random' ? grainSizeSpread(lattice) : undefined,
    }
    this.simulator = this.buildSimulator(0)
    this.seedLanes()
  }

  get legs(): number {
    return this.points[0].length
  }

  /** The point of each of the four lanes. Spare lanes repeat the first. */
  pointsAt(leg: number): Point[] {
    return Array.from({ length: LANES }, (_, lane) => (this.points[lane] ?? this.points[0])[leg])
  }

  blocksIn(time: number): number {
    return Math.round(time / this.setting.blockTime)
  }

  /** Along a ramp, Q or gradient / T may change. The state then moves to a new simulator. */
  moveTo(leg: number): void {
    const [before, after] = [this.leg, leg].map((at) => {
      const [point] = this.pointsAt(at)
      return JSON.stringify([point.dynamics, relativeGradientOf(point)])
    })
    this.leg = leg
    if (before === after) return
    const state = this.simulator.saveState()
    this.simulator = this.buildSimulator(leg)
    this.simulator.loadState(state)
  }

  /** Turns the outcomes of the task's lanes into one sample for each of their points. */
  finish(leg: number, outcomes: LaneOutcome[], joinDetails = addTallies): void {
    const { lanes, realization } = this.task
    for (const point of new Set(lanes.map((lane) => lane.points[leg]))) {
      const own = [...lanes.keys()].filter((lane) => lanes[lane].points[leg] === point)
      const details = own.map((lane) => outcomes[lane].details).filter((part) => part !== undefined)
      const sample: Sample = {
        setting: this.setting,
        warnings: this.warnings,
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
      this.finished.push({ point, data: encode(sample) })
    }
  }

  private buildSimulator(leg: number): Simulator {
    const [point] = this.pointsAt(leg)
    const heat = this.points.flat().some((any) => this.experiment.needsHeat?.(any, this.circuit))
    return new Simulator(this.circuit, point.dynamics, {
      dt: this.setting.dt,
      heat,
      drivenHeat: heat && this.experiment.wiring.drive === 'transport',
      relativeGradient: relativeGradientOf(point),
      currentSums: point.experiment.maps && this.task.realization === 0,
    })
  }

  private seedLanes(): void {
    const { lanes, realization } = this.task
    this.pointsAt(0).forEach((point, lane) => {
      const replica = (lanes[lane] ?? lanes[0]).replica
      const keys = [point.sampling.seed, point.index, realization, replica, lanes[lane] ? 0 : lane]
      this.simulator.seed(lane, seedWords(NOISE_STREAM, ...keys))
      // Without noise, equal phases could rest for ever on an unstable symmetric state.
      const random = randomStream(START_STREAM, ...keys)
      this.simulator.shiftPhases(lane, () => 1e-3 * (random() - 0.5))
    })
  }
}

export function relativeGradientOf({ conditions }: Point): number {
  return conditions.gradient === 0 ? 0 : conditions.gradient / conditions.temperature
}

let latest: { key: string; circuit: Circuit } | undefined

/** Tasks that follow each other mostly share a network, so the last one is kept. */
export function circuitFor(
  { lattice, sampling }: Point,
  realization: number,
  wiring: Wiring,
): Circuit {
  const key = JSON.stringify([lattice, sampling.seed, realization, wiring])
  if (latest?.key !== key) {
    latest = {
      key,
      circuit: wireCircuit(buildLattice(lattice, sampling.seed, realization), wiring),
    }
  }
  return latest.circuit
}

function chooseStep(circuit: Circuit, points: Point[]): { dt: number; warnings: string[] } {
  let longest = Infinity
  let voltagePerCurrent: number | undefined
  for (const { current, acAmplitude, acFrequency } of points.map((point) => point.conditions)) {
    const drive = Math.abs(current) + Math.abs(acAmplitude)
    if (drive === 0) continue
    voltagePerCurrent ??= normalState(circuit).current.reduce(
      (most, share, e) => Math.max(most, Math.abs(share) * circuit.lattice.r[e]),
      0,
    )
    longest = Math.min(longest, JUNCTION_STEP / (drive * voltagePerCurrent))
    if (acAmplitude !== 0) longest = Math.min(longest, DRIVE_STEP / acFrequency)
  }
  // Far above the critical current the junctions no longer matter, and nor does their resolution.
  longest = Math.max(longest, 1e-3)

  const { dt } = points[0].sampling
  const allDynamics = new Map(points.map(({ dynamics }) => [JSON.stringify(dynamics), dynamics]))
  let advised = Infinity
  for (const dynamics of allDynamics.values()) {
    if (dt !== undefined) refuseUnstableStep(circuit, dynamics, dt)
    advised = Math.min(advised, defaultStep(circuit, dynamics, longest))
  }
  const coarse = dt !== undefined && dt > 2.5 * advised
  const warning = `The time step ${dt} is coarse for this network and drive, and biases the results. The default is ${+advised.toPrecision(3)}.`
  return { dt: dt ?? advised, warnings: coarse ? [warning] : [] }
}
