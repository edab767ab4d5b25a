import { dot, sum } from '../../analysis/statistics.ts'
import { fieldOf } from '../../lattice/gauge.ts'
import { inductanceRow, seriesInductances } from '../../simulation/branches.ts'
import { refuseFieldInIdealLoop, type Circuit } from '../../simulation/circuit.ts'
import { CurrentPhase } from '../../simulation/current-phase.ts'
import type { Dynamics } from '../../study/point.ts'
import { springsOf, type SpringCurrents } from './springs.ts'
import { blankState, largestMagnitude, type State } from './state.ts'

/** A junction this much weaker than the strongest would spoil the factor. It gets a stiffer spring. */
const NEGLIGIBLE = 1e-9
const SPARE_STIFFNESS = 1e-3

/**
 * The energy of a circuit in a field, whose minima are its states at rest:
 *
 *     G = Σ ic U(γ) + ½ Iᵀ𝐋I − drive × b·q
 */
export class Landscape {
  readonly circuit: Circuit
  readonly dynamics: Dynamics
  readonly filling: number
  readonly links: number
  readonly ic: Float64Array
  /** A_e and the junction's own phase: γ = D q − offset − 𝐋 I. */
  readonly offsets: Float64Array
  /** Of each junction's spring, which is never softer than the junction. It is 0 on a wire. */
  readonly stiffness: Float64Array
  /** How the circuit of springs answers a unit of drive. */
  readonly driven: State

  private readonly junctions: CurrentPhase
  private readonly compliance: Float64Array
  /** Where the field has turned an ic negative, it has made a π junction. Its γ counts from π. */
  private readonly reversal: Float64Array
  private readonly springCurrents: SpringCurrents

  constructor(circuit: Circuit, dynamics: Dynamics, filling: number) {
    const { values, gauge, lattice } = circuit
    this.circuit = circuit
    this.dynamics = dynamics
    this.filling = filling
    this.links = gauge.length

    refuseFieldInIdealLoop(circuit, filling)
    const field = fieldOf(lattice, filling)
    this.junctions = new CurrentPhase(circuit, dynamics)
    this.ic = this.junctions.ic
    this.reversal = this.ic.map((ic) => (ic < 0 ? Math.PI : 0))
    this.offsets = gauge.map((a, e) => field * a + values.phase[e] + this.reversal[e])

    const own = this.ic.map((_, e) => this.junctions.largestSlope(e))
    const strongest = largestMagnitude(own) || 1
    this.stiffness = own.map((value, e) => {
      if (values.wire[e]) return 0
      return value > NEGLIGIBLE * strongest ? value : SPARE_STIFFNESS * strongest
    })
    this.compliance = this.stiffness.map((value) => (value > 0 ? 1 / value : 0))
    this.springCurrents = springsOf(circuit, dynamics, this.compliance)
    this.driven = { ...blankState(this.links), drive: 1 }
    this.answer(this.driven)
  }

  /** Completes a step: sets the change of γ that its changes of anchors and drive bring. */
  answer({ anchors, drive, gamma }: State): void {
    this.springCurrents(anchors, drive, gamma)
    for (let e = 0; e < gamma.length; e++) gamma[e] = anchors[e] + this.compliance[e] * gamma[e]
  }

  /** With anchors at whole turns, this is the London approximation to a state of given vortices. */
  stateOf(anchors: Float64Array, drive = 0): State {
    const currents = this.currents({ anchors, drive })
    return { drive, anchors, gamma: currents.map((i, e) => anchors[e] + this.compliance[e] * i) }
  }

  /** Of the springs, which at rest are those of the junctions. */
  currents({ anchors, drive }: Pick<State, 'anchors' | 'drive'>): Float64Array {
    const currents = new Float64Array(this.links)
    this.springCurrents(
      anchors.map((anchor, e) => anchor + this.offsets[e]),
      drive,
      currents,
    )
    return currents
  }

  /** Whether a link's ends are one node with no inductance between, so that nothing moves its γ. */
  isShorted(e: number): boolean {
    const { from, to, wrapX, wrapY, values } = this.circuit
    return from[e] === to[e] && !wrapX[e] && !wrapY[e] && !(this.dynamics.L && values.l[e])
  }

  supercurrent(e: number, gamma: number): number {
    return this.junctions.current(e, gamma + this.reversal[e])
  }

  /** How far a spring's anchor must move for it to carry its junction's current. */
  mismatch({ anchors, gamma }: State, e: number): number {
    return gamma[e] - anchors[e] - this.compliance[e] * this.supercurrent(e, gamma[e])
  }

  /** A junction's curvature over its spring's stiffness, which is at most 1. */
  relativeCurvature(e: number, gamma: number): number {
    if (this.stiffness[e] === 0) return 1
    return this.compliance[e] * this.junctions.slope(e, gamma + this.reversal[e])
  }

  josephsonEnergy({ gamma }: State): number {
    return sum(gamma.map((phase, e) => this.junctions.energy(e, phase + this.reversal[e])))
  }

  /** 𝐋 I by link. */
  fluxes(currents: Float64Array): Float64Array {
    const { circuit, dynamics } = this
    if (circuit.inductance !== 'screening')
      return seriesInductances(circuit, dynamics).map((inductance, e) => inductance * currents[e])
    const row = new Float64Array(this.links)
    return currents.map((_, e) => dot(inductanceRow(circuit, dynamics, e, row), currents))
  }

  /** G without drive. Then I·D q = 0, which gives ½ Iᵀ𝐋I without the matrix. */
  energy(state: State): number {
    if (this.circuit.inductance === 'none') return this.josephsonEnergy(state)
    const drops = state.gamma.map((gamma, e) => gamma + this.offsets[e])
    return this.josephsonEnergy(state) - dot(this.currents(state), drops) / 2
  }

  /** G(to) − G(from) at one drive. All but the junctions is quadratic, so the trapezoid is exact. */
  energyBetween(from: State, to: State): number {
    let linear = 0
    for (let e = 0; e < this.links; e++) {
      const stretch = (from.gamma[e] - from.anchors[e] + to.gamma[e] - to.anchors[e]) / 2
      linear -= this.stiffness[e] * stretch * (to.gamma[e] - from.gamma[e])
    }
    return this.josephsonEnergy(to) - this.josephsonEnergy(from) + linear
  }
}
