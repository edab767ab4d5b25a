import { supercurrent } from '../lattice/current-phase.ts'
import { findFaces } from '../lattice/faces.ts'
import type { Faces, Lattice } from '../lattice/lattice.ts'
import type { Simulator } from './simulator.ts'

/** One lane at one instant: by island, by junction, and by face of `findFaces`. */
export interface Snapshot {
  phases: Float64Array
  current: Float64Array
  vorticity: Float64Array
}

const knownFaces = new WeakMap<Lattice, Faces>()

function facesOf(lattice: Lattice): Faces {
  if (!knownFaces.has(lattice)) knownFaces.set(lattice, findFaces(lattice))
  return knownFaces.get(lattice)!
}

export function takeSnapshot(simulator: Simulator, lane: number): Snapshot {
  const { values } = simulator.circuit
  return {
    phases: simulator.islandPhases(lane),
    current: simulator
      .linkPhases(lane)
      .map((gamma, e) => simulator.ic[e] * supercurrent(values, e, gamma)),
    vorticity: findVortices(simulator, lane),
  }
}

/** The winding number of each face. A positive field makes positive vortices. */
export function findVortices(simulator: Simulator, lane: number): Float64Array {
  const { lattice } = simulator.circuit
  const { start, sides, area } = facesOf(lattice)
  const gamma = simulator.linkPhases(lane)
  const vorticity = new Float64Array(area.length)
  for (let face = 0; face < area.length; face++) {
    let sum = simulator.field(lane) * area[face]
    for (let at = start[face]; at < start[face + 1]; at++) {
      const side = sides[at]
      sum += side >= 0 ? gamma[side] + lattice.phase[side] : -gamma[~side] - lattice.phase[~side]
    }
    vorticity[face] = Math.round(sum / (2 * Math.PI)) + 0
  }
  return vorticity
}

/** Vortices and antivortices per face. */
export function vortexDensity(vorticity: Float64Array): number {
  return vorticity.reduce((sum, charge) => sum + Math.abs(charge), 0) / vorticity.length
}
