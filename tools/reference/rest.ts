/** States at rest, found by letting the circuit fall into them. */
import type { Vortex } from '../../core/study/point.ts'
import type { Circuit } from './circuit.ts'
import { dot, zeros } from './linear.ts'
import { noiseOf, type Random } from './noise.ts'
import {
  fieldOf,
  josephsonEnergy,
  magneticEnergy,
  pullBySprings,
  stateOf,
  TURN,
  wrapped,
  type State,
} from './state.ts'
import { resolvingStep, trapezoidalStep } from './step.ts'
import { meltingTemperature, startOf } from './trajectory.ts'

/** Where a circuit rests does not depend on R and C. So it gets junctions of equal IcR, and no C. */
export function overdamped(circuit: Circuit): Circuit {
  const none = zeros(circuit.feed.length)
  const branches = circuit.branches.map((branch) => ({ ...branch, G: branch.ic || 1, C: 0 }))
  return { ...circuit, branches, gap: undefined, G0: none, C0: none }
}

export interface Statics {
  /** The state in which it comes to rest at this current. Undefined if it keeps running. */
  fall(from: State, current: number): State | undefined
  /** Melts the circuit, cools it over this time, and lets it fall. */
  anneal(filling: number, time: number): State
  /** The current, of this sign, up to which it finds a rest that `holds`. It is good to 0.2%. */
  criticalCurrent(from: State, sign: number, holds?: (state: State) => boolean): number
  /** Josephson and magnetic, per island. */
  energy(state: State): number
}

const distance = (a: Float64Array, b: Float64Array): number =>
  a.reduce((most, value, e) => Math.max(most, Math.abs(value - b[e])), 0)

/** The current rises by `coarseness` times the sum of all Ic, and by less as the end comes near. */
export function staticsOf(given: Circuit, random: Random, coarseness = 0.02): Statics {
  const circuit = overdamped(given)
  const dt = 4 * resolvingStep(circuit, 0, 0, 0)
  const { step } = trapezoidalStep(circuit, dt)
  const noise = noiseOf(circuit, random)
  const largestL = Math.max(...circuit.inductance.map((row, e) => row.get(e) ?? 0))
  const { area, box, x } = circuit.lattice
  const width = circuit.hasTerminals ? 1 : area / box.y

  function advance(state: State, time: number, temperature: number, current: number): void {
    const [from, steps] = [state.drive.current, Math.ceil(time / dt)]
    for (let k = 1; k <= steps; k++) {
      const drive = { ...state.drive, temperature, current: from + ((current - from) * k) / steps }
      step(state, drive, noise(state.drive.temperature))
    }
  }

  /** False if it keeps running. Flux may rearrange on the way, by more turns where the loops hold more. */
  function settle(state: State, from: State, current: number): boolean {
    const most = 4 * TURN + 2 * largestL * Math.abs(current) * width
    let moved = 0
    for (let time = 0; time < 1500 * (1 + largestL); time += 5) {
      const before = state.gamma.slice()
      advance(state, 5, 0, current)
      if (distance(state.gamma, from.gamma) > most) return false
      moved = distance(state.gamma, before)
      if (moved < 2e-5) break
    }
    // What still moves after so long is running slowly, and not settling.
    return moved < 5e-4
  }

  function fall(from: State, current: number): State | undefined {
    const state = structuredClone(from)
    advance(state, 10, 1e-6, current)
    // A saddle point looks like rest too. So it must come back after a little noise.
    for (let tries = 0; tries < 8; tries++) {
      if (!settle(state, from, current)) return undefined
      const atRest = state.gamma.slice()
      advance(state, 2, 2e-5, current)
      if (!settle(state, from, current)) return undefined
      if (distance(state.gamma, atRest) < 0.05) break
    }
    return state
  }

  function anneal(filling: number, time: number): State {
    const state = startOf(circuit, filling)
    const hot = 2 * meltingTemperature(circuit)
    for (let k = 20; k > 0; k--) advance(state, time / 20, hot * (k / 20) ** 2, 0)
    return fall(state, 0) ?? state
  }

  function criticalCurrent(from: State, sign: number, holds?: (state: State) => boolean): number {
    const scale = (2 * x.length * meltingTemperature(circuit)) / width
    let [state, rise] = [from, coarseness * scale]
    while (rise > 0.001 * Math.abs(state.drive.current) + 1e-5 * scale) {
      const next = fall(state, state.drive.current + sign * rise)
      if (next && (holds?.(next) ?? true)) state = next
      else rise /= 2
      if (sign * state.drive.current > 10 * scale) return Infinity
    }
    return sign * state.drive.current + rise
  }

  const energy = (state: State): number =>
    josephsonEnergy(circuit, state) + magneticEnergy(circuit, state)
  return { fall, anneal, criticalCurrent, energy }
}

/** London's state with these vortices, on an open lattice: each junction is a spring of slope Ic. */
export function londonState(circuit: Circuit, filling: number, vortices: Vortex[]): State {
  const { branches, lattice } = circuit
  const field = fieldOf(circuit, filling)
  const charges = vortices.map(({ charge }) => charge)
  const angle = (i: number, { x, y }: Vortex): number =>
    Math.atan2(lattice.y[i] - y, lattice.x[i] - x)
  const drops = Float64Array.from(branches, ({ i, j, A }) => {
    const seen = vortices.map((vortex) => wrapped(angle(j, vortex) - angle(i, vortex)))
    return dot(charges, seen) - field * A
  })
  const offsets = Float64Array.from(branches, ({ phase }) => phase)
  return pullBySprings(circuit, stateOf(circuit, field, drops), ({ ic }) => ic, offsets)
}
