import type { Kernel } from '../../kernel/kernel.ts'
import * as L from '../../kernel/layout.ts'
import type { Circuit } from '../circuit.ts'
import { placeOf, readDrops, type Placement } from '../links.ts'
import { QUARTER_TURN, toPhase } from '../phase-units.ts'

const TURN = 2 * Math.PI
/** Two vectors hold each lane's field as a double. */
const FIELD_SIZE = 2 * L.VECTOR

/**
 * What the branches add to a trajectory's state: γ and its rate, Φ, Ψ and I. Since D q − A = γ + Φ,
 * whatever changes q or A from outside must go into γ or Φ, and this class decides into which.
 */
export class BranchState {
  /** The addresses from and to which it lies. */
  readonly range: [number, number]
  private readonly kernel: Kernel
  private readonly circuit: Circuit
  private readonly placement: Placement

  constructor(kernel: Kernel, circuit: Circuit, placement: Placement) {
    this.kernel = kernel
    this.circuit = circuit
    this.placement = placement
    const bytes = FIELD_SIZE + circuit.from.length * L.BRANCH_SIZE
    const start = kernel.allocate(bytes)
    this.range = [start, start + bytes]
    kernel.setInteger(L.BRANCHES, start + FIELD_SIZE)
    for (let lane = 0; lane < L.LANES; lane++) this.swapField(lane, NaN)
  }

  /** γ − phase plus a quarter turn, as integers. */
  phases(lane: number): Int32Array {
    const { i32 } = this.kernel
    return this.circuit.from.map((_, e) => i32[this.wordOf(e, L.JUNCTION_PHASE, lane)])
  }

  /** Φ in radians. */
  fluxes(lane: number): Float64Array {
    return this.read(L.FLUX, lane).map((turns) => TURN * turns)
  }

  currents(lane: number): Float64Array {
    return this.read(L.BRANCH_CURRENT, lane)
  }

  /** A shift of the nodes' phases goes into γ, and so leaves the currents. Only a wire has no γ. */
  absorb(lane: number, shiftNodes: () => void): void {
    const before = readDrops(this.kernel, this.circuit, this.placement, lane)
    shiftNodes()
    const { i32, f32 } = this.kernel
    readDrops(this.kernel, this.circuit, this.placement, lane).forEach((drop, e) => {
      const shift = (drop - before[e]) | 0
      if (this.circuit.values.wire[e]) f32[this.wordOf(e, L.FLUX, lane)] += shift / 2 ** 32
      else i32[this.wordOf(e, L.JUNCTION_PHASE, lane)] += shift
    })
  }

  /** Call when the links hold the gauge of this field. Its change goes into Φ, as induction has it. */
  followField(lane: number, field: number): void {
    const before = this.swapField(lane, field)
    if (Number.isNaN(before)) return this.startInField(lane, field)
    if (before === field) return
    const { f32 } = this.kernel
    this.circuit.gauge.forEach((gauge, e) => {
      f32[this.wordOf(e, L.FLUX, lane)] -= ((field - before) * gauge) / TURN
    })
  }

  /**
   * Stops the junctions and leaves the nodes, whose phases follow the currents. Stopping those too
   * would feed the ringing that the centred weights damp only slowly.
   */
  halt(): void {
    const { f32 } = this.kernel
    for (let e = 0; e < this.circuit.from.length; e++) {
      const rate = this.wordOf(e, L.JUNCTION_RATE, 0)
      f32.fill(0, rate, rate + L.LANES)
    }
  }

  /** The first field has already passed the junctions. A loop of wires has kept all of it out. */
  private startInField(lane: number, field: number): void {
    const { kernel, circuit, placement } = this
    const { i32, f32 } = kernel
    const joined = circuit.withIdealWires ?? circuit
    const leads = new Float64Array(circuit.nodeCount)
    circuit.nodeOf.forEach(
      (node, i) => (leads[node] = joined.islandGauge[i] - circuit.islandGauge[i]),
    )
    leads.forEach((lead, node) => {
      i32[(placement.nodeAt(node) + L.PHASE) / L.WORD + lane] += toPhase(field * lead)
    })
    readDrops(kernel, circuit, placement, lane).forEach((drop, e) => {
      const isWire = circuit.values.wire[e]
      i32[this.wordOf(e, L.JUNCTION_PHASE, lane)] = isWire ? QUARTER_TURN : drop
      f32[this.wordOf(e, L.FLUX, lane)] = isWire ? (-field * joined.gauge[e]) / TURN : 0
    })
  }

  /** The state includes its field, because it may be loaded before the conditions are set. */
  private swapField(lane: number, field: number): number {
    const { i32 } = this.kernel
    const low = this.range[0] / L.WORD + lane
    const [before] = new Float64Array(Int32Array.of(i32[low], i32[low + L.LANES]).buffer)
    ;[i32[low], i32[low + L.LANES]] = new Int32Array(Float64Array.of(field).buffer)
    return before
  }

  private read(offset: number, lane: number): Float64Array {
    const { f32 } = this.kernel
    return this.circuit.gauge.map((_, e) => f32[this.wordOf(e, offset, lane)])
  }

  private wordOf(e: number, offset: number, lane: number): number {
    const branch = this.range[0] + FIELD_SIZE + placeOf(this.placement, e) * L.BRANCH_SIZE
    return (branch + offset) / L.WORD + lane
  }
}
