/** Exact symmetries let half a period of field and one sign of current stand for all of them. */
import { buildLattice, isRandom } from '../../lattice/build.ts'
import { findFaces } from '../../lattice/faces.ts'
import { arrayOf, JUNCTION_KEYS } from '../../lattice/junction.ts'
import type { Lattice } from '../../lattice/lattice.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { rampKey } from '../../study/sweep/axes.ts'
import type { Study } from '../../study/document/schema.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { intervalOf, type Interval, type Place } from './coordinates.ts'

export interface Symmetry {
  /** Time reversal: current and field may change sign together. */
  reversal: boolean
  /** The field may change sign alone. */
  mirror: boolean
  /** One more flux quantum a face changes nothing. */
  periodic: boolean
}

const ODD_IN_CURRENT = ['voltage', 'probeVoltage', 'electricField']
const ODD_IN_FIELD = ['nernst', 'alphaXY']

export function symmetryOf(study: Study, spec: LatticeSpec): Symmetry {
  const { kind, ramp } = study.experiment
  const ramped = rampKey(study)
  const lattice = buildLattice(spec, study.sampling.seed)
  const reversal = lattice.phase.every((phase) => Math.abs(Math.sin(phase)) < 1e-6)
  const plainSquare =
    spec.kind === 'square' && !isRandom(spec) && !spec.terminals?.source && !hasListedProbes(spec)
  const open = !lattice.periodic.x && !lattice.periodic.y
  const drawnSymmetric =
    spec.kind === 'custom' && open && !isRandom(spec) && isOwnMirrorImage(lattice)
  const wholeFaces = (): boolean =>
    findFaces(lattice).area.every((area) => isWhole(area / lattice.faceArea!))
  // The busbars of a honeycomb or dice lattice close half faces along its edges.
  const halfFaces = ['honeycomb', 'dice'].includes(spec.kind) && !!lattice.terminals
  const rigid = spec.kind !== 'random' && !spec.disorder?.displacement && !spec.cellArea
  const { needs, conditions } = EXPERIMENTS[kind]
  const inEquilibrium = !!needs.noise && !conditions.includes('gradient')
  return {
    reversal: reversal && (ramped !== 'current' || !!ramp?.back),
    // In equilibrium, Onsager's relations give what a mirror line gives under a current.
    mirror: ramped !== 'filling' && reversal && (plainSquare || drawnSymmetric || inEquilibrium),
    periodic: ramped !== 'filling' && rigid && !halfFaces && !!lattice.faceArea && wholeFaces(),
  }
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
export function fundamentalBounds({
  mirror,
  periodic,
}: Symmetry): Record<'current' | 'filling', Interval> {
  return {
    current: [0, Infinity],
    filling: [mirror || periodic ? 0 : -Infinity, periodic ? (mirror ? 0.5 : 1) : Infinity],
  }
}

function distance(value: number, [low, high]: Interval): number {
  return Math.max(low - value, value - high, 0)
}

/** Moves `place` to its equivalent nearest the bounds, and returns the sign that `result` gains. */
export function fold(
  place: Place,
  result: string,
  symmetry: Symmetry,
  bounds: Record<'current' | 'filling', Interval>,
  rampsCurrent: boolean,
): number {
  let sign = 1
  const reversible = symmetry.reversal && (symmetry.mirror || place.filling === 0)
  if (
    reversible &&
    distance(-place.current, bounds.current) < distance(place.current, bounds.current)
  ) {
    place.current = -place.current
    if (rampsCurrent) place.direction = -place.direction
    if (ODD_IN_CURRENT.includes(result)) sign = -sign
  }
  if (distance(place.filling, bounds.filling) === 0) return sign

  const nearest = (filling: number): number => {
    if (!symmetry.periodic) return filling
    const above = filling - Math.floor(filling - bounds.filling[0])
    return distance(above - 1, bounds.filling) < distance(above, bounds.filling) ? above - 1 : above
  }
  const [same, mirrored] = [nearest(place.filling), nearest(-place.filling)]
  const flips =
    symmetry.mirror && distance(mirrored, bounds.filling) < distance(same, bounds.filling)
  place.filling = flips ? mirrored : same
  return flips && ODD_IN_FIELD.includes(result) ? -sign : sign
}
