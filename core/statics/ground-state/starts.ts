/** States from which to go downhill, for networks that need no furnace. */
import { fieldOf } from '../../lattice/gauge.ts'
import { spanningForest, sumAlong } from '../../lattice/pieces.ts'
import type { Landscape } from '../solver/landscape.ts'
import type { Solver } from '../solver/solver.ts'
import { TURN, turnsOf, type State } from '../solver/state.ts'

/** The London state in which each loop of a spanning forest holds the nearest whole flux. */
export function nearestFluxState(landscape: Landscape): State {
  const { circuit, offsets, filling } = landscape
  // Flux cannot cross a wire, so the forest is that of the network in which wires are nodes.
  const joined = circuit.withIdealWires ?? circuit
  const field = fieldOf(circuit.lattice, filling)
  const own = offsets.map((offset, e) => offset + field * (joined.gauge[e] - circuit.gauge[e]))
  const sums = sumAlong(spanningForest(joined.nodeCount, joined), own)
  const anchors = own.map((offset, e) => {
    const around = offset + sums[joined.from[e]] - sums[joined.to[e]]
    return circuit.values.wire[e] ? 0 : -TURN * turnsOf(around)
  })
  return landscape.stateOf(anchors)
}

/** Whether γ = 0, and no other phase, is the bottom of every junction's energy. */
export function hasPlainWells({ circuit: { values } }: Landscape): boolean {
  return values.harmonic.every((harmonic) => Math.abs(harmonic) < 0.5)
}

/** Whether every junction lies at the bottom of its well, so that no state can be lower. */
export function isUnfrustrated(landscape: Landscape, state: State): boolean {
  const slack = (phase: number, e: number): boolean => Math.abs(phase - state.anchors[e]) < 1e-7
  return hasPlainWells(landscape) && state.gamma.every(slack)
}

/** `state` with every junction's anchor moved at random, by up to a turn. */
export function shaken(landscape: Landscape, state: State, random: () => number): State {
  const { wire } = landscape.circuit.values
  return landscape.stateOf(
    state.anchors.map((anchor, e) => anchor + (wire[e] ? 0 : TURN * (2 * random() - 1))),
  )
}

/**
 * Relaxes a state, and then lets one junction after another slip by a turn for as long as that leads
 * lower. An inductive loop holds many flux states, and only this takes it through them. Returns the
 * lowest state first, and then its neighbours.
 */
export function descendBySlips(solver: Solver, state: State): State[] {
  const { landscape } = solver
  solver.relax(state)
  const slipping = [...landscape.ic.keys()].filter((e) => landscape.ic[e] !== 0)
  let [lowest, energy, neighbours] = [state, landscape.energy(state), [] as State[]]
  for (let k = 0; neighbours.length < slipping.length; k++) {
    const e = slipping[k % slipping.length]
    const anchors = lowest.anchors.slice()
    anchors[e] += TURN * (lowest.gamma[e] < anchors[e] ? -1 : 1)
    const slipped = landscape.stateOf(anchors)
    solver.relax(slipped)
    const next = landscape.energy(slipped)
    if (next > energy - sameEnergy(landscape)) neighbours.push(slipped)
    else [lowest, energy, neighbours] = [slipped, next, []]
  }
  return [lowest, ...neighbours]
}

/** Energies that differ by less count as one. The furnace, in single precision, cannot tell them apart. */
export function sameEnergy({ ic }: Landscape): number {
  return 1e-6 * ic.reduce((total, value) => total + Math.abs(value), 0) || 1e-12
}
