/** The critical current where rest cannot define it: with noise, an AC drive or a `criterion`. */
import { dot, sum } from '../../analysis/statistics.ts'
import { randomStream } from '../../lattice/random-stream.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { READOUT } from '../../simulation/readouts.ts'
import { driveFrequency, LANES } from '../../simulation/simulator.ts'
import { slowestTime } from '../../simulation/time-scales.ts'
import { MIXED_HITS, refuseShort } from '../../statics/critical-currents.ts'
import {
  CONFIRMING_HITS,
  GroundStateSearch,
  isConfirmed,
  noFinds,
  type Effort,
  type Finds,
} from '../../statics/ground-state/search.ts'
import { Solver } from '../../statics/solver/solver.ts'
import type { Point } from '../../study/point.ts'
import { formatNumber } from '../../study/units.ts'
import type { Protocol } from '../experiment.ts'
import type { Apparatus } from './apparatus.ts'
import { landscapeOf } from './at-rest.ts'
import type { Blocks } from './blocks.ts'
import { BELOW, WINDOWS_PER_SEARCH } from './criterion.ts'
import { hasFrustratedJunctions, meltingTemperature, within } from './warm-up.ts'

/** Without `criterion`: this share of the normal-state voltage at the unfrustrated Ic is resistive. */
const DEFAULT_CRITERION = 0.02
const PRECISION = 5e-3
/** The share of the first window over which the current rises. */
const RISE = 0.6
/** Radians. */
const NUDGE = 0.02

interface Direction {
  /** The largest current carried so far, and the step to the next trial. */
  carried: number
  step: number
  /** Set when the search is over: Ic lies within this above `carried`. */
  bracket?: number
  /** Then: the voltage's magnitude at each share in `BELOW`. */
  below?: number[]
}

interface State {
  finds: Finds
  wantedHits: number
  /** The ground states that have been searched from. */
  starts: number
  stage: 'annealing' | 'warming' | 'searching' | 'checking' | 'done'
  round: number
  /** Counted over the whole search, so that rounding never shifts a window against the AC drive. */
  steps: number
  windows: number
  /** By lane: the voltage's integral over the measured window. */
  phases: number[]
  directions: Direction[]
  /** Saved states: without current, and with lanes 0 and 2 at the two `carried`. */
  idle?: Int32Array
  stable?: Int32Array
  best: Direction[]
}

/**
 * Raises the current slowly from the last state that carried it, so that vortices may rearrange as
 * in a measurement. Lanes 0 and 1 try one and two steps more; lanes 2 and 3 do so in reverse. As in
 * the static search, unequal directions at T = 0 are searched again from the other ground states.
 */
export class VoltageSearch implements Protocol<State> {
  readonly version = 2
  state: State
  private readonly apparatus: Apparatus
  private readonly point: Point
  private readonly ground?: GroundStateSearch
  /** Ic of a uniform network without frustration, and the current that the first junction limits. */
  private readonly scale: number
  private readonly bottleneck: number
  private readonly criterion: number
  /** Not a whole number where it has to span whole periods of the drive. */
  private readonly windowSteps: number

  constructor(apparatus: Apparatus, effort: Effort) {
    const { circuit, task, setup, simulator } = apparatus
    const point = (this.point = apparatus.pointsAt(0)[0])
    const { filling, temperature, acAmplitude, acFrequency } = point.conditions
    this.apparatus = apparatus
    refuseShort(circuit)

    const { current, resistance } = normalState(circuit)
    const ic = simulator.junctions.ic.map(Math.abs)
    this.scale = dot(current.map(Math.abs), ic) / dot(current, current) || 1
    this.bottleneck = ic.reduce(
      (least, own, e) => Math.min(least, own / Math.abs(current[e]) || least),
      this.scale,
    )
    this.criterion = point.experiment.criterion ?? DEFAULT_CRITERION * resistance * this.scale

    const window = Math.max(10 * setup.blockTime, task.time / WINDOWS_PER_SEARCH)
    const period = acAmplitude
      ? (2 * Math.PI) / driveFrequency(acFrequency, setup.dt)
      : setup.blockTime
    this.windowSteps = (Math.max(1, Math.round(window / period)) * period) / setup.dt

    const frustrated =
      filling !== 0 ||
      hasFrustratedJunctions(circuit) ||
      simulator.junctions.ic.some((own) => own < 0)
    if (frustrated && temperature < meltingTemperature(circuit)) {
      const solver = new Solver(landscapeOf(apparatus, point))
      this.ground = new GroundStateSearch(solver, { ...effort, alwaysAnneal: true })
    }
    this.state = {
      finds: noFinds(),
      wantedHits: CONFIRMING_HITS,
      starts: 0,
      stage: 'annealing',
      round: 0,
      steps: 0,
      windows: 0,
      phases: [],
      directions: [],
      best: [],
    }
  }

  progress(): number {
    const { stage, windows } = this.state
    return stage === 'done' ? 1 : Math.min(0.95, windows / WINDOWS_PER_SEARCH)
  }

  *advance(): Blocks {
    const { state } = this
    if (state.stage === 'annealing') return this.findStart()

    const { simulator, blockSteps } = this.apparatus
    const [first, middle, last] = [0, 1, 2].map((k) =>
      Math.round((state.windows + k) * this.windowSteps),
    )
    const steps = Math.min(blockSteps, (state.steps < middle ? middle : last) - state.steps)
    const [before, after] = [0, steps].map(
      (more) => (state.steps + more - first) / (middle - first),
    )
    // A smooth rise leaves no ringing behind.
    const rise = Math.sin((Math.PI / 2) * within(after, 0, RISE)) ** 2
    const { conditions } = this.point
    const acAmplitude = conditions.acAmplitude * (state.stage === 'warming' ? rise : 1)
    simulator.setConditions(
      state.phases.map((_, lane) => ({
        ...conditions,
        acAmplitude,
        current: (lane < 2 ? 1 : -1) * this.currentOf(lane, rise),
      })),
    )
    if (before < RISE && after >= RISE) {
      // A symmetric state that has turned unstable would otherwise stay as it is.
      const random = randomStream(state.round, this.apparatus.task.lanes[0].replica)
      for (let lane = 0; lane < LANES; lane++)
        simulator.shiftPhases(lane, () => NUDGE * (random() - 0.5))
    }
    yield { steps }

    if (state.steps >= middle) {
      for (let lane = 0; lane < LANES; lane++)
        state.phases[lane] += simulator.integrals[lane][READOUT.voltage]
    }
    state.steps += steps
    if (state.steps < last) return
    state.windows += 2
    const time = (last - middle) * this.apparatus.setup.dt
    this.endRound(state.phases.map((phase, lane) => ((lane < 2 ? 1 : -1) * phase) / time))
  }

  private currentOf(lane: number, rise: number): number {
    const { stage, directions } = this.state
    const { carried, step, bracket } = directions[lane >> 1]
    if (stage === 'warming') return 0
    if (stage === 'checking') return rise * BELOW[lane % 2] * carried
    return carried + (bracket === undefined ? rise * step * (1 + (lane % 2)) : 0)
  }

  /** Anneals, until there is a ground state that has not been searched from, or no need of one. */
  private findStart(): void {
    const { state, ground } = this
    const { simulator } = this.apparatus
    if (ground?.wants(state.finds, state.wantedHits)) {
      const [before] = state.finds.minima
      ground.advance(state.finds)
      if (state.finds.minima[0] !== before) [state.starts, state.best] = [0, []]
      return
    }
    ground?.release()
    const saved = ground?.lowest(state.finds)[state.starts]?.saved
    if (state.starts++ > 0 && !saved) return this.finish()
    if (saved) {
      simulator.setConditions(Array(LANES).fill(this.point.conditions))
      simulator.loadLanes(saved.words, Array(LANES).fill(saved.lane))
      simulator.halt()
    }
    state.directions = [0, 1].map(() => ({ carried: 0, step: this.scale / 7 }))
    state.round = 0
    this.startRound('warming')
  }

  private startRound(stage: State['stage'], from?: Int32Array): void {
    if (from) this.apparatus.simulator.loadLanes(from, [0, 0, 2, 2])
    this.state.stage = stage
    this.state.phases = Array(LANES).fill(0)
  }

  private endRound(voltages: number[]): void {
    const { state } = this
    const reached = this.apparatus.simulator.saveState()
    if (state.stage === 'checking') return this.endSearch(voltages)
    if (state.stage === 'warming') [state.idle, state.stable] = [reached, reached.slice()]
    else state.directions.forEach((direction, d) => this.judge(direction, d, voltages, reached))
    state.round++
    if (state.directions.some(({ bracket }) => bracket === undefined))
      this.startRound('searching', state.stable)
    else this.startRound('checking', state.idle)
  }

  private judge(direction: Direction, d: number, voltages: number[], reached: Int32Array): void {
    if (direction.bracket !== undefined) return
    const { stable, round } = this.state
    const [near, far] = voltages.slice(2 * d).map((voltage) => voltage > this.criterion)
    const steps = near ? 0 : far ? 1 : 2
    direction.carried += steps * direction.step
    for (let word = 2 * d; steps > 0 && word < reached.length; word += LANES)
      stable![word] = reached[word + steps - 1]
    // A search that keeps succeeding has misjudged its scale.
    if (steps === 2) direction.step *= round > WINDOWS_PER_SEARCH / 2 ? 1.5 : 1
    else if (direction.step < PRECISION * Math.max(direction.carried, this.bottleneck / 5))
      direction.bracket = direction.step
    else direction.step /= 3
  }

  private endSearch(voltages: number[]): void {
    const { state } = this
    state.best = state.directions.map((found, d) => {
      const below = voltages.slice(2 * d, 2 * d + 2).map(Math.abs)
      return state.best[d]?.carried > found.carried ? state.best[d] : { ...found, below }
    })
    const [up, down] = state.best
    const unequal = Math.abs(up.carried - down.carried) > 2 * (up.bracket! + down.bracket!)
    if (!unequal || this.point.conditions.temperature > 0) return this.finish()
    state.wantedHits = MIXED_HITS.wanted
    state.stage = 'annealing'
  }

  private finish(): void {
    const { apparatus, state, point, criterion } = this
    const { best, finds } = state
    const { dt, slip } = apparatus.setup
    const window = this.windowSteps * dt
    const doubtful = this.ground && point.conditions.temperature === 0 && !isConfirmed(finds)
    const tally = {
      found: Float64Array.from(best, ({ carried, bracket }) => carried + bracket! / 2),
      precision: Float64Array.from(best, ({ bracket }) => bracket! / 2),
      stateDependent: Float64Array.of(doubtful ? 1 : 0),
      // In units of the criterion. Less than a quarter of a slip may be mere thermal motion.
      below: Float64Array.from(
        BELOW,
        (_, k) => sum(best.map(({ below }) => below![k])) / 2 / criterion,
      ),
      resolved: Float64Array.of(slip / 4 / window / criterion),
    }
    const slowest = slowestTime(apparatus.circuit, point.dynamics, point.conditions)
    const needed = Math.max(3 * slowest, slip / criterion)
    const warnings =
      window < needed
        ? [
            `Each voltage is averaged over ${formatNumber(window)} time units, too few for the slowest junction or for a phase slip at experiment.criterion, which take ${formatNumber(needed)}. Raise sampling.time in proportion.`,
          ]
        : []
    apparatus.finish(0, [{ stretches: [{ time: state.steps * dt, tally }], warnings }])
    state.stage = 'done'
  }
}
