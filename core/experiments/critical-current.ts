import { average, sum } from '../analysis/statistics.ts'
import { LANES } from '../kernel/layout.ts'
import { normalState } from '../simulation/normal-state.ts'
import { VOLTAGE } from '../simulation/readouts.ts'
import type { Point } from '../study/point.ts'
import type { Estimate } from '../study/result.ts'
import { coolOneBlock } from './anneal.ts'
import type { Apparatus } from './apparatus.ts'
import type { ExperimentDefinition, Protocol } from './experiment.ts'
import { searchMode, WINDOWS_PER_SEARCH } from './sampling.ts'
import { SNAPSHOT_TIME } from './steady-state.ts'
import { hasFrustratedJunctions, meltingTemperature, within } from './warm-up.ts'

/** Without `criterion`: this share of the normal-state voltage at the unfrustrated Ic is resistive. */
const DEFAULT_CRITERION = 0.02
/** A junction whose phase moves slower than this is at rest. */
const RESTING_RATE = 1e-5
/** Windows after which a trial that neither rests nor slips is judged by whether it slows down. */
const PATIENCE = 16
const PRECISION = { settling: 3e-4, voltage: 5e-3 }
const TYPICAL_ROUNDS = 12

/** The largest current, in each direction, that the annealed network carries without a voltage. */
export const criticalCurrent: ExperimentDefinition = {
  wiring: { drive: 'transport' },
  blockTime: () => SNAPSHOT_TIME,
  start: (apparatus) => new Search(apparatus),
  estimate(_, { batches }) {
    const [positive, negative] = [0, 1].map((direction): Estimate => {
      const found = average(
        batches,
        batches.map(({ tally }) => tally.found[direction]),
      )
      const bracket = average(
        batches,
        batches.map(({ tally }) => tally.bracket[direction]),
      ).value
      return { value: found.value, error: Math.hypot(found.error, bracket / 2) }
    })
    return {
      results: { criticalCurrent: positive, negativeCriticalCurrent: negative },
      warnings: [],
    }
  },
}

interface Direction {
  /** The largest current carried so far, and the step to the next trial. */
  carried: number
  step: number
  /** Set when the search is over: Ic lies within this above `carried`. */
  bracket?: number
}

interface Trial {
  resistive?: boolean
  /** Over the present window: the voltage's integral, and each junction's change of phase. */
  voltage: number
  travel: Float64Array
  phases: Float64Array
  halfwayMotion: number
}

interface State {
  /** Of the round, and negative while annealing. */
  block: number
  round: number
  time: number
  directions: Direction[]
  trials: Trial[]
  /** Lane 0 holds the state at the positive `carried`, and lane 2 at the negative one. */
  stable?: Int32Array
}

/**
 * Raises the current slowly from the last state that carried it, so that vortices may rearrange as
 * in a measurement. Lanes 0 and 1 try one and two steps more; lanes 2 and 3 do so in reverse.
 */
class Search implements Protocol<State> {
  state: State
  private readonly apparatus: Apparatus
  private readonly point: Point
  private readonly mode: keyof typeof PRECISION
  /** Ic of a uniform network without frustration. */
  private readonly scale: number
  private readonly criterion: number
  private readonly annealBlocks: number
  private readonly windowBlocks: number
  private readonly hot: number

  constructor(apparatus: Apparatus) {
    const { circuit, task } = apparatus
    const { current, resistance } = normalState(circuit)
    this.apparatus = apparatus
    this.point = apparatus.pointsAt(0)[0]
    this.mode = searchMode(this.point)
    const supported = sum(current.map((share, e) => Math.abs(share) * circuit.lattice.ic[e]))
    this.scale = supported / sum(current.map((share) => share ** 2)) || 1
    this.criterion = this.point.experiment.criterion ?? DEFAULT_CRITERION * resistance * this.scale
    this.annealBlocks = Math.max(1, apparatus.blocksIn(task.warmup))
    this.windowBlocks = Math.max(10, apparatus.blocksIn(task.time / WINDOWS_PER_SEARCH[this.mode]))
    const frustrated = this.point.conditions.filling !== 0 || hasFrustratedJunctions(circuit)
    this.hot = frustrated ? meltingTemperature(circuit) : 0
    const directions = [0, 1].map(() => ({ carried: 0, step: this.scale / 7 }))
    this.state = { block: -this.annealBlocks, round: 0, time: 0, directions, trials: [] }
  }

  progress(): number {
    const { directions, round } = this.state
    if (directions.every((direction) => direction.bracket !== undefined)) return 1
    return Math.min(0.95, round / TYPICAL_ROUNDS)
  }

  advance(): void {
    if (this.state.block < 0) this.anneal()
    else this.tryCurrents()
  }

  private anneal(): void {
    const { apparatus, state, hot } = this
    const cold = this.point.conditions.temperature
    coolOneBlock(apparatus, this.annealBlocks + state.block, this.annealBlocks, () => ({
      hot,
      cold,
    }))
    if (++state.block < 0) return

    const { simulator } = apparatus
    simulator.measureEnergy()
    const energies = Array.from({ length: LANES }, (_, lane) => simulator.energy(lane))
    const lowest = energies.indexOf(Math.min(...energies))
    simulator.loadLanes(simulator.saveState(), Array(LANES).fill(lowest))
    state.stable = simulator.saveState()
    this.startRound()
  }

  private startRound(): void {
    const { simulator } = this.apparatus
    simulator.loadLanes(this.state.stable!, [0, 0, 2, 2])
    this.state.block = 0
    this.state.trials = Array.from({ length: LANES }, (_, lane) => {
      const phases = simulator.linkPhases(lane)
      const over = this.state.directions[lane >> 1].bracket !== undefined
      return {
        resistive: over || undefined,
        voltage: 0,
        travel: phases.map(() => 0),
        phases,
        halfwayMotion: 0,
      }
    })
  }

  private tryCurrents(): void {
    const { simulator, blockSteps, setting } = this.apparatus
    const { state } = this
    // A smooth rise leaves no ringing behind.
    const rise =
      Math.sin((Math.PI / 2) * within((state.block + 1) / this.windowBlocks, 0, 0.6)) ** 2
    simulator.setConditions(
      state.trials.map((_, lane) => {
        const { carried, step } = state.directions[lane >> 1]
        const current = carried + rise * step * (1 + (lane % 2))
        return { ...this.point.conditions, current: lane < 2 ? current : -current }
      }),
    )
    simulator.advance(blockSteps)
    state.time += setting.blockTime
    state.trials.forEach((trial, lane) => this.observe(trial, lane))
    if (++state.block % this.windowBlocks !== 0) return

    const window = state.block / this.windowBlocks
    state.trials.forEach((trial, lane) => {
      if (window > 1) trial.resistive ??= this.judge(trial, lane < 2 ? 1 : -1, window)
      trial.voltage = 0
      trial.travel.fill(0)
    })
    if (state.trials.every((trial) => trial.resistive !== undefined)) this.endRound()
  }

  private observe(trial: Trial, lane: number): void {
    const { simulator } = this.apparatus
    trial.voltage += simulator.totals[VOLTAGE * LANES + lane]
    if (this.mode === 'voltage' || trial.resistive !== undefined) return
    const phases = simulator.linkPhases(lane)
    for (let e = 0; e < phases.length; e++) {
      const change = phases[e] - trial.phases[e]
      trial.travel[e] += change - 2 * Math.PI * Math.round(change / (2 * Math.PI))
    }
    trial.phases = phases
  }

  private judge(trial: Trial, sign: number, window: number): boolean | undefined {
    const time = this.windowBlocks * this.apparatus.setting.blockTime
    const aboveCriterion = sign * trial.voltage > this.criterion * time
    if (this.mode === 'voltage') return aboveCriterion
    const motion = trial.travel.reduce((most, travel) => Math.max(most, Math.abs(travel)), 0)
    if (motion < RESTING_RATE * time) return false
    // Vortices that only move to new places have mostly done so after the first full window.
    if (window > 2 && (motion > Math.PI || aboveCriterion)) return true
    if (window === PATIENCE / 2) trial.halfwayMotion = motion
    return window === PATIENCE ? motion > trial.halfwayMotion / 2 : undefined
  }

  private endRound(): void {
    const { apparatus, state } = this
    const reached = apparatus.simulator.saveState()
    state.directions.forEach((direction, d) => {
      if (direction.bracket !== undefined) return
      const [near, far] = state.trials.slice(2 * d)
      const steps = near.resistive ? 0 : far.resistive ? 1 : 2
      direction.carried += steps * direction.step
      for (let word = 2 * d; steps > 0 && word < reached.length; word += LANES) {
        state.stable![word] = reached[word + steps - 1]
      }
      const fine = PRECISION[this.mode] * Math.max(direction.carried, this.scale / 5)
      // A search that keeps succeeding has misjudged its scale, or a passing vortex.
      if (steps === 2) direction.step *= state.round > TYPICAL_ROUNDS ? 1.5 : 1
      else if (direction.step < fine) direction.bracket = direction.step
      else direction.step /= 3
    })
    state.round++
    if (this.progress() < 1) return this.startRound()

    const bracket = Float64Array.from(state.directions, (direction) => direction.bracket!)
    const found = bracket.map((width, d) => state.directions[d].carried + width / 2)
    apparatus.finish(0, [{ stretches: [{ time: state.time, tally: { found, bracket } }] }])
  }
}
