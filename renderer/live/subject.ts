import { parseDesign } from '../../core/designs/design.ts'
import { InputError } from '../../core/errors.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { countIslands } from '../../core/lattice/check.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { findProblems } from '../../core/lattice/problems.ts'
import type { LatticeSpec } from '../../core/lattice/spec.ts'
import { sourceCapacity } from '../../core/lattice/terminals.ts'

/** Larger lattices take seconds to set up, and their islands are smaller than a pixel. */
const MAX_ISLANDS = 65_000

/** Each step of screening costs the square of the number of faces. */
export const MOST_SCREENED_JUNCTIONS = 2000

/** The lattice that is being watched. */
export interface Subject {
  spec: LatticeSpec
  lattice: Lattice
  /** Of the order of the critical current, or its density; 0 where no current can flow. */
  currentScale: number
  /** Whether it is open, and small enough to be watched with screening. */
  screens: boolean
  notes: string[]
}

function currentScaleOf(lattice: Lattice): number {
  if (lattice.terminals) return sourceCapacity(lattice)
  const acrossSeam = lattice.ic.reduce((sum, ic, e) => sum + (lattice.wrapY[e] ? ic : 0), 0)
  return acrossSeam / lattice.box.x
}

/** The first realization of a study's `lattice`, at the first value of any sweep. */
export function subjectOf(written: unknown, seed: number): Subject {
  const { lattice: spec, notes } = parseDesign(written)
  if (countIslands(spec) > MAX_ISLANDS) {
    const [count, most] = [countIslands(spec), MAX_ISLANDS].map((n) => n.toLocaleString('en'))
    throw new InputError(`${count} islands are too many to watch; the live view shows ${most}.`)
  }
  const lattice = buildLattice(spec, seed)
  const fault =
    lattice.terminals && findProblems(lattice).find(({ severity }) => severity === 'error')
  if (fault) {
    lattice.terminals = undefined
    notes.push(`${fault.message} The terminals are left out.`)
  }
  const { periodic, from } = lattice
  const screens = !periodic.x && !periodic.y && from.length <= MOST_SCREENED_JUNCTIONS
  return { spec, lattice, currentScale: currentScaleOf(lattice), screens, notes }
}
