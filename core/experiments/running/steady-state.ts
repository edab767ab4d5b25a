import type { Point } from '../../study/point.ts'
import { precisionWarnings } from '../estimating/precision.ts'
import { overReplicas, type Estimator } from '../estimating/replicas.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import { energy } from '../instruments/energy.ts'
import type { Instrument, Look } from '../instruments/instrument.ts'
import { maps } from '../instruments/maps.ts'
import { readouts } from '../instruments/readouts.ts'
import { trace } from '../instruments/trace.ts'
import type { Apparatus } from './apparatus.ts'
import { blockWeights, leastStretch } from './averaging.ts'
import { LEAST_BLOCKS, type Blocks } from './blocks.ts'
import { blankRecord, endRound, type LaneRecord } from './lane-records.ts'
import { snapshotsFor, type Snapshots } from './snapshots.ts'
import { gentleWarmUp, type WarmUp } from './warm-up.ts'

/** An experiment that lets the network settle, and then reads its own and the usual instruments. */
export function steadyState(
  own: Instrument[],
  warmUpOf: (apparatus: Apparatus) => WarmUp = gentleWarmUp,
): Pick<ExperimentDefinition, 'start' | 'estimate'> {
  const instruments = [...own, readouts, energy, maps, trace]
  const estimate: Estimator = (point, data) => {
    const parts = instruments.map((instrument) => instrument.estimate?.(point, data) ?? {})
    return {
      results: Object.assign({}, ...parts.map((part) => part.results)),
      warnings: parts.flatMap((part) => part.warnings ?? []),
      details: Object.assign({}, ...parts.map((part) => part.details)),
      tooShort: parts.some((part) => part.tooShort),
      frozen: parts.some((part) => part.frozen),
    }
  }
  return {
    start: (apparatus) => new SteadyState(apparatus, instruments, warmUpOf(apparatus), estimate),
    estimate(point, data) {
      const findings = overReplicas(estimate, point, data)
      if (point.sampling.precision)
        findings.warnings.push(...precisionWarnings(point, findings.results, data))
      return findings
    },
  }
}

interface State {
  leg: number
  /** The next block of this leg. Sampling starts at 0, so the warm-up's blocks are negative. */
  block: number
  /** The rounds of sampling that this leg has had. */
  rounds: number
  /** The length of a stretch in the present round. */
  stretchBlocks: number
  /** Present until the warm-up's preparation is done. */
  preparing?: unknown
  /** Present until the instruments' trial is over. */
  trial?: { progress?: unknown }
  lanes: LaneRecord[]
}

/** What holds while the simulator is at the conditions of one leg. */
interface Sampling {
  points: Point[]
  instruments: Instrument[]
  weights: ((block: number) => number)[]
  snapshots: Snapshots
}

/** Warms up and then samples, at each point of a ramp or at just one. */
class SteadyState implements Protocol<State> {
  readonly version = 2
  state: State
  private readonly apparatus: Apparatus
  private readonly instruments: Instrument[]
  private readonly warmUp: WarmUp
  private readonly estimate: Estimator
  private readonly warmupBlocks: number
  /** Of a stretch. */
  private readonly leastBlocks: number
  private sampling: Sampling | undefined

  constructor(
    apparatus: Apparatus,
    instruments: Instrument[],
    warmUp: WarmUp,
    estimate: Estimator,
  ) {
    const { task, setup } = apparatus
    this.apparatus = apparatus
    this.instruments = instruments
    this.warmUp = warmUp
    this.estimate = estimate
    this.warmupBlocks = apparatus.blocksIn(task.warmup)
    this.leastBlocks = apparatus.allPoints.reduce(
      (most, { conditions }) =>
        Math.max(most, Math.floor(leastStretch(conditions, setup.dt) / setup.blockTime) + 1),
      LEAST_BLOCKS,
    )
    const trial = task.continues === undefined ? {} : undefined
    this.state = { ...this.startOf(0, []), preparing: warmUp.preparation?.initial, trial }
  }

  continueFrom({ lanes }: State): void {
    this.state = this.startOf(0, lanes)
  }

  progress(): number {
    const { leg, block, rounds, stretchBlocks } = this.state
    const { task, legs } = this.apparatus
    const blocks = stretchBlocks * task.stretches
    const first = task.precision ? 0.5 : 1
    if (rounds === 0)
      return (leg + (first * (this.warmupBlocks + block)) / (this.warmupBlocks + blocks)) / legs
    // Nobody knows how many rounds there will be, so each covers most of what is left.
    const left = (1 - first) * 0.1 ** (rounds - 1) * (1 - (0.9 * block) / blocks)
    return (leg + 1 - Math.max(left, 1e-6)) / legs
  }

  *advance(): Blocks {
    const { apparatus, warmUp } = this
    const { leg, block, lanes, preparing, trial } = this.state
    if (preparing) {
      this.state.preparing = warmUp.preparation!.advance(preparing)
      return
    }
    const memories = block <= 0 ? lanes.map((lane) => lane.memory) : []
    if (block === 0 && trial) {
      const trying = this.instrumentsAt(0).find((instrument) => instrument.trial)
      const progress = trying && (yield* trying.trial!(apparatus, memories, trial.progress))
      this.state.trial = progress ? { progress } : undefined
      return
    }
    if (block < 0) {
      const fraction = 1 + block / this.warmupBlocks
      apparatus.moveTo(leg)
      apparatus.simulator.setConditions(warmUp.conditions(leg, fraction))
      yield { steps: apparatus.blockSteps, energy: warmUp.afterBlock !== undefined }
      warmUp.afterBlock?.(leg, [fraction, 1 + (block + 1) / this.warmupBlocks], memories)
    } else {
      const sampling = (this.sampling ??= this.beginSampling())
      const { every, energies } = sampling.snapshots
      const snapshot = (block % this.state.stretchBlocks) % every === 0
      yield { steps: apparatus.blockSteps, energy: snapshot, energies }
      this.record(sampling, snapshot)
    }
    if (++this.state.block === this.state.stretchBlocks * apparatus.task.stretches)
      this.endSampling()
  }

  private stretchBlocksFor(time: number): number {
    const { apparatus } = this
    return Math.max(this.leastBlocks, apparatus.blocksIn(time / apparatus.task.stretches))
  }

  /** Each lane keeps its memory from `before`. */
  private startOf(leg: number, before: LaneRecord[]): State {
    const { task } = this.apparatus
    const isPilot = task.precision !== undefined
    return {
      leg,
      block: -this.warmupBlocks,
      rounds: 0,
      stretchBlocks: this.stretchBlocksFor(isPilot ? task.time / 2 : task.time),
      lanes: task.lanes.map((_, lane) => ({
        ...blankRecord(task, before[lane]?.memory ?? {}),
        isPilot,
      })),
    }
  }

  private beginSampling(): Sampling {
    const { apparatus } = this
    apparatus.moveTo(this.state.leg)
    const points = apparatus.pointsAt(this.state.leg)
    apparatus.simulator.setConditions(points.map((point) => point.conditions))
    const instruments = this.instrumentsAt(this.state.leg)
    for (const instrument of instruments) instrument.begin?.(apparatus)
    const weights = points.map(({ conditions }) =>
      blockWeights(conditions, apparatus.setup, this.state.stretchBlocks),
    )
    const snapshots = snapshotsFor(apparatus, points, this.state.stretchBlocks)
    return { points, instruments, weights, snapshots }
  }

  private instrumentsAt(leg: number): Instrument[] {
    const points = this.apparatus.pointsAt(leg)
    return this.instruments.filter((instrument) =>
      points.some((point) => instrument.wanted?.(point, this.apparatus) ?? true),
    )
  }

  private record({ points, instruments, weights }: Sampling, snapshot: boolean): void {
    const { apparatus } = this
    const { block, stretchBlocks } = this.state
    const stretch = Math.floor(block / stretchBlocks)
    const lanes = this.state.lanes.map(({ tallies, memory, details }, lane) => ({
      point: points[lane],
      weight: weights[lane](block),
      tally: tallies[stretch],
      memory,
      details,
    }))
    const look: Look = { apparatus, block, blocks: stretchBlocks * apparatus.task.stretches, lanes }
    for (const instrument of instruments) instrument.afterBlock?.(look)
    if (snapshot) for (const instrument of instruments) instrument.atSnapshot?.(look)
  }

  private endSampling(): void {
    const { apparatus, estimate } = this
    const { leg, rounds, stretchBlocks } = this.state
    const { instruments } = this.sampling!
    const time = stretchBlocks * apparatus.setup.blockTime
    const round = { apparatus, leg, time, instruments, estimate }
    const { lanes, nextTime } = endRound(round, this.state.lanes)
    this.sampling = undefined
    if (nextTime === undefined) {
      apparatus.finish(
        leg,
        lanes.map((lane) => lane.outcome!),
      )
      this.state = this.startOf(leg + 1, lanes)
    } else {
      const blocks = this.stretchBlocksFor(nextTime)
      this.state = { leg, block: 0, rounds: rounds + 1, stretchBlocks: blocks, lanes }
    }
  }
}
