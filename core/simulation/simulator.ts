import type { KernelName } from '../kernel/backend.ts'
import { Kernel, type Memo } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import { fieldOf } from '../lattice/gauge.ts'
import type { Conditions, Dynamics } from '../study/point.ts'
import { refuseFieldInIdealLoop, type Circuit } from './circuit.ts'
import { CurrentPhase } from './current-phase.ts'
import { inductiveIntegrator, keepsBranches } from './inductive/integrator.ts'
import type { Integrator, IntegratorOptions } from './integrator.ts'
import { langevinIntegrator } from './langevin.ts'
import { periodsOf, placeOf, readDrops } from './links.ts'
import { QUARTER_TURN, RADIANS, toPhase } from './phase-units.ts'
import { rcsjIntegrator } from './rcsj.ts'
import { READOUT_TOTALS, writeReadouts } from './readouts.ts'

/** The trajectories that one simulator follows at once. */
export const LANES = L.LANES

/** The relative accuracy of single precision and of the kernel's sine. No result is more exact. */
export const RESOLUTION = 1e-6

export type LaneConditions = Omit<Conditions, 'gradient'>

export interface SimulatorOptions extends IntegratorOptions {
  /** Whether heat will be measured under a current, which needs the transport current. */
  drivenHeat?: boolean
  currentSums?: boolean
  /** Keeps the voltage of each step, for calls of `advance` with up to this many. */
  loggedSteps?: number
}

/** The first and second derivatives of the Josephson energy by the twist Δ. */
export interface TwistResponse {
  /** Σ Is r, which is −∂E/∂Δ. */
  currentX: number
  currentY: number
  /** ∂²E/∂Δx² + ∂²E/∂Δy², each of the two, and ∂²E/∂Δx∂Δy. */
  curvature: number
  curvatureX: number
  curvatureY: number
  curvatureXY: number
}

const ENERGY_TOTALS = [
  L.BINDING_ENERGY,
  L.MAGNETIC_ENERGY,
  L.SLOW_MAGNETIC_ENERGY,
  L.SUPERCURRENT_X,
  L.SUPERCURRENT_Y,
  L.TWIST_CURVATURE,
  L.TWIST_CURVATURE_X,
  L.TWIST_CURVATURE_XY,
]

/** Simulators that follow each other mostly have the same plan, so each circuit's last is kept. */
const memos = new WeakMap<Circuit, Memo & { plan: string }>()

/** Four trajectories of one circuit, each under its own conditions. */
export class Simulator {
  readonly circuit: Circuit
  readonly dt: number
  /** By lane and `READOUT`: the integrals over the time of the last `advance`. */
  readonly integrals = byLane(READOUT_TOTALS.length)
  readonly dynamics: Dynamics
  readonly junctions: CurrentPhase

  /** The kernel counts the energy of a wide, transparent junction from γ = 0. */
  private readonly energyAtRest: number
  private readonly energyTotals = byLane(ENERGY_TOTALS.length)
  private readonly kernel: Kernel
  private readonly integrator: Integrator
  private readonly fields = new Float64Array(LANES).fill(NaN)
  private readonly currentSums: number
  private readonly voltageLog: number
  /** With the circuit, this decides every word in the kernel's memory but FLAGS. */
  private readonly plan: string

  constructor(circuit: Circuit, dynamics: Dynamics, options: SimulatorOptions) {
    this.circuit = circuit
    this.dt = options.dt
    this.dynamics = dynamics
    const junctions = (this.junctions = new CurrentPhase(circuit, dynamics))
    this.energyAtRest = junctions.halfWidth.reduce(
      (sum, x, e) => (x && junctions.transparency[e] ? sum + junctions.energy(e, 0) : sum),
      0,
    )
    this.plan = JSON.stringify([dynamics, options])
    if (memos.get(circuit)?.plan !== this.plan) memos.set(circuit, { plan: this.plan })
    this.kernel = new Kernel(memos.get(circuit))
    this.integrator =
      dynamics.model === 'langevin'
        ? langevinIntegrator(this.kernel, circuit, dynamics, options)
        : (keepsBranches(circuit, dynamics) ? inductiveIntegrator : rcsjIntegrator)(
            this.kernel,
            circuit,
            dynamics,
            options,
          )
    writeReadouts(this.kernel, circuit, this.integrator, options.drivenHeat ?? false)
    this.currentSums = options.currentSums
      ? this.kernel.allocate(circuit.from.length * L.VECTOR)
      : 0
    this.kernel.setInteger(L.CURRENT_SUMS, this.currentSums)
    this.voltageLog = options.loggedSteps ? this.kernel.allocate(options.loggedSteps * L.VECTOR) : 0
    this.kernel.setInteger(L.VOLTAGE_LOG, this.voltageLog)
  }

  get kernelName(): KernelName {
    return this.kernel.backend.name
  }

  /** Starts a lane's noise from four words, not all zero. */
  seed(lane: number, words: Uint32Array): void {
    words.forEach((word, k) =>
      this.kernel.setInteger(L.RANDOM_STATE + k * L.VECTOR + 4 * lane, word),
    )
  }

  /** Adds to θ of every node, in radians. All start at zero. */
  shiftPhases(lane: number, shiftOf: (node: number) => number): void {
    this.shift(lane, this.circuit.nodeCount, shiftOf)
  }

  /** Adds to the twist Δ, and leaves θ as it is. */
  shiftTwist(lane: number, dx: number, dy: number): void {
    const { nodeCount, x, y } = this.circuit
    const [periodX, periodY] = periodsOf(this.circuit)
    const twists = [dx * periodX, dy * periodY]
    this.shift(
      lane,
      nodeCount + 2,
      (node) => twists[node - nodeCount] ?? dx * x[node] + dy * y[node],
    )
  }

  setConditions(lanes: LaneConditions[]): void {
    const { kernel, integrator } = this
    let fieldMoved = false
    lanes.forEach(({ temperature, filling, current, acAmplitude, acFrequency }, lane) => {
      const noise = integrator.noiseAt(temperature) / Math.sqrt(L.NOISE_VARIANCE)
      kernel.setFloat(L.NOISE_SCALE + 4 * lane, noise)
      kernel.setFloat(L.DC_CURRENT + 4 * lane, current)
      // The mean of a sine over the step is its value in the middle, times sin(lead)/lead.
      const lead = integrator.averagesDrive ? (acFrequency * this.dt) / 2 : 0
      kernel.setFloat(L.AC_AMPLITUDE + 4 * lane, acAmplitude * (lead ? Math.sin(lead) / lead : 1))
      kernel.setInteger(L.AC_LEAD + 4 * lane, toPhase(lead) + QUARTER_TURN)
      kernel.setInteger(L.AC_STEP + 4 * lane, toPhase(acFrequency * this.dt))
      if (this.setField(lane, fieldOf(this.circuit.lattice, filling))) fieldMoved = true
    })
    if (fieldMoved) integrator.refresh()

    const temperatures = lanes.map((lane) => lane.temperature)
    const hottest = Math.max(...temperatures)
    const driven = lanes.some((lane) => lane.current !== 0 || lane.acAmplitude !== 0)
    const flags = integrator.flags(Math.min(...temperatures), hottest, driven)
    if (hottest === 0 && this.flags & L.NOISY) kernel.f32.fill(0, L.NOISE / 4, L.HEAP / 4)
    kernel.setInteger(L.FLAGS, hottest > 0 ? flags | L.NOISY : flags)
  }

  /** Whether the two differ only in their lanes: in states and conditions. */
  isAlike(other: Simulator): boolean {
    return (
      other.circuit === this.circuit &&
      other.plan === this.plan &&
      other.kernelName === this.kernelName
    )
  }

  /** Conditions choose the kernel's passes, and so its rounding. Companions must agree in them. */
  canLead(other: Simulator): boolean {
    return this.isAlike(other) && other.flags === this.flags
  }

  /** Companions, which this one `canLead`, advance in the same registers. */
  advance(steps: number, companions: Simulator[] = []): void {
    this.lead(companions, () => this.integrator.step(steps))
    const unit = this.integrator.totalUnit
    this.takeTotals(READOUT_TOTALS, unit, this.integrals)
    for (const other of companions) other.takeTotals(READOUT_TOTALS, unit, other.integrals)
  }

  /** Advances in so many equal parts, and takes the mean of what `measureEnergy` finds after each. */
  advanceMeasuring(steps: number, parts: number, companions: Simulator[] = []): void {
    this.lead(companions, () => {
      for (let part = 0; part < parts; part++) {
        this.integrator.step(steps / parts)
        this.kernel.run.measureEnergy()
      }
    })
    for (const each of [this, ...companions]) {
      each.takeTotals(READOUT_TOTALS, this.integrator.totalUnit, each.integrals)
      each.takeTotals(ENERGY_TOTALS, 1 / parts, each.energyTotals)
    }
  }

  /** Takes the present values that `energy` and `twistResponse` then give. */
  measureEnergy(companions: Simulator[] = []): void {
    this.lead(companions, this.kernel.run.measureEnergy)
    this.takeTotals(ENERGY_TOTALS, 1, this.energyTotals)
    for (const other of companions) other.takeTotals(ENERGY_TOTALS, 1, other.energyTotals)
  }

  /** The Josephson energy per island at the last `measureEnergy`. */
  energy(lane: number): number {
    return (this.energyAtRest - this.energyTotals[lane][0]) / this.circuit.nodeOf.length
  }

  /** ½ Iᵀ𝐋 I per island, likewise. */
  magneticEnergy(lane: number): number {
    return this.energyTotals[lane][1] / this.circuit.nodeOf.length
  }

  /** The same without the fluctuations that are faster than a step, for correlations with E. */
  slowMagneticEnergy(lane: number): number {
    return this.energyTotals[lane][2] / this.circuit.nodeOf.length
  }

  twistResponse(lane: number): TwistResponse {
    const [, , , currentX, currentY, curvature, curvatureX, curvatureXY] = this.energyTotals[lane]
    return {
      currentX,
      currentY,
      curvature,
      curvatureX,
      curvatureY: curvature - curvatureX,
      curvatureXY,
    }
  }

  /** The magnetic field B of a lane. */
  field(lane: number): number {
    return this.fields[lane]
  }

  /** acFrequency × t at the next step, in [−π, π). */
  drivePhase(lane: number): number {
    return this.kernel.header.i32[L.AC_PHASE / L.WORD + lane] * RADIANS
  }

  /** γ − phase of every link, in [−π, π). */
  linkPhases(lane: number): Float64Array {
    const { kernel, circuit, integrator } = this
    const shifted =
      integrator.branches?.phases(lane) ?? readDrops(kernel, circuit, integrator, lane)
    const phases = new Float64Array(shifted.length)
    for (let e = 0; e < phases.length; e++) phases[e] = ((shifted[e] - QUARTER_TURN) | 0) * RADIANS
    return phases
  }

  /** Φ = 𝐋 I of every link, in radians, and the total current I. Undefined without inductance. */
  linkFluxes(lane: number): { flux: Float64Array; current: Float64Array } | undefined {
    const { branches } = this.integrator
    return branches && { flux: branches.fluxes(lane), current: branches.currents(lane) }
  }

  /** θ + Δ·r of every node, and then the twists times their periods, in [−π, π). */
  nodePhases(lane: number): Float64Array {
    const { i32 } = this.kernel
    return Float64Array.from(
      { length: this.circuit.nodeCount + 2 },
      (_, node) => i32[(this.integrator.nodeAt(node) + L.PHASE) / L.WORD + lane] * RADIANS,
    )
  }

  /** θ + Δ·r of every island, in [−π, π). */
  islandPhases(lane: number): Float64Array {
    const { nodeOf, islandGauge } = this.circuit
    return islandGauge.map((gauge, island) => {
      const phase = this.kernel.i32[(this.integrator.nodeAt(nodeOf[island]) >>> 2) + lane]
      return ((phase + toPhase(gauge * this.fields[lane])) | 0) * RADIANS
    })
  }

  /** The voltage in each of the last call's steps, lane after lane. It is valid until the next call. */
  loggedVoltages(steps: number): { values: Float32Array; unit: number } {
    const first = this.voltageLog / L.WORD
    const values = this.kernel.f32.subarray(first, first + steps * LANES)
    return { values, unit: this.integrator.totalUnit / this.dt }
  }

  /** Each link's current, integrated since the last call, by lane. */
  takeCurrentSums(): Float64Array[] {
    const { f32 } = this.kernel
    const { ic } = this.junctions
    const first = this.currentSums / L.WORD
    const lanes = Array.from({ length: LANES }, (_, lane) =>
      ic.map((_, e) => this.dt * f32[first + placeOf(this.integrator, e) * LANES + lane]),
    )
    f32.fill(0, first, first + ic.length * LANES)
    return lanes
  }

  /** Takes away all kinetic energy. */
  halt(): void {
    if (this.integrator.branches) return this.integrator.branches.halt()
    for (let node = 0; node < this.circuit.nodeCount + 2; node++) {
      const at = (this.integrator.nodeAt(node) + L.VELOCITY) / 4
      this.kernel.f32.fill(0, at, at + LANES)
    }
  }

  /** With the conditions, this decides every later step. Word k belongs to lane k mod 4. */
  saveState(): Int32Array {
    const parts = this.stateParts()
    const state = new Int32Array(parts.reduce((words, part) => words + part.length, 0))
    parts.reduce((at, part) => (state.set(part, at), at + part.length), 0)
    return state
  }

  /** A state without the links' history will do, since that matters for two steps only. */
  loadState(state: Int32Array): void {
    let at = 0
    for (const part of this.stateParts()) part.set(state.subarray(at, (at += part.length)))
    this.fields.forEach((field, lane) => {
      if (!Number.isNaN(field)) this.integrator.branches?.followField(lane, field)
    })
    this.integrator.refresh()
  }

  /** Gives each lane the state of lane `sources[lane]` in a saved one. It keeps its noise and drive. */
  loadLanes(state: Int32Array, sources: number[]): void {
    const mixed = state.map((_, word) => state[word - (word % LANES) + sources[word % LANES]])
    mixed.set(this.stateParts()[0])
    this.loadState(mixed)
  }

  /** Gives the kernel's memory back, for the next simulator. */
  release(): void {
    this.kernel.release()
  }

  private get flags(): number {
    return this.kernel.header.i32[L.FLAGS / L.WORD]
  }

  private lead(companions: Simulator[], calls: () => void): void {
    if (companions.length === 0) return calls()
    this.kernel.lead(
      companions.map(({ kernel }) => kernel),
      calls,
    )
  }

  /** In the order of a checkpoint: the noise and the drive, the nodes, any branches and history. */
  private stateParts(): Int32Array[] {
    const { nodeAt, branches, history } = this.integrator
    const ranges = [
      [L.RANDOM_STATE, L.STATE_END],
      [nodeAt(0), nodeAt(this.circuit.nodeCount + 2)],
      ...(branches ? [branches.range] : []),
      ...(history ? [history] : []),
    ]
    return ranges.map(([start, end]) => this.kernel.i32.subarray(start / L.WORD, end / L.WORD))
  }

  private shift(lane: number, nodes: number, shiftOf: (node: number) => number): void {
    const { nodeAt, branches, refresh } = this.integrator
    const shiftNodes = (): void => {
      for (let node = 0; node < nodes; node++) {
        this.kernel.i32[(nodeAt(node) + L.PHASE) / L.WORD + lane] += toPhase(shiftOf(node))
      }
    }
    if (branches) branches.absorb(lane, shiftNodes)
    else shiftNodes()
    refresh()
  }

  private setField(lane: number, field: number): boolean {
    if (this.fields[lane] === field) return false
    this.fields[lane] = field
    const { gauge, values } = this.circuit
    refuseFieldInIdealLoop(this.circuit, field)
    gauge.forEach((perField, e) => {
      const phase = toPhase(field * perField + values.phase[e])
      this.kernel.setInteger(this.integrator.gaugeAt(e) + 4 * lane, phase - QUARTER_TURN)
    })
    this.integrator.branches?.followField(lane, field)
    return true
  }

  /** Moves some of the kernel's running totals into one array for each lane. */
  private takeTotals(totals: number[], unit: number, lanes: Float64Array[]): void {
    const { f64 } = this.kernel.header
    for (let k = 0; k < totals.length; k++) {
      const first = L.TOTALS / 8 + totals[k] * LANES
      for (let lane = 0; lane < LANES; lane++) {
        lanes[lane][k] = unit * f64[first + lane]
        f64[first + lane] = 0
      }
    }
  }
}

function byLane(length: number): Float64Array[] {
  return Array.from({ length: LANES }, () => new Float64Array(length))
}

/** The frequency that the drive really has, since each step of its phase is a whole number. */
export function driveFrequency(frequency: number, dt: number): number {
  return (Math.round((frequency * dt) / RADIANS) * RADIANS) / dt
}
