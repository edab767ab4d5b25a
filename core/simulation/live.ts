import type { Lattice } from '../lattice/lattice.ts'
import { findPieces } from '../lattice/pieces.ts'
import { seedWords } from '../lattice/random-stream.ts'
import type { Dynamics } from '../study/point.ts'
import { wireCircuit, type Circuit } from './circuit.ts'
import { READOUT } from './readouts.ts'
import { LANES, Simulator, type LaneConditions } from './simulator.ts'
import { takeSnapshot, type Snapshot } from './snapshot.ts'
import { longestStep } from './time-step.ts'

export interface LiveFrame extends Snapshot {
  time: number
  energy: number
  /** The mean since the last frame; without terminals, the electric field along y. */
  voltage: number
}

function simulatorOf(circuit: Circuit, dynamics: Dynamics): Simulator {
  const dt = longestStep(circuit, dynamics, 'paper')
  return new Simulator(circuit, dynamics, { dt, heat: false, relativeGradient: 0 })
}

/** One trajectory to watch, whose conditions can change at any time. */
export class LiveSimulation {
  private simulator: Simulator
  private conditions: LaneConditions = {
    temperature: 0,
    filling: 0,
    current: 0,
    acAmplitude: 0,
    acFrequency: 0,
  }
  private time = 0
  private sinceFrame = { time: 0, phase: 0 }

  constructor(lattice: Lattice, dynamics: Dynamics, seed: number) {
    const conducts = lattice.terminals || findPieces(lattice).winds[1]
    const circuit = wireCircuit(lattice, { drive: conducts ? 'transport' : 'none' }, dynamics)
    this.simulator = simulatorOf(circuit, dynamics)
    for (let lane = 0; lane < LANES; lane++) this.simulator.seed(lane, seedWords(seed, lane))
    this.set({})
  }

  /** The dynamics may change their numbers, as a sample's do with T and B, but not their kind. */
  set(changes: Partial<LaneConditions>, dynamics = this.simulator.dynamics): void {
    this.conditions = { ...this.conditions, ...changes }
    if (JSON.stringify(dynamics) !== JSON.stringify(this.simulator.dynamics)) {
      const { circuit } = this.simulator
      const state = this.simulator.saveState()
      this.simulator.release()
      this.simulator = simulatorOf(circuit, dynamics)
      this.simulator.loadState(state)
    }
    this.simulator.setConditions(Array(LANES).fill(this.conditions))
  }

  /** Simulates until either the computing time or the simulated time is used up. */
  advance(milliseconds: number, maxTime: number): void {
    const { simulator } = this
    const deadline = performance.now() + milliseconds
    let steps = Math.round(maxTime / simulator.dt)
    do {
      simulator.advance(1)
      this.time += simulator.dt
      this.sinceFrame.time += simulator.dt
      this.sinceFrame.phase += simulator.integrals[0][READOUT.voltage]
    } while (--steps > 0 && performance.now() < deadline)
  }

  frame(): LiveFrame {
    const { time, phase } = this.sinceFrame
    this.sinceFrame = { time: 0, phase: 0 }
    this.simulator.measureEnergy()
    return {
      ...takeSnapshot(this.simulator, 0),
      time: this.time,
      energy: this.simulator.energy(0),
      voltage: time > 0 ? phase / time : 0,
    }
  }
}
