import { findFaces } from '../lattice/faces.ts'
import type { Faces, Lattice } from '../lattice/lattice.ts'
import type { Dynamics } from '../study/point.ts'
import { seriesInductances } from './branches.ts'
import type { Circuit } from './circuit.ts'
import { drainThrough } from './inductive/loops.ts'
import type { Simulator } from './simulator.ts'

/** One lane at one instant: by island, by junction, and by face of `findFaces`. */
export interface Snapshot {
  phases: Float64Array
  /** The supercurrent of a junction, and the whole current of a wire. */
  current: Float64Array
  vorticity: Float64Array
  /** Under screening: the magnetic flux through each face, in flux quanta. */
  flux?: Float64Array
}

const TURN = 2 * Math.PI
const knownFaces = new WeakMap<Lattice, Faces>()

export function facesOf(lattice: Lattice): Faces {
  if (!knownFaces.has(lattice)) knownFaces.set(lattice, findFaces(lattice))
  return knownFaces.get(lattice)!
}

export function takeSnapshot(simulator: Simulator, lane: number): Snapshot {
  const { circuit, junctions } = simulator
  const branches = simulator.linkFluxes(lane)
  const currents = simulator.linkPhases(lane).map((gamma, e) => {
    if (circuit.values.wire[e]) return branches?.current[e] ?? 0
    return junctions.current(e, gamma)
  })
  const flux = findFlux(simulator, lane)
  return {
    phases: simulator.islandPhases(lane),
    current: byJunction(circuit, currents),
    vorticity: findVortices(simulator, lane),
    ...(flux && { flux }),
  }
}

/**
 * The winding number of each face. A positive field makes positive vortices. An equilibrium run asks
 * for it every hundred steps, so this keeps to plain loops.
 */
export function findVortices(simulator: Simulator, lane: number): Float64Array {
  const { circuit } = simulator
  const { ic } = simulator.junctions
  const flux = simulator.linkFluxes(lane)?.flux
  const drops = simulator.linkPhases(lane)
  const offsets = circuit.values.phase
  for (let e = 0; e < drops.length; e++) {
    // With a negative ic the junction rests at π, so its phase must not wrap there.
    const unwrapped = ic[e] < 0 && drops[e] < 0 ? drops[e] + TURN : drops[e]
    drops[e] = unwrapped + offsets[e] + (flux ? flux[e] : 0)
  }
  const turns = aroundFaces(circuit, simulator.field(lane), drops)
  for (let face = 0; face < turns.length; face++) turns[face] = Math.round(turns[face]) + 0
  return turns
}

/** Undefined without screening, where every face has the flux of the applied field. */
export function findFlux(simulator: Simulator, lane: number): Float64Array | undefined {
  const { circuit, dynamics } = simulator
  if (circuit.inductance !== 'screening') return undefined
  return faceFluxes(circuit, dynamics, simulator.field(lane), simulator.linkFluxes(lane)!)
}

/** The applied flux plus that of screening × M I. A series inductance may be kinetic, and adds none. */
export function faceFluxes(
  circuit: Circuit,
  dynamics: Dynamics,
  field: number,
  { flux, current }: { flux: Float64Array; current: Float64Array },
): Float64Array {
  const magnetic = seriesInductances(circuit, dynamics).map((L, e) => flux[e] - L * current[e])
  return aroundFaces(circuit, field, magnetic)
}

/** B × area plus the links' drops around each face, in turns. */
function aroundFaces(circuit: Circuit, field: number, drops: Float64Array): Float64Array {
  const { lattice, from, to } = circuit
  const { start, sides, area } = facesOf(lattice)
  // Faces do not list a busbar's segments, so the drops along them move to the junctions at its side.
  const behind = new Float64Array(circuit.nodeCount)
  for (let e = lattice.from.length; e < from.length; e++) behind[to[e]] = behind[from[e]] + drops[e]
  const turns = new Float64Array(area.length)
  for (let face = 0; face < area.length; face++) {
    let sum = field * area[face]
    for (let at = start[face]; at < start[face + 1]; at++) {
      const e = sides[at] >= 0 ? sides[at] : ~sides[at]
      const drop = drops[e] + behind[from[e]] - behind[to[e]]
      sum += sides[at] >= 0 ? drop : -drop
    }
    turns[face] = sum / TURN
  }
  return turns
}

/** From links to the lattice's junctions. Wires that join islands get theirs by Kirchhoff's law. */
export function byJunction(circuit: Circuit, currents: Float64Array): Float64Array {
  const { lattice, nodeOf, nodeCount, joints } = circuit
  const own = currents.slice(0, lattice.from.length)
  if (!lattice.wire.includes(1)) return own
  const surplus = new Float64Array(nodeOf.length)
  own.forEach((current, e) => {
    surplus[lattice.from[e]] -= current
    surplus[lattice.to[e]] += current
  })
  // What does not add up at a node leaves through its terminals, or else through all its islands.
  const { source = [], drain = [] } = (circuit.terminals && lattice.terminals) ?? {}
  const fed = new Set([...source, ...drain].map((island) => nodeOf[island]))
  const outlets = [...source, ...drain, ...[...nodeOf.keys()].filter((i) => !fed.has(nodeOf[i]))]
  const [total, count] = [new Float64Array(nodeCount), new Float64Array(nodeCount)]
  surplus.forEach((value, island) => (total[nodeOf[island]] += value))
  for (const island of outlets) count[nodeOf[island]]++
  for (const island of outlets) surplus[island] -= total[nodeOf[island]] / count[nodeOf[island]]
  // The busbars' segments lie beyond the end of the array, which drops their currents.
  drainThrough(joints, surplus, own)
  return own
}

/** Vortices and antivortices per face. */
export function vortexDensity(vorticity: Float64Array): number {
  return vorticity.reduce((sum, charge) => sum + Math.abs(charge), 0) / vorticity.length
}
