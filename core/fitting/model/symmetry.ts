/** Exact symmetries let half a period of field and one sign of current stand for all of them. */
import { intervalOf, type Interval } from '../../analysis/fits/numbers.ts'
import { buildLattice, isRandom } from '../../lattice/build.ts'
import { findFaces } from '../../lattice/faces.ts'
import { arrayOf, JUNCTION_KEYS } from '../../lattice/junction.ts'
import type { Lattice } from '../../lattice/lattice.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { findPieces } from '../../lattice/pieces.ts'
import type { Sample } from '../../study/sample/sample.ts'
import { rampKey } from '../../study/sweep/axes.ts'
import type { Study } from '../../study/document/schema.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import type { Place } from './place.ts'

export interface Symmetry {
  /** The current may change sign alone. */
  reversal: boolean
  /** The field may change sign alone. */
  mirror: boolean
  /** One more flux quantum a face changes nothing. */
  periodic: boolean
}

const ODD_IN_CURRENT = ['voltage', 'probeVoltage', 'electricField']
const ODD_IN_FIELD = ['nernst', 'alphaXY']

export function symmetryOf(
  { study, lattice: spec, sample }: { study: Study; lattice: LatticeSpec; sample: Sample },
  inField: boolean,
): Symmetry {
  const { kind, ramp } = study.experiment
  const ramped = rampKey(study)
  const lattice = buildLattice(spec, study.sampling.seed)
  // Time reversal lets current and field change sign together, unless a junction has its own phase.
  const reversible = lattice.phase.every((phase) => Math.abs(Math.sin(phase)) < 1e-6)

  const plainSquare =
    spec.kind === 'square' && !isRandom(spec) && !spec.terminals?.source && !hasListedProbes(spec)
  const open = !lattice.periodic.x && !lattice.periodic.y
  const drawnSymmetric =
    spec.kind === 'custom' && open && !isRandom(spec) && isOwnMirrorImage(lattice)
  // In equilibrium, Onsager's relations give what a mirror line gives under a current.
  const { needs, conditions } = EXPERIMENTS[kind]
  const inEquilibrium = !!needs.noise && !conditions.includes('gradient')
  const mirror = reversible && (plainSquare || drawnSymmetric || inEquilibrium)

  const sized = !!sample.junctionArea || 'junctionArea' in study.dynamics
  return {
    reversal: reversible && (mirror || !inField) && (ramped !== 'current' || !!ramp?.back),
    mirror: ramped !== 'filling' && mirror,
    periodic: ramped !== 'filling' && !sized && holdsWholeQuanta(spec, lattice),
  }
}

/** Whether a whole filling puts whole flux quanta through every loop, and each can let them in. */
function holdsWholeQuanta(spec: LatticeSpec, lattice: Lattice): boolean {
  const rigid = spec.kind !== 'random' && !spec.disorder?.displacement && !spec.cellArea
  // The busbars of a staggered lattice can close parts of faces along its edges.
  const partFaces = !!lattice.terminals && !['square', 'triangular', 'custom'].includes(spec.kind)
  if (!rigid || partFaces || !lattice.faceArea || hasRingOfWires(lattice)) return false
  return findFaces(lattice).area.every((area) => isWhole(area / lattice.faceArea!))
}

/** A loop without a junction keeps its flux. A graph has none if it is a forest. */
function hasRingOfWires(lattice: Lattice): boolean {
  const wires = [...lattice.wire.keys()].filter((e) => lattice.wire[e])
  const { source = [], drain = [], contact } = lattice.terminals ?? {}
  const busbars = contact === 'busbar' ? [source, drain] : []
  const joined = [...busbars, ...wires.map((e) => [lattice.from[e], lattice.to[e]])]
  const unlinked = {
    ...lattice,
    from: new Int32Array(),
    to: new Int32Array(),
    wrapX: new Int8Array(),
    wrapY: new Int8Array(),
  }
  const links = joined.reduce((count, group) => count + group.length - 1, 0)
  return findPieces(unlinked, joined).sizes.length > lattice.x.length - links
}

/** Whether a drawn network, with its terminals and probes, is its own image under x → −x. */
function isOwnMirrorImage(lattice: Lattice): boolean {
  const { x, y, from, to, phase, terminals } = lattice
  if (!terminals) return false
  const [left, right] = intervalOf(x)
  const describe = (mirrored: boolean): string => {
    const at = (i: number): string =>
      [mirrored ? right - x[i] : x[i] - left, y[i]].map((v) => Math.round(1e6 * v)).join()
    const joining = (a: number, b: number): string => [at(a), at(b)].sort().join(' ')
    // An offset's sign depends on the junction's direction, which `joining` does not keep.
    const values = (e: number): number[] =>
      JUNCTION_KEYS.map((key) => (key === 'phase' ? Math.cos(phase[e]) : arrayOf(lattice, key)[e]))
    const junctions = Array.from(from, (_, e) => [joining(from[e], to[e]), ...values(e)].join(' '))
    const { source, drain, probes } = terminals
    const groups = [source, drain, probes?.plus ?? [], probes?.minus ?? []].map((group) =>
      group.map(at).sort(),
    )
    const busbars = [source, drain].map((group) =>
      group
        .slice(1)
        .map((island, k) => joining(group[k], island))
        .sort(),
    )
    return JSON.stringify([junctions.sort(), groups, busbars])
  }
  return describe(false) === describe(true)
}

function hasListedProbes({ terminals }: LatticeSpec): boolean {
  return !!terminals?.probes && 'plus' in terminals.probes
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-6
}

/** The least that a grid must hold. */
export function fundamentalBounds({ mirror, periodic }: Symmetry): Record<string, Interval> {
  return {
    current: [0, Infinity],
    filling: [mirror || periodic ? 0 : -Infinity, periodic ? (mirror ? 0.5 : 1) : Infinity],
  }
}

function distance(value: number, [low, high]: Interval): number {
  return Math.max(low - value, value - high, 0)
}

/**
 * Moves `place` to its equivalent nearest the bounds, in the coordinates that have bounds, and
 * returns the sign that `result` gains.
 */
export function fold(
  place: Place,
  result: string,
  symmetry: Symmetry,
  { current, filling }: Partial<Record<string, Interval>>,
  rampsCurrent: boolean,
): number {
  let sign = 1
  if (
    current &&
    symmetry.reversal &&
    distance(-place.current, current) < distance(place.current, current)
  ) {
    place.current = -place.current
    if (rampsCurrent) place.direction = -place.direction
    if (ODD_IN_CURRENT.includes(result)) sign = -sign
  }
  if (!filling || distance(place.filling, filling) === 0) return sign

  const nearest = (flux: number): number => {
    if (!symmetry.periodic) return flux
    const above = flux - Math.floor(flux - filling[0])
    return distance(above - 1, filling) < distance(above, filling) ? above - 1 : above
  }
  const [same, mirrored] = [nearest(place.filling), nearest(-place.filling)]
  const flips = symmetry.mirror && distance(mirrored, filling) < distance(same, filling)
  place.filling = flips ? mirrored : same
  return flips && ODD_IN_FIELD.includes(result) ? -sign : sign
}
