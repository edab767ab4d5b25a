/** The network that stands for a sample, and how its whole relates to one junction. */
import { InputError } from '../errors.ts'
import { buildLattice } from '../lattice/build.ts'
import { countIslands } from '../lattice/check.ts'
import { UNIT_CELLS } from '../lattice/regular.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import { wireCircuit, type Circuit } from '../simulation/circuit.ts'
import { normalState } from '../simulation/normal-state.ts'
import { refuseShort } from '../statics/critical-currents.ts'
import { advanceRamp, endOf, REACH, startRamp } from '../statics/ramp.ts'
import { Landscape } from '../statics/solver/landscape.ts'
import { Solver } from '../statics/solver/solver.ts'
import type { Dynamics } from '../study/point.ts'
import { hasTerminals } from '../study/sweep/geometry.ts'

/** A larger regular array is simulated as a periodic patch, and scaled to its length and width. */
export const MOST_ISLANDS = 10_000
const PATCH_ISLANDS = 1600
/** What to do with a design that has more. */
export const FOR_LARGER =
  'If the array is regular, describe it as an SNS or tunnel array, which may have any size. ' +
  'Otherwise import a smaller cell, or keep a part with “Cut to shape” in the editor. ' +
  'To simulate all of it, press “Simulate this design”, or put the exported design in a study.'

export interface Network {
  lattice: LatticeSpec
  /** Of the array that the lattice is a patch of, in spacings. */
  whole?: { length: number; width: number }
}

export function networkOf(spec: LatticeSpec): Network {
  if (countIslands(spec) <= MOST_ISLANDS) return { lattice: spec }
  if (!('nx' in spec)) {
    const [given, limit] = [countIslands(spec), MOST_ISLANDS].map((n) => n.toLocaleString('en'))
    const remedy =
      spec.kind === 'custom'
        ? FOR_LARGER
        : 'Describe a periodic patch of it, with sample.length and sample.width'
    throw new InputError(
      `has ${given} islands, and a sample may have ${limit}. ${remedy}`,
      'lattice',
    )
  }
  const { width, height, sites } = UNIT_CELLS[spec.kind]
  const { terminals, ...rest } = spec
  const side = sites.length > 1 ? Math.sqrt(PATCH_ISLANDS) / 2 : Math.sqrt(PATCH_ISLANDS)
  const lattice = { ...rest, nx: side, ny: side, boundary: TORUS }
  if (!hasTerminals(spec)) return { lattice }
  if (Math.min(spec.nx, spec.ny) < side) return { lattice: spec }
  return {
    lattice,
    whole: { length: (spec.ny - 1) * height + sites.at(-1)!.y, width: spec.nx * width },
  }
}

export const TORUS = { x: 'periodic', y: 'periodic' } as const

/** In units of one junction's. Without terminals they are per square, and per spacing of width. */
export interface NetworkValues {
  normalResistance: number
  /** Without field, noise or inductance. */
  criticalCurrent: number
  /** Roughly where its phases melt: k_B T in units of E_J. */
  melting: number
}

let latest: { key: string; values: NetworkValues } | undefined

/** Of the first realization. The last answer is kept, since a form asks at every key. */
export function networkValues(spec: LatticeSpec): NetworkValues {
  const key = JSON.stringify(spec)
  if (latest?.key !== key) latest = { key, values: solve(spec) }
  return latest.values
}

function solve(spec: LatticeSpec): NetworkValues {
  if (!hasTerminals(spec) && spec.boundary.y === 'open') {
    throw new InputError(
      'is missing, so a current has no way in. Mark a source and a drain in the design',
      'lattice.terminals',
    )
  }
  const lattice = buildLattice(spec, 1)
  if (hasTerminals(spec) && !lattice.terminals) {
    throw new InputError('1 leaves one row, and no junction between the busbars', 'lattice.ny')
  }
  const dynamics = { model: 'rsj' } as const
  const circuit = wireCircuit(lattice, { drive: 'transport' }, dynamics)
  refuseShort(circuit)
  if (!lattice.ic.some(Boolean))
    throw new InputError('carries no supercurrent: every ic is 0', 'lattice')

  const ics = lattice.ic.filter((_, e) => !lattice.wire[e])
  // Each wire makes one island of two.
  const islands = Math.max(1, lattice.x.length - (lattice.ic.length - ics.length))
  return {
    normalResistance: normalState(circuit).resistance,
    criticalCurrent: criticalCurrentOf(circuit, dynamics),
    // T_BKT of the square lattice, in proportion to the coupling of the mean island.
    melting: (0.9 * ics.reduce((sum, ic) => sum + ic, 0)) / (2 * islands),
  }
}

/** The same critical current with the inductance of these dynamics, which crowds it to the edges. */
export function inductiveCriticalCurrent(spec: LatticeSpec, dynamics: Dynamics): number {
  const circuit = wireCircuit(buildLattice(spec, 1), { drive: 'transport' }, dynamics)
  return criticalCurrentOf(circuit, dynamics)
}

function criticalCurrentOf(circuit: Circuit, dynamics: Dynamics): number {
  const landscape = new Landscape(circuit, dynamics, 0)
  const solver = new Solver(landscape)
  const rest = landscape.stateOf(new Float64Array(landscape.links))
  solver.relax(rest)
  const ramp = startRamp(rest, 1, REACH.rearranging)
  while (!ramp.done) advanceRamp(solver, ramp)
  return endOf(solver, ramp).value
}
