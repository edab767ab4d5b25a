import { equilibrationWarnings, SLICES } from '../../analysis/equilibration.ts'
import { average, groupBy, sum } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import { RESOLUTION, type Simulator } from '../../simulation/simulator.ts'
import { findVortices } from '../../simulation/snapshot.ts'
import type { Point } from '../../study/point.ts'
import type { PointDetails } from '../../study/result.ts'
import type { Apparatus } from './apparatus.ts'
import type { Findings, PointData, Protocol } from '../experiment.ts'
import {
  addTallies,
  entry,
  roundedList,
  type TalliedBatch,
  type Tally,
} from '../estimating/samples.ts'
import { coldStart, hasFrustratedJunctions, meltingTemperature, rampStep } from './warm-up.ts'

/** The energy is measured this often: it changes slowly, and costs as much as a step. */
export const SNAPSHOT_TIME = 1.92
/** A whole number of the paper's steps, and shorter than a Josephson period. */
export const SHORT_BLOCK = 0.24
const LEAST_BLOCKS = 16
const TRACE_LENGTH = 2000

/** What an experiment records beside the means of the kernel's totals and the energy. */
export interface Recorder {
  /** `memory` lasts as long as the trajectory, and `tally` for one stretch of it. */
  afterBlock?(simulator: Simulator, lane: number, tally: Tally, memory: Tally): void
  atSnapshot?(simulator: Simulator, lane: number, tally: Tally): void
  /** Makes a finished tally small. */
  trim?(tally: Tally): void
}

interface LaneRecord {
  tallies: Tally[]
  memory: Tally
  details: Tally
}

interface State {
  leg: number
  /** Negative during the warm-up. */
  block: number
  lanes: LaneRecord[]
}

/** Warms up and then samples, at each point of a ramp or at just one. */
export class SteadyState implements Protocol<State> {
  state: State
  private readonly apparatus: Apparatus
  private readonly recorder: Recorder
  private readonly warmupBlocks: number
  private readonly stretchBlocks: number
  private readonly blocks: number
  private readonly snapshotEvery: number
  private readonly hot: number
  private readonly frustrated: boolean
  /** The present points, once the simulator is at their conditions. */
  private points: Point[] | undefined

  constructor(apparatus: Apparatus, recorder: Recorder = {}) {
    const { task, circuit } = apparatus
    this.apparatus = apparatus
    this.recorder = recorder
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

  advance(): void {
    const { apparatus, state } = this
    if (!this.points) this.applyConditions()
    apparatus.simulator.advance(apparatus.blockSteps)
    if (this.points) this.record(this.points)
    else if (apparatus.pointsAt(0)[0].experiment.maps) this.takeCurrentSums(false)
    if (++state.block < this.blocks) return

    const time = this.stretchBlocks * apparatus.setting.blockTime
    for (const lane of state.lanes) lane.tallies.forEach((tally) => this.recorder.trim?.(tally))
    const outcomes = state.lanes.map(({ tallies, details }) => ({
      stretches: tallies.map((tally) => ({ time, tally })),
      details: Object.keys(details).length > 0 ? details : undefined,
    }))
    apparatus.finish(state.leg, outcomes)
    this.points = undefined
    if (state.leg + 1 < apparatus.legs) this.state = this.startOf(state.leg + 1)
    else state.lanes = state.lanes.map(({ memory }) => ({ tallies: [], memory, details: {} }))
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
        return coldStart(
          conditions,
          fraction,
          conditions.filling !== 0 || this.frustrated ? this.hot : 0,
        )
      }),
    )
    if (block >= 0) this.points = points
  }

  private record(points: Point[]): void {
    const { simulator, task } = this.apparatus
    const { block, lanes } = this.state
    const { maps, trace } = points[0].experiment
    const snapshot = block % this.snapshotEvery === 0
    if (snapshot) simulator.measureEnergy()
    if (maps) this.takeCurrentSums(true)

    const stretch = Math.floor(block / this.stretchBlocks)
    for (let lane = 0; lane < lanes.length; lane++) {
      const { tallies, memory, details } = lanes[lane]
      const tally = tallies[stretch]
      // Without noise the motion is mostly periodic. Weights that fade out at both ends of a
      // stretch then remove the error of its unfinished period.
      const weight =
        points[lane].conditions.temperature > 0
          ? 1
          : 1 - Math.cos((2 * Math.PI * (block + 0.5)) / this.stretchBlocks)
      const integrals = simulator.integrals[lane]
      const totals = entry(tally, 'totals', integrals.length)
      for (let k = 0; k < totals.length; k++) totals[k] += weight * integrals[k]
      this.recorder.afterBlock?.(simulator, lane, tally, memory)

      if (
        trace &&
        block < TRACE_LENGTH &&
        task.realization + task.lanes[lane].replica === 0 &&
        task.continues === undefined
      ) {
        entry(details, 'trace', Math.min(TRACE_LENGTH, this.blocks))[block] =
          integrals[READOUT.voltage]
      }
      if (!snapshot) continue
      addValue(entry(tally, 'energy', 2), 0, simulator.energy(lane))
      if (task.continues === undefined) {
        addValue(
          entry(tally, 'slices', 2 * SLICES),
          Math.floor((SLICES * block) / this.blocks),
          simulator.energy(lane),
        )
      }
      this.recorder.atSnapshot?.(simulator, lane, tally)
      if (maps && task.realization === 0) {
        const vorticity = findVortices(simulator, lane)
        const sums = entry(details, 'vorticity', vorticity.length)
        vorticity.forEach((charge, face) => (sums[face] += charge))
        entry(details, 'snapshots', 1)[0]++
      }
    }
  }

  /** The kernel always adds up the currents, so those of the warm-up are taken and dropped. */
  private takeCurrentSums(keep: boolean): void {
    const { simulator, circuit, task, setting } = this.apparatus
    if (task.realization !== 0) return
    const kept = keep ? this.state.lanes.map((lane) => lane.details) : []
    simulator.takeCurrentSums(kept.map((details) => entry(details, 'current', circuit.from.length)))
    for (const details of kept) entry(details, 'time', 1)[0] += setting.blockTime
  }
}

/** Keeps a mean as a pair: the sum and the count. */
export function addValue(pairs: Float64Array, index: number, value: number): void {
  pairs[2 * index] += value
  pairs[2 * index + 1]++
}

export function meanValue(pairs: Float64Array, index: number): number {
  return pairs[2 * index] / pairs[2 * index + 1]
}

/** The time average of one of the kernel's totals, in each batch. */
export function meansOf(batches: TalliedBatch[], total: Readout): number[] {
  return batches.map(({ tally, time }) => tally.totals[total] / time)
}

/** Adds what every steady state has: the energy, warnings about the warm-up, maps and the trace. */
export function withSteadyState(point: Point, data: PointData, findings: Findings): Findings {
  const { batches, setting } = data
  const histories = groupBy(batches, (batch) => `${batch.realization} ${batch.replica}`).map(
    (stretches) => {
      const { slices } = addTallies(stretches.map(({ tally }) => tally))
      return {
        realization: stretches[0].realization,
        slices: Array.from({ length: SLICES }, (_, i) => meanValue(slices, i)),
      }
    },
  )

  const details: PointDetails = { ...findings.details }
  const { current, time, vorticity, snapshots, trace } = addTallies(data.details)
  if (current) {
    details.maps = {
      current: roundedList(current, 1 / sum(time)),
      vorticity: roundedList(vorticity, 1 / sum(snapshots)),
    }
  }
  if (trace)
    details.trace = {
      interval: setting.blockTime,
      values: roundedList(trace, 1 / setting.blockTime),
    }
  const energy = average(
    batches,
    batches.map(({ tally }) => meanValue(tally.energy, 0)),
  )
  if (point.conditions.temperature === 0)
    energy.error = Math.hypot(energy.error, RESOLUTION * energy.value)
  return {
    results: { ...findings.results, energy },
    warnings: [
      ...findings.warnings,
      ...equilibrationWarnings(histories, point.conditions.temperature),
    ],
    details,
  }
}

/** Plain means do with long blocks, unless the run is too short to hold enough of them. */
export function meanBlockTime({ experiment, sampling }: Point): number {
  return experiment.trace || (sampling.time ?? Infinity) < 1000 ? SHORT_BLOCK : SNAPSHOT_TIME
}
