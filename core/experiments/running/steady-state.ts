import type { Point } from '../../study/point.ts'
import type { Findings } from '../estimating/harvest.ts'
import type { Tally } from '../estimating/tally.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import { energy } from '../instruments/energy.ts'
import type { Instrument, Look, Recording } from '../instruments/instrument.ts'
import { maps } from '../instruments/maps.ts'
import { readouts } from '../instruments/readouts.ts'
import { trace } from '../instruments/trace.ts'
import { longestDefaultTime } from '../planning/problem-size.ts'
import type { Apparatus, LaneOutcome } from './apparatus.ts'
import { blockWeights, leastStretch } from './averaging.ts'
import { SNAPSHOT_TIME, type Blocks } from './blocks.ts'
import { gentleWarmUp, type WarmUp } from './warm-up.ts'
import { shortWarmUpWarnings } from './warm-up-warnings.ts'

/** A stretch has at least this many blocks. */
const LEAST_BLOCKS = 16
/** Sampling that proves too short is done again, this many times as long. */
const GROWTH = 4

/** An experiment that lets the network settle, and then reads its own and the usual instruments. */
export function steadyState(
  own: Instrument[],
  warmUpOf: (apparatus: Apparatus) => WarmUp = gentleWarmUp,
): Pick<ExperimentDefinition, 'start' | 'estimate'> {
  const instruments = [...own, readouts, energy, maps, trace]
  return {
    start: (apparatus) => new SteadyState(apparatus, instruments, warmUpOf(apparatus)),
    estimate(point, data): Findings {
      const parts = instruments.map((instrument) => instrument.estimate?.(point, data) ?? {})
      return {
        results: Object.assign({}, ...parts.map((part) => part.results)),
        warnings: parts.flatMap((part) => part.warnings ?? []),
        details: Object.assign({}, ...parts.map((part) => part.details)),
      }
    },
  }
}

interface LaneRecord {
  /** One for each stretch. */
  tallies: Tally[]
  memory: Tally
  details: Tally
  /** Set once the lane has sampled this leg for long enough. */
  outcome?: LaneOutcome
}

interface State {
  leg: number
  /** The next block of this leg. Sampling starts at 0, so the warm-up's blocks are negative. */
  block: number
  /** How often this leg's sampling has begun anew. Checkpoints of version 0.1 lack it. */
  repeats: number
  lanes: LaneRecord[]
}

/** What holds while the simulator is at the conditions of one leg. */
interface Sampling {
  points: Point[]
  instruments: Instrument[]
  weights: ((block: number) => number)[]
}

/** Warms up and then samples, at each point of a ramp or at just one. */
class SteadyState implements Protocol<State> {
  private readonly apparatus: Apparatus
  private readonly instruments: Instrument[]
  private readonly warmUp: WarmUp
  private readonly warmupBlocks: number
  /** Of a stretch, before any repeat. */
  private readonly plannedBlocks: number
  private readonly snapshotEvery: number
  private present: State
  private sampling: Sampling | undefined

  constructor(apparatus: Apparatus, instruments: Instrument[], warmUp: WarmUp) {
    const { task, setup } = apparatus
    this.apparatus = apparatus
    this.instruments = instruments
    this.warmUp = warmUp
    this.warmupBlocks = apparatus.blocksIn(task.warmup)
    this.plannedBlocks = apparatus.allPoints.reduce(
      (most, { conditions }) =>
        Math.max(most, Math.floor(leastStretch(conditions, setup.dt) / setup.blockTime) + 1),
      Math.max(LEAST_BLOCKS, apparatus.blocksIn(task.time / task.stretches)),
    )
    this.snapshotEvery = Math.max(1, apparatus.blocksIn(SNAPSHOT_TIME))
    this.present = this.startOf(0, [])
  }

  get state(): State {
    return this.present
  }

  /** Version 0.1 did not average over whole periods, so a leg that it began under AC starts over. */
  set state(saved: State) {
    const alternates = this.apparatus.allPoints.some((point) => point.conditions.acAmplitude !== 0)
    if (saved.repeats !== undefined) this.present = saved
    else this.present = alternates ? this.startOf(saved.leg, []) : { ...saved, repeats: 0 }
  }

  continueFrom({ lanes }: State): void {
    this.present = this.startOf(0, lanes)
  }

  progress(): number {
    const { leg, block, repeats } = this.present
    const blocks = this.plannedBlocks * this.apparatus.task.stretches
    // Nobody knows how many repeats a leg will take, so it waits just short of its end.
    const done = this.warmupBlocks + (repeats > 0 ? blocks - 0.5 : block)
    return (leg + done / (this.warmupBlocks + blocks)) / this.apparatus.legs
  }

  *advance(): Blocks {
    const { apparatus, warmUp } = this
    const { leg, block, lanes } = this.present
    if (block < 0) {
      const fraction = 1 + block / this.warmupBlocks
      apparatus.moveTo(leg)
      apparatus.simulator.setConditions(warmUp.conditions(leg, fraction))
      yield { steps: apparatus.blockSteps, energy: warmUp.afterBlock !== undefined }
      const memories = lanes.map((lane) => lane.memory)
      warmUp.afterBlock?.(leg, [fraction, 1 + (block + 1) / this.warmupBlocks], memories)
    } else {
      const sampling = (this.sampling ??= this.beginSampling())
      const snapshot = block % this.snapshotEvery === 0
      yield { steps: apparatus.blockSteps, energy: snapshot }
      this.record(sampling, snapshot)
    }
    if (++this.present.block === this.stretchBlocks * apparatus.task.stretches) this.endSampling()
  }

  private get stretchBlocks(): number {
    return this.plannedBlocks * GROWTH ** this.present.repeats
  }

  /** Each lane keeps its memory from `before`. */
  private startOf(leg: number, before: LaneRecord[]): State {
    const { lanes, stretches } = this.apparatus.task
    const records = lanes.map((_, lane) => ({
      tallies: Array.from({ length: stretches }, () => ({})),
      memory: before[lane]?.memory ?? {},
      details: {},
    }))
    return { leg, block: -this.warmupBlocks, repeats: 0, lanes: records }
  }

  private beginSampling(): Sampling {
    const { apparatus } = this
    apparatus.moveTo(this.present.leg)
    const points = apparatus.pointsAt(this.present.leg)
    apparatus.simulator.setConditions(points.map((point) => point.conditions))
    const instruments = this.instruments.filter((instrument) =>
      points.some((point) => instrument.wanted?.(point, apparatus) ?? true),
    )
    for (const instrument of instruments) instrument.begin?.(apparatus)
    const weights = points.map(({ conditions }) =>
      blockWeights(conditions, apparatus.setup, this.stretchBlocks),
    )
    return { points, instruments, weights }
  }

  private record({ points, instruments, weights }: Sampling, snapshot: boolean): void {
    const { apparatus, stretchBlocks } = this
    const { block } = this.present
    const stretch = Math.floor(block / stretchBlocks)
    const lanes = this.present.lanes.map(({ tallies, memory, details }, lane) => ({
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
    const { apparatus } = this
    const { leg, repeats, lanes } = this.present
    const outcomes = lanes.map((lane, i) => lane.outcome ?? this.outcomeOf(i))
    this.sampling = undefined
    if (outcomes.every((outcome) => outcome !== undefined)) {
      apparatus.finish(leg, outcomes)
      this.present = this.startOf(leg + 1, lanes)
    } else {
      const fresh = this.startOf(leg, lanes).lanes.map((lane, i) => ({
        ...lane,
        outcome: outcomes[i],
      }))
      this.present = { leg, block: 0, repeats: repeats + 1, lanes: fresh }
    }
  }

  /** Undefined if the lane is to sample again, for longer. What it has then counts as warm-up. */
  private outcomeOf(lane: number): LaneOutcome | undefined {
    const { apparatus } = this
    const { task, setup } = apparatus
    const { leg, repeats, lanes } = this.present
    const { tallies, memory, details } = lanes[lane]
    const { points, instruments } = this.sampling!
    const point = points[lane]
    const time = this.stretchBlocks * setup.blockTime
    const total = time * task.stretches
    const before = leg > 0 ? apparatus.pointsAt(leg - 1)[lane] : undefined
    const recording: Recording = { apparatus, point, before, tallies, time, memory }

    const mayGrow =
      point.sampling.time === undefined &&
      task.continues === undefined &&
      GROWTH * total <= longestDefaultTime(point.lattice)
    if (mayGrow && instruments.some((instrument) => instrument.wantsLonger?.(recording))) return
    for (const instrument of instruments) instrument.conclude?.(recording)
    const warmup = task.warmup + Math.round((total * (1 - GROWTH ** -repeats)) / (GROWTH - 1))
    return {
      stretches: tallies.map((tally) => ({ time, tally })),
      details: Object.keys(details).length > 0 ? details : undefined,
      warmup,
      warnings:
        task.continues === undefined
          ? [...(this.warmUp.warnings ?? []), ...shortWarmUpWarnings(apparatus, point, warmup)]
          : [],
    }
  }
}
