import type { KernelName } from '../kernel/backend.ts'
import { Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import { fieldOf } from '../lattice/gauge.ts'
import type { Conditions, Dynamics } from '../study/point.ts'
import { criticalCurrents } from './branches.ts'
import { refuseFieldInIdealLoop, type Circuit } from './circuit.ts'
import type { Integrator, IntegratorOptions } from './integrator.ts'
import { langevinIntegrator } from './langevin.ts'
import { periodsOf } from './links.ts'
import { rcsjIntegrator } from './rcsj.ts'
import { READOUT_TOTALS, writeReadouts } from './readouts.ts'

/** The trajectories that one simulator follows at once. */
export const LANES = L.LANES

const QUARTER_TURN = 2 ** 30
const RADIANS = Math.PI / 2 ** 31
const STATE_HEADER = (L.STATE_END - L.RANDOM_STATE) / L.WORD

/** The relative accuracy of single precision and of the kernel's sine. No result is more exact. */
export const RESOLUTION = 1e-6

export type LaneConditions = Omit<Conditions, 'gradient'>

export interface SimulatorOptions extends IntegratorOptions {
  /** Whether heat will be measured under a current, which needs the transport current. */
  drivenHeat?: boolean
  currentSums?: boolean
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
  L.SUPERCURRENT_X,
  L.SUPERCURRENT_Y,
  L.TWIST_CURVATURE,
  L.TWIST_CURVATURE_X,
  L.TWIST_CURVATURE_XY,
]

/** Four trajectories of one circuit, each under its own conditions. */
export class Simulator {
  readonly circuit: Circuit
  readonly dt: number
  /** By lane and `READOUT`: the integrals over the time of the last `advance`. */
  readonly integrals = byLane(READOUT_TOTALS.length)

  private readonly energyTotals = byLane(ENERGY_TOTALS.length)
  /** Each link's critical current under these dynamics. */
  readonly ic: Float64Array
  private readonly kernel = new Kernel()
  private readonly integrator: Integrator
  private readonly fields = new Float64Array(LANES).fill(NaN)
  private readonly currentSums: number
  /** With the circuit, this decides every word in the kernel's memory but FLAGS. */
  private readonly plan: string

  constructor(circuit: Circuit, dynamics: Dynamics, options: SimulatorOptions) {
    this.circuit = circuit
    this.dt = options.dt
    this.ic = criticalCurrents(circuit, dynamics)
    this.plan = JSON.stringify([this.kernelName, dynamics, options])
    this.integrator =
      dynamics.model === 'langevin'
        ? langevinIntegrator(this.kernel, circuit, dynamics, options)
        : rcsjIntegrator(this.kernel, circuit, dynamics, options)
    writeReadouts(this.kernel, circuit, this.integrator, options.drivenHeat ?? false)
    this.currentSums = options.currentSums
      ? this.kernel.allocate(circuit.from.length * L.VECTOR)
      : 0
    this.kernel.setInteger(L.CURRENT_SUMS, this.currentSums)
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

  private shift(lane: number, nodes: number, shiftOf: (node: number) => number): void {
    for (let node = 0; node < nodes; node++) {
      const at = (this.integrator.nodeAt(node) + L.PHASE) / 4 + lane
      this.kernel.i32[at] += toPhase(shiftOf(node))
    }
    this.integrator.refresh()
  }

  setConditions(lanes: LaneConditions[]): void {
    const { kernel, integrator } = this
    let fieldMoved = false
    lanes.forEach(({ temperature, filling, current, acAmplitude, acFrequency }, lane) => {
      const noise = integrator.noiseAt(temperature) / Math.sqrt(L.NOISE_VARIANCE)
      kernel.setFloat(L.NOISE_SCALE + 4 * lane, noise)
      kernel.setFloat(L.DC_CURRENT + 4 * lane, current)
      kernel.setFloat(L.AC_AMPLITUDE + 4 * lane, acAmplitude)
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
    return other.circuit === this.circuit && other.plan === this.plan
  }

  /** Conditions choose the kernel's passes, and so its rounding. Companions must agree in them. */
  canLead(other: Simulator): boolean {
    return this.isAlike(other) && other.flags === this.flags
  }

  /** Companions, which this one `canLead`, advance in the same registers. */
  advance(steps: number, companions: Simulator[] = []): void {
    this.lead(companions, () => this.integrator.step(steps))
    for (const simulator of [this, ...companions]) {
      simulator.takeTotals(READOUT_TOTALS, this.integrator.totalUnit, simulator.integrals)
    }
  }

  /** Takes the present values that `energy` and `twistResponse` then give. */
  measureEnergy(companions: Simulator[] = []): void {
    this.lead(companions, this.kernel.run.measureEnergy)
    for (const simulator of [this, ...companions]) {
      simulator.takeTotals(ENERGY_TOTALS, 1, simulator.energyTotals)
    }
  }

  /** The Josephson energy per island at the last `measureEnergy`. */
  energy(lane: number): number {
    return -this.energyTotals[lane][0] / this.circuit.nodeOf.length
  }

  /** ½ Iᵀ𝐋 I per island, likewise. */
  magneticEnergy(lane: number): number {
    return this.energyTotals[lane][1] / this.circuit.nodeOf.length
  }

  twistResponse(lane: number): TwistResponse {
    const [, , currentX, currentY, curvature, curvatureX, curvatureXY] = this.energyTotals[lane]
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
    return this.kernel.i32[L.AC_PHASE / L.WORD + lane] * RADIANS
  }

  /** γ − phase of every junction, in [−π, π). */
  linkPhases(lane: number, into = new Float64Array(this.circuit.from.length)): Float64Array {
    const { i32 } = this.kernel
    const { linkAt, nodeAt } = this.integrator
    const { wrapX, wrapY } = this.circuit
    const phaseAt = (address: number): number => i32[(address >>> 2) + lane]
    const twistX = phaseAt(nodeAt(this.circuit.nodeCount))
    const twistY = phaseAt(nodeAt(this.circuit.nodeCount + 1))
    for (let e = 0; e < linkAt.length; e++) {
      const link = linkAt[e]
      const across = phaseAt(i32[(link + L.FROM) >>> 2]) - phaseAt(i32[(link + L.TO) >>> 2])
      const twist = wrapX[e] * twistX + wrapY[e] * twistY
      into[e] = ((across - twist - phaseAt(link + L.GAUGE) - QUARTER_TURN) | 0) * RADIANS
    }
    return into
  }

  /** θ + Δ·r of every island, in [−π, π). */
  islandPhases(lane: number): Float64Array {
    const { nodeOf, islandGauge } = this.circuit
    return islandGauge.map((gauge, island) => {
      const phase = this.kernel.i32[(this.integrator.nodeAt(nodeOf[island]) >>> 2) + lane]
      return ((phase + toPhase(gauge * this.fields[lane])) | 0) * RADIANS
    })
  }

  /** Adds each junction's current, integrated since the last call, to one array per lane. */
  takeCurrentSums(lanes: Float64Array[]): void {
    const { f32 } = this.kernel
    const { linkAt } = this.integrator
    const linkSize = this.kernel.i32[L.LINK_SIZE / 4]
    const first = this.currentSums / 4
    lanes.forEach((sums, lane) => {
      for (let e = 0; e < linkAt.length; e++) {
        // Junction 0 always lies first in memory.
        sums[e] += this.dt * f32[first + ((linkAt[e] - linkAt[0]) / linkSize) * LANES + lane]
      }
    })
    f32.fill(0, first, first + linkAt.length * LANES)
  }

  /** Takes away all kinetic energy. */
  halt(): void {
    for (let node = 0; node < this.circuit.nodeCount + 2; node++) {
      const at = (this.integrator.nodeAt(node) + L.VELOCITY) / 4
      this.kernel.f32.fill(0, at, at + LANES)
    }
  }

  /** With the conditions, this decides every later step. Word k belongs to lane k mod 4. */
  saveState(): Int32Array {
    const nodes = this.nodeWords()
    const state = new Int32Array(STATE_HEADER + nodes.length)
    state.set(this.kernel.i32.subarray(L.RANDOM_STATE / 4, L.RANDOM_STATE / 4 + STATE_HEADER))
    state.set(nodes, STATE_HEADER)
    return state
  }

  loadState(state: Int32Array): void {
    this.kernel.i32.set(state.subarray(0, STATE_HEADER), L.RANDOM_STATE / 4)
    this.nodeWords().set(state.subarray(STATE_HEADER))
    this.integrator.refresh()
  }

  /** Gives each lane the phases and velocities of lane `sources[lane]` in a saved state. */
  loadLanes(state: Int32Array, sources: number[]): void {
    const nodes = this.nodeWords()
    for (let word = 0; word < nodes.length; word++) {
      const lane = word % LANES
      nodes[word] = state[STATE_HEADER + word - lane + sources[lane]]
    }
    this.integrator.refresh()
  }

  /** Gives the kernel's memory back, for the next simulator. */
  release(): void {
    this.kernel.release()
  }

  private get flags(): number {
    return this.kernel.header.i32[L.FLAGS / L.WORD]
  }

  private lead(companions: Simulator[], calls: () => void): void {
    this.kernel.lead(
      companions.map(({ kernel }) => kernel),
      calls,
    )
  }

  private nodeWords(): Int32Array {
    const { nodeAt } = this.integrator
    return this.kernel.i32.subarray(nodeAt(0) / 4, nodeAt(this.circuit.nodeCount + 2) / 4)
  }

  private setField(lane: number, field: number): boolean {
    if (this.fields[lane] === field) return false
    this.fields[lane] = field
    const { gauge, values } = this.circuit
    refuseFieldInIdealLoop(this.circuit, field)
    this.integrator.linkAt.forEach((link, e) => {
      const phase = toPhase(field * gauge[e] + values.phase[e])
      this.kernel.setInteger(link + L.GAUGE + 4 * lane, phase - QUARTER_TURN)
    })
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

function toPhase(radians: number): number {
  return Math.round(radians / RADIANS) | 0
}
