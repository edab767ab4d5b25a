import type { Point } from '../../study/point.ts'
import type { Findings } from '../estimating/harvest.ts'
import type { Tally } from '../estimating/tally.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import { energy } from '../instruments/energy.ts'
import type { Instrument, Look } from '../instruments/instrument.ts'
import { maps } from '../instruments/maps.ts'
import { readouts } from '../instruments/readouts.ts'
import { trace } from '../instruments/trace.ts'
import type { Apparatus } from './apparatus.ts'
import { SNAPSHOT_TIME, type Blocks } from './blocks.ts'
import { coldStart, hasFrustratedJunctions, meltingTemperature, rampStep } from './warm-up.ts'

/** A stretch has at least this many blocks. */
const LEAST_BLOCKS = 16

/** An experiment that lets the network settle, and then reads its own and the usual instruments. */
export function steadyState(
  ...own: Instrument[]
): Pick<ExperimentDefinition, 'start' | 'estimate'> {
  const instruments = [...own, readouts, energy, maps, trace]
  return {
    start: (apparatus) => new SteadyState(apparatus, instruments),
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
}

interface State {
  leg: number
  /** The next block of this leg. Sampling starts at 0, so the warm-up's blocks are negative. */
  block: number
  lanes: LaneRecord[]
}

/** Warms up and then samples, at each point of a ramp or at just one. */
class SteadyState implements Protocol<State> {
  state: State
  private readonly apparatus: Apparatus
  private readonly instruments: Instrument[]
  private readonly warmupBlocks: number
  private readonly stretchBlocks: number
  private readonly blocks: number
  private readonly snapshotEvery: number
  private readonly hot: number
  private readonly frustrated: boolean
  /** Set once the simulator has reached the conditions of the present leg. */
  private sampling: { points: Point[]; instruments: Instrument[] } | undefined

  constructor(apparatus: Apparatus, instruments: Instrument[]) {
    const { task, circuit } = apparatus
    this.apparatus = apparatus
    this.instruments = instruments
    this.warmupBlocks = apparatus.blocksIn(task.warmup)
    this.stretchBlocks = Math.max(LEAST_BLOCKS, apparatus.blocksIn(task.time / task.stretches))
    this.blocks = this.stretchBlocks * task.stretches
    this.snapshotEvery = Math.max(1, apparatus.blocksIn(SNAPSHOT_TIME))
    this.hot = meltingTemperature(circuit)
    this.frustrated = hasFrustratedJunctions(circuit)
    this.state = this.startOf(0)
  }

  continueFrom({ lanes }: State): void {
    this.state.lanes.forEach((lane, i) => (lane.memory = lanes[i].memory))
  }

  progress(): number {
    const { leg, block } = this.state
    return (
      (leg + (block + this.warmupBlocks) / (this.blocks + this.warmupBlocks)) / this.apparatus.legs
    )
  }

  *advance(): Blocks {
    const { apparatus, state } = this
    if (!this.sampling) this.applyConditions()
    yield { steps: apparatus.blockSteps, energy: this.atSnapshot }
    if (this.sampling) this.record(this.sampling.points, this.sampling.instruments)
    if (++state.block === this.blocks) this.finishLeg()
  }

  private get atSnapshot(): boolean {
    return this.state.block >= 0 && this.state.block % this.snapshotEvery === 0
  }

  private startOf(leg: number): State {
    const { lanes, stretches } = this.apparatus.task
    const record = (): LaneRecord => ({
      tallies: Array.from({ length: stretches }, () => ({})),
      memory: {},
      details: {},
    })
    return { leg, block: -this.warmupBlocks, lanes: lanes.map(record) }
  }

  private applyConditions(): void {
    const { apparatus } = this
    const { leg, block } = this.state
    apparatus.moveTo(leg)
    const points = apparatus.pointsAt(leg)
    const before = leg > 0 ? apparatus.pointsAt(leg - 1) : undefined
    const fraction = 1 + block / this.warmupBlocks
    apparatus.simulator.setConditions(
      points.map(({ conditions }, lane) => {
        if (block >= 0) return conditions
        if (before) return rampStep(before[lane].conditions, conditions, fraction)
        const frustrated = conditions.filling !== 0 || this.frustrated
        return coldStart(conditions, fraction, frustrated ? this.hot : 0)
      }),
    )
    if (block < 0) return

    const instruments = this.instruments.filter((instrument) =>
      points.some((point) => instrument.wanted?.(point, apparatus) ?? true),
    )
    for (const instrument of instruments) instrument.begin?.(apparatus)
    this.sampling = { points, instruments }
  }

  private record(points: Point[], instruments: Instrument[]): void {
    const { apparatus, blocks, stretchBlocks } = this
    const { block } = this.state
    const stretch = Math.floor(block / stretchBlocks)
    const lanes = this.state.lanes.map(({ tallies, memory, details }, lane) => {
      const point = points[lane]
      // Without noise the motion is mostly periodic. Weights that fade out at both ends of a
      // stretch then remove the error of its unfinished period.
      const weight =
        point.conditions.temperature > 0
          ? 1
          : 1 - Math.cos((2 * Math.PI * (block + 0.5)) / stretchBlocks)
      return { point, weight, tally: tallies[stretch], memory, details }
    })
    const look: Look = { apparatus, block, blocks, lanes }
    for (const instrument of instruments) instrument.afterBlock?.(look)
    if (!this.atSnapshot) return
    for (const instrument of instruments) instrument.atSnapshot?.(look)
  }

  private finishLeg(): void {
    const { apparatus, state } = this
    for (const tally of state.lanes.flatMap((lane) => lane.tallies)) {
      for (const instrument of this.sampling!.instruments) instrument.trim?.(tally)
    }
    const time = this.stretchBlocks * apparatus.setup.blockTime
    const outcomes = state.lanes.map(({ tallies, details }) => ({
      stretches: tallies.map((tally) => ({ time, tally })),
      details: Object.keys(details).length > 0 ? details : undefined,
    }))
    apparatus.finish(state.leg, outcomes)
    this.sampling = undefined
    if (state.leg + 1 < apparatus.legs) this.state = this.startOf(state.leg + 1)
    // The final state keeps only what an extension needs.
    else state.lanes = state.lanes.map(({ memory }) => ({ tallies: [], memory, details: {} }))
  }
}
