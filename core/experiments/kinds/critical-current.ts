import { average, dot, sum } from '../../analysis/statistics.ts'
import { randomStream } from '../../lattice/random-stream.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { READOUT } from '../../simulation/readouts.ts'
import { LANES } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate } from '../../study/result.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import type { Apparatus } from '../running/apparatus.ts'
import { SNAPSHOT_TIME, type Blocks } from '../running/blocks.ts'
import { hasFrustratedJunctions, meltingTemperature, within } from '../running/warm-up.ts'
import { coolOneBlock, SAME_ENERGY } from './anneal.ts'

/** The default `criterion`, as a share of the normal-state voltage at the unfrustrated Ic. */
const DEFAULT_CRITERION = 0.02
/** A junction whose phase moves slower than this is at rest. */
const RESTING_RATE = 1e-5
/** Windows after which a trial that neither rests nor slips is judged by whether it slows down. */
const PATIENCE = 16
const PRECISION = { settling: 3e-4, voltage: 5e-3 }
/** The share of the first window over which the current rises. */
const RISE = 0.6
/** The size of the random kick, in radians, that tips an unstable state over. */
const NUDGE = 0.02
/** An instability that grows slowly is noticed late, by about this share of the current. */
const ACCURACY = 1e-3
const TYPICAL_ROUNDS = 12
/** Anneals, of four lanes each, after which unequal results stand. */
const MAX_ANNEALS = 4
/** A search takes about this many windows of observation. */
const WINDOWS_PER_SEARCH = { settling: 48, voltage: 20 }
const REPLICAS = 4

/** The largest current, in each direction, that the annealed network carries without a voltage. */
export const criticalCurrent: ExperimentDefinition = {
  wiring: { drive: 'transport' },
  blockTime: () => SNAPSHOT_TIME,
  defaultTime(point, { relaxation }) {
    const mode = searchMode(point)
    const window = Math.max(mode === 'settling' ? 200 : 1000, 10 * relaxation)
    const replicas = point.conditions.temperature === 0 ? 1 : (point.sampling.replicas ?? REPLICAS)
    return replicas * WINDOWS_PER_SEARCH[mode] * window
  },
  defaultReplicas: REPLICAS,
  // The warm-up is the anneal, which only a field makes difficult.
  warmup: ({ sampling, conditions }, usual) =>
    sampling.warmup ?? (conditions.filling === 0 ? 200 : Math.max(usual, 2000)),
  takesAllLanes: true,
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
      return {
        value: found.value,
        error: Math.hypot(found.error, bracket / 2, ACCURACY * found.value),
      }
    })
    const warnings = batches.some(({ tally }) => tally.stateDependent[0] > 0)
      ? [
          'The critical currents depend on which vortex state is reached, so another seed may give others.',
        ]
      : []
    return { results: { criticalCurrent: positive, negativeCriticalCurrent: negative }, warnings }
  },
}

/** Whether a current is judged by the network coming to rest, or else by its voltage. */
function searchMode({ conditions, experiment }: Point): keyof typeof WINDOWS_PER_SEARCH {
  const rests = conditions.temperature === 0 && conditions.acAmplitude === 0
  return rests && experiment.criterion === undefined ? 'settling' : 'voltage'
}

interface Direction {
  /** The largest current carried so far, and the step to the next trial. */
  carried: number
  step: number
  /** Set when the search is over: Ic lies between `carried` and `carried + bracket`. */
  bracket?: number
}

interface Trial {
  resistive?: boolean
  /** Over the present window: the voltage's integral, and each junction's change of phase. */
  voltage: number
  travel: Float64Array
  phases: Float64Array
  /** The largest travel in the window halfway to `PATIENCE`. */
  halfwayMotion: number
  /** Windows in which some junction slipped. */
  slips: number
}

interface State {
  /** The next block of this round of trials. An anneal counts up to 0 from below. */
  block: number
  round: number
  time: number
  directions: Direction[]
  trials: Trial[]
  /** Lane 0 holds the state at the positive `carried`, and lane 2 at the negative one. */
  stable?: Int32Array
  anneals: number
  /** The ground states searched so far, as junction phases, and their energy. */
  starts: Float64Array[]
  energy?: number
  /** Whether that energy is in doubt: a later anneal went below it, or only one lane reached it. */
  unconfirmed: boolean
  /** The largest result in each direction, over those states. */
  best: Direction[]
  done: boolean
}

/**
 * Raises the current slowly from the last state that carried it, so that vortices may rearrange as
 * in a measurement. Lanes 0 and 1 try one and two steps more; lanes 2 and 3 do so in reverse.
 *
 * A symmetric array can have several ground states, each of which favours one direction. That would
 * look like a diode, so unequal results are searched again from the other ground states.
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
    this.scale = supported / dot(current, current) || 1
    this.criterion = this.point.experiment.criterion ?? DEFAULT_CRITERION * resistance * this.scale
    this.annealBlocks = Math.max(1, apparatus.blocksIn(task.warmup))
    this.windowBlocks = Math.max(10, apparatus.blocksIn(task.time / WINDOWS_PER_SEARCH[this.mode]))
    const frustrated = this.point.conditions.filling !== 0 || hasFrustratedJunctions(circuit)
    this.hot = frustrated ? meltingTemperature(circuit) : 0
    this.state = {
      block: -this.annealBlocks,
      round: 0,
      time: 0,
      directions: [],
      trials: [],
      anneals: 0,
      starts: [],
      unconfirmed: false,
      best: [],
      done: false,
    }
  }

  progress(): number {
    const { done, best, round } = this.state
    return done ? 1 : Math.min(0.95, best.length > 0 ? 1 : round / TYPICAL_ROUNDS)
  }

  advance(): Blocks {
    return this.state.block < 0 ? this.anneal() : this.tryCurrents()
  }

  private *anneal(): Blocks {
    const { apparatus, state, hot } = this
    const cold = this.point.conditions.temperature
    yield* coolOneBlock(apparatus, this.annealBlocks + state.block, this.annealBlocks, () => ({
      hot,
      cold,
    }))
    if (++state.block < 0) return

    const { simulator } = apparatus
    simulator.measureEnergy()
    const energies = Array.from({ length: LANES }, (_, lane) => simulator.energy(lane))
    const lowest = Math.min(...energies)
    const ground = (state.energy ??= lowest)
    const lanes = [...energies.keys()].filter(
      (lane) => Math.abs(energies[lane] - ground) < SAME_ENERGY,
    )
    if (state.anneals++ === 0) state.unconfirmed = lanes.length < 2
    else
      state.unconfirmed = lowest < ground - SAME_ENERGY || (state.unconfirmed && lanes.length === 0)

    const fresh = lanes.find((lane) => {
      const phases = simulator.linkPhases(lane)
      return state.starts.every((known) =>
        known.some((phase, e) => Math.cos(phase - phases[e]) < 0.95),
      )
    })
    if (fresh === undefined) return this.annealAgainOrFinish()
    state.starts.push(simulator.linkPhases(fresh))
    simulator.loadLanes(simulator.saveState(), Array(LANES).fill(fresh))
    state.stable = simulator.saveState()
    state.directions = [0, 1].map(() => ({ carried: 0, step: this.scale / 7 }))
    state.round = 0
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
        slips: 0,
      }
    })
  }

  private *tryCurrents(): Blocks {
    const { simulator, blockSteps, setup } = this.apparatus
    const { state } = this
    // A smooth rise leaves no ringing behind.
    const rise =
      Math.sin((Math.PI / 2) * within((state.block + 1) / this.windowBlocks, 0, RISE)) ** 2
    simulator.setConditions(
      state.trials.map((_, lane) => {
        const { carried, step } = state.directions[lane >> 1]
        const current = carried + rise * step * (1 + (lane % 2))
        return { ...this.point.conditions, current: lane < 2 ? current : -current }
      }),
    )
    if (state.block === Math.ceil(RISE * this.windowBlocks)) {
      // A symmetric state that has turned unstable would otherwise seem to rest.
      const random = randomStream(state.round)
      state.trials.forEach((_, lane) => simulator.shiftPhases(lane, () => NUDGE * (random() - 0.5)))
    }
    yield { steps: blockSteps }
    state.time += setup.blockTime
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
    trial.voltage += simulator.integrals[lane][READOUT.voltage]
    if (this.mode === 'voltage' || trial.resistive !== undefined) return
    const phases = simulator.linkPhases(lane)
    for (let e = 0; e < phases.length; e++) {
      const change = phases[e] - trial.phases[e]
      trial.travel[e] += change - 2 * Math.PI * Math.round(change / (2 * Math.PI))
    }
    trial.phases = phases
  }

  private judge(trial: Trial, sign: number, window: number): boolean | undefined {
    const time = this.windowBlocks * this.apparatus.setup.blockTime
    const aboveCriterion = sign * trial.voltage > this.criterion * time
    if (this.mode === 'voltage') return aboveCriterion
    const motion = trial.travel.reduce((most, travel) => Math.max(most, Math.abs(travel)), 0)
    if (motion < RESTING_RATE * time) return false
    // A vortex that only moves to a new place can take two windows over it.
    if ((motion > Math.PI || aboveCriterion) && ++trial.slips > 2) return true
    if (window === PATIENCE / 2) trial.halfwayMotion = motion
    return window === PATIENCE ? trial.slips > 1 || motion > trial.halfwayMotion / 2 : undefined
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
      // If both trials still succeed after many rounds, Ic is far off, so the steps grow again.
      if (steps === 2) direction.step *= state.round > TYPICAL_ROUNDS ? 1.5 : 1
      else if (direction.step < fine) direction.bracket = direction.step
      else direction.step /= 3
    })
    state.round++
    if (state.directions.some(({ bracket }) => bracket === undefined)) return this.startRound()
    state.best = state.directions.map((found, d) =>
      state.best[d]?.carried > found.carried ? state.best[d] : found,
    )
    this.annealAgainOrFinish()
  }

  private annealAgainOrFinish(): void {
    const { apparatus, state } = this
    const bracket = Float64Array.from(state.best, (direction) => direction.bracket!)
    const found = bracket.map((width, d) => state.best[d].carried + width / 2)
    const hasStates = this.hot > 0 && this.point.conditions.temperature === 0
    const unequal = Math.abs(found[0] - found[1]) > 2 * sum(bracket) + ACCURACY * sum(found)
    if (hasStates && unequal && state.anneals < MAX_ANNEALS) {
      state.block = -this.annealBlocks
      return
    }
    state.done = true
    const stateDependent = Float64Array.of(Number(hasStates && state.unconfirmed))
    apparatus.finish(0, [
      { stretches: [{ time: state.time, tally: { found, bracket, stateDependent } }] },
    ])
  }
}
