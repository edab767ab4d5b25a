/** Heats and cools four copies of a circuit in the kernel, to find their lowest states. */
import { sum } from '../../analysis/statistics.ts'
import { arrayOf, junctionArrays } from '../../lattice/junction.ts'
import { LANES, Simulator } from '../../simulation/simulator.ts'
import type { Landscape } from '../solver/landscape.ts'
import { TURN, turnsOf, type State } from '../solver/state.ts'

/**
 * Only the states matter, not the way there. So every junction gets the same plasma frequency and
 * damping, with a step near the limit of stability: that finds them many times sooner than the
 * study's own dynamics would, and no junction is slow.
 */
const RINGING = { model: 'rcsj', Q: 3, C0: 0 } as const
const STEP = 4
/** The steps of one stage. Ringing dies out within a quench. */
const STEPS = { heat: 100, quench: 40 }
const LEAST_STAGES = 10
/** The share of the stages that cools from the melt. The others reheat the lowest state so far. */
const COOLING = 0.35
/** Temperatures in units of the mean ic, each range from its first stage to its last. */
const MELT = 1.5
const RANGES = { cooling: [0.45, 0.07], reheating: [0.33, 0.1] }

/** An anneal under way. Plain data, so that a checkpoint can hold it. */
export interface Anneal {
  stage: number
  /** The simulator's saved state, and the energy of each lane at its last accepted quench. */
  words: Int32Array
  lowest: Float64Array
}

/**
 * Slow cooling finds an ordered pattern. Reheating it a little and quenching it again, over and over,
 * then mends its defects, since a lane keeps a new state only if that is lower.
 */
export class Furnace {
  readonly stages: number
  private readonly simulator: Simulator
  private readonly landscape: Landscape
  private readonly hottest: number
  private readonly cold: Int32Array
  private readonly meanIc: number

  /** `hottest` replaces the temperature of the melt, and no later stage exceeds it. */
  constructor(landscape: Landscape, steps: number, hottest?: number) {
    const { circuit, dynamics, stiffness, ic } = landscape
    const own = { c: stiffness, r: stiffness.map((value) => 1 / (value || 1)) }
    const values = junctionArrays((key) =>
      key === 'c' || key === 'r' ? own[key] : arrayOf(circuit.values, key),
    )
    const ringing = { ...dynamics, ...RINGING, gap: undefined, subgap: undefined }
    const options = { dt: STEP, heat: false, relativeGradient: 0 }
    this.simulator = new Simulator({ ...circuit, values }, ringing, options)
    this.stages = Math.max(LEAST_STAGES, Math.round(steps / (STEPS.heat + STEPS.quench)))
    this.landscape = landscape
    const strengths = ic.map(Math.abs).filter((value) => value > 0)
    this.meanIc = sum(strengths) / (strengths.length || 1)
    this.hottest = hottest ?? MELT * this.meanIc
    this.heatTo(0)
    this.cold = this.simulator.saveState()
  }

  start(seedOf: (lane: number) => Uint32Array): Anneal {
    this.simulator.loadState(this.cold)
    for (let lane = 0; lane < LANES; lane++) this.simulator.seed(lane, seedOf(lane))
    const lowest = new Float64Array(LANES).fill(Infinity)
    return { stage: 0, words: this.simulator.saveState(), lowest }
  }

  advance(anneal: Anneal): void {
    const { simulator } = this
    const cooling = Math.ceil(COOLING * this.stages)
    const { stage } = anneal
    const share =
      stage < cooling ? stage / (cooling - 1) : (stage - cooling) / (this.stages - cooling - 1)
    const [first, last] = stage < cooling ? RANGES.cooling : RANGES.reheating
    const temperature = this.meanIc * first * (last / first) ** share

    simulator.loadState(anneal.words)
    this.heatTo(stage === 0 ? this.hottest : Math.min(temperature, this.hottest))
    simulator.advance(STEPS.heat)
    if (stage >= cooling - 1) this.heatTo(0)
    simulator.advance(STEPS.quench)
    if (stage >= cooling - 1) this.keepTheLower(anneal)
    anneal.words = simulator.saveState()
    anneal.stage++
  }

  /** Where a lane has ended. It lies in the valley of a minimum, but not yet at the bottom. */
  stateOf(anneal: Anneal, lane: number): State {
    const { landscape } = this
    const { from, to, wrapX, wrapY, nodeCount, values } = landscape.circuit
    this.simulator.loadState(anneal.words)
    const q = this.simulator.nodePhases(lane)
    const fluxes = this.simulator.linkFluxes(lane)?.flux
    const anchors = landscape.offsets.map((offset, e) => {
      const twist = wrapX[e] * q[nodeCount] + wrapY[e] * q[nodeCount + 1]
      const gamma = q[from[e]] - q[to[e]] - twist - offset - (fluxes?.[e] ?? 0)
      if (values.wire[e]) return TURN * turnsOf(gamma)
      return gamma - landscape.supercurrent(e, gamma) / landscape.stiffness[e]
    })
    return landscape.stateOf(anchors)
  }

  release(): void {
    this.simulator.release()
  }

  private heatTo(temperature: number): void {
    const { filling } = this.landscape
    const conditions = { temperature, filling, current: 0, acAmplitude: 0, acFrequency: 0 }
    this.simulator.setConditions(Array(LANES).fill(conditions))
  }

  /** Sends each lane back to its earlier state unless the new one is lower. The noise goes on. */
  private keepTheLower({ words, lowest }: Anneal): void {
    const { simulator } = this
    simulator.measureEnergy()
    const kept = simulator.saveState()
    for (let lane = 0; lane < LANES; lane++) {
      const energy = simulator.energy(lane) + simulator.magneticEnergy(lane)
      if (energy < lowest[lane]) lowest[lane] = energy
      else for (let word = lane; word < kept.length; word += LANES) kept[word] = words[word]
    }
    simulator.loadLanes(kept, [...lowest.keys()])
  }
}
