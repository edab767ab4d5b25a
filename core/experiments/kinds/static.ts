import { average } from '../../analysis/statistics.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import { pictureOf } from '../../statics/picture.ts'
import { advanceRamp, endOf, REACH, startRamp, type Ramp } from '../../statics/ramp.ts'
import { Solver } from '../../statics/solver/solver.ts'
import { largestMagnitude, type State } from '../../statics/solver/state.ts'
import { findBarriers } from '../../statics/vortices/barrier.ts'
import {
  keepsVortices,
  NOT_STABLE,
  placeVortices,
  restWith,
} from '../../statics/vortices/placing.ts'
import type { Point } from '../../study/point.ts'
import type { ResultKey } from '../../study/quantities.ts'
import { formatNumber } from '../../study/units.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import type { Tally } from '../estimating/tally.ts'
import type { ExperimentDefinition, Protocol } from '../experiment.ts'
import type { Apparatus } from '../running/apparatus.ts'
import { detailsOf, landscapeOf, solverSeconds } from '../running/at-rest.ts'
import { SNAPSHOT_TIME } from '../running/blocks.ts'

/** The stable state with given vortices: its energy, the currents at which it ends, its barrier. */
export const atRest: ExperimentDefinition = {
  wiring: { drive: 'transport', optional: true },
  solves: () => true,
  blockTime: () => SNAPSHOT_TIME,
  defaultTime: () => 0,
  warmup: () => 0,
  cost: (point) => solverSeconds(point, point.experiment.barrier ? 3000 : 1500),
  takesAllLanes: true,
  start: (apparatus) => new Survey(apparatus),
  estimate,
}

const ENDS = ['criticalCurrent', 'negativeCriticalCurrent'] as const
const RESULTS: ResultKey[] = ['energy', 'magneticEnergy', ...ENDS, 'barrier']

const WARNINGS = {
  slid: 'On the way to its end the state bends so far that a vortex slides across a junction, without a jump. The critical current is where it loses its stability.',
  shorted: 'Wires alone carry the current all the way, so there are no critical currents.',
  noBarrier:
    'The vortex has no saddle point on its way to a neighbouring face, so there is no barrier.',
  leaves: (barrier: number) =>
    `The vortex leaves the network more easily than it changes its face, over a barrier of ${formatNumber(barrier)} E_J.`,
}

interface Progress {
  rest?: State
  ramp?: Ramp
  /** Each result so far, as its value and its error. */
  tally: Tally
  warnings: string[]
  done: boolean
}

/** Finds the state, then each of its ends, and then its barrier. */
class Survey implements Protocol<Progress> {
  state: Progress = { tally: {}, warnings: [], done: false }
  private readonly apparatus: Apparatus
  private readonly point: Point
  private readonly solver: Solver
  private readonly placement: ReturnType<typeof placeVortices>

  constructor(apparatus: Apparatus) {
    this.apparatus = apparatus
    this.point = apparatus.pointsAt(0)[0]
    this.solver = new Solver(landscapeOf(apparatus, this.point))
    this.placement = placeVortices(this.solver.landscape, this.point.experiment.vortices ?? [])
  }

  progress(): number {
    const { done, rest, tally } = this.state
    return done ? 1 : rest ? 0.1 + 0.4 * Object.keys(tally).length : 0
  }

  advance(): void {
    const { state, solver, placement, point } = this
    const { circuit, driven } = solver.landscape
    if (typeof placement === 'string') return this.finish(placement)
    if (!state.rest) {
      state.rest = restWith(solver, placement, point.conditions.current)
      if (!state.rest) this.finish(NOT_STABLE)
      return
    }

    const ends = !circuit.superconductsThrough && largestMagnitude(driven.gamma) > 0
    const end = ends && ENDS.find((key) => !state.tally[key])
    if (!end) return this.finish(circuit.superconductsThrough ? WARNINGS.shorted : undefined)
    const ramp = (state.ramp ??= startRamp(state.rest, end === ENDS[0] ? 1 : -1, REACH.sameState))
    advanceRamp(solver, ramp)
    if (!ramp.done) return
    const { value, error } = endOf(solver, ramp)
    state.tally[end] = Float64Array.of(value, error)
    if (!keepsVortices(solver.landscape, ramp.state, placement.turns))
      state.warnings.push(WARNINGS.slid)
    state.ramp = undefined
  }

  private finish(warning?: string): void {
    const { state, apparatus } = this
    const { rest, tally, warnings } = state
    if (warning) warnings.push(warning)
    const picture = rest && pictureOf(this.solver.landscape, rest)
    if (picture) {
      tally.energy = Float64Array.of(picture.energy, 0)
      tally.magneticEnergy = Float64Array.of(picture.magneticEnergy, 0)
      if (this.point.experiment.barrier) this.findBarrier(rest)
    }
    const details =
      picture && apparatus.task.realization === 0 ? { ...picture.snapshot } : undefined
    apparatus.finish(0, [{ stretches: [{ time: 0, tally }], details, warnings }])
    state.done = true
  }

  private findBarrier(rest: State): void {
    const { placement, point, state } = this
    if (typeof placement === 'string') return
    const vortex = { face: placement.faces[0], charge: point.experiment.vortices![0].charge }
    const { toFace, toOutside } = findBarriers(this.solver, rest, placement.dual, vortex)
    if (toFace < Infinity) state.tally.barrier = Float64Array.of(toFace, 0)
    else state.warnings.push(WARNINGS.noBarrier)
    if (toOutside < toFace) state.warnings.push(WARNINGS.leaves(toOutside))
  }
}

function estimate(_: Point, { batches, details }: PointData): Findings {
  const findings: Findings = { results: {}, warnings: [] }
  for (const key of RESULTS) {
    // No time was simulated, so all realizations weigh the same.
    const own = batches.filter(({ tally }) => tally[key]).map((batch) => ({ ...batch, time: 1 }))
    if (own.length === 0) continue
    const [found, precision] = [0, 1].map((k) =>
      average(
        own,
        own.map(({ tally }) => tally[key][k]),
      ),
    )
    const error = Math.hypot(found.error, precision.value, RESOLUTION * found.value)
    findings.results[key] = { value: found.value, error }
    if (key === 'energy' && own.length < batches.length)
      findings.warnings.push(
        `The results are the mean over the ${own.length} of ${batches.length} realizations that have the state.`,
      )
  }
  return details.length > 0 ? { ...findings, details: detailsOf(details[0]) } : findings
}
