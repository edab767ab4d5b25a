/** Refusals that depend on the values at one point of a sweep. */
import { InputError } from '../../errors.ts'
import { buildLattice, latticeSize } from '../../lattice/build.ts'
import { countIslands } from '../../lattice/check.ts'
import { customLattice } from '../../lattice/custom.ts'
import { findPieces } from '../../lattice/pieces.ts'
import type { CustomSpec, LatticeSpec } from '../../lattice/spec.ts'
import { LIMITS } from '../document/limits.ts'
import type { Study } from '../document/schema.ts'
import type { Setting } from './axes.ts'
import { refuseImpossibleState } from './state-refusals.ts'
import type { Point } from '../point.ts'
import { EXPERIMENTS } from '../tables/experiments.ts'
import { formatNumber } from '../units.ts'

export function refuseImpossibleLattice(spec: LatticeSpec): void {
  if (countIslands(spec) > LIMITS.islands && 'nx' in spec) {
    const [given, limit] = [countIslands(spec), LIMITS.islands].map((n) => n.toLocaleString('en'))
    throw new InputError(
      `nx = ${spec.nx} by ny = ${spec.ny} cells make ${given} islands; the limit is ${limit}`,
      'lattice.nx',
    )
  }
  latticeSize(spec)
  if (spec.kind === 'custom') refuseLooseTerminals(spec)
}

/** Each piece of the network must give back exactly the share of the current that it is fed. */
function refuseLooseTerminals(spec: CustomSpec): void {
  const { source, drain, contact } = spec.terminals ?? {}
  if (!source || !drain) return
  const { pieceOf, sizes } = findPieces(
    customLattice(spec),
    contact === 'busbar' ? [source, drain] : [],
  )
  const surplus = sizes.map(() => 0)
  for (const island of source) surplus[pieceOf[island]] += drain.length
  for (const island of drain) surplus[pieceOf[island]] -= source.length
  const stranded = [...source, ...drain].find((island) => surplus[pieceOf[island]] !== 0)
  if (stranded === undefined) return
  throw new InputError(
    'source and drain are not connected: no path of junctions carries all the current of ' +
      `island ${stranded} to the other terminal. Add junctions, or change the terminals`,
    'lattice.terminals',
  )
}

export function refuseStillRamp({ experiment: { ramp } }: Study, ramped?: Setting): void {
  if (!ramp || (ramped?.values.length ?? 0) >= (ramp.back ? 4 : 2)) return
  throw new InputError(
    `"${ramp.over}" is not swept; give conditions.${ramp.over} as a list or a range`,
    'experiment.ramp.over',
  )
}

export function refuseImpossiblePoint(point: Point): void {
  const { temperature, acAmplitude, acFrequency } = point.conditions
  const { kind } = point.experiment
  const { needs, conditions } = EXPERIMENTS[kind]
  if (temperature === 0 && needs.noise) {
    throw new InputError(
      `0 does not suit the experiment "${kind}", which measures thermal fluctuations; ` +
        'give a temperature above 0',
      'conditions.temperature',
    )
  }
  if (acAmplitude !== 0 && acFrequency === 0) {
    throw new InputError(
      `0 would switch off the acAmplitude of ${formatNumber(acAmplitude)}; ` +
        'give a frequency above 0',
      'conditions.acFrequency',
    )
  }
  if (EXPERIMENTS[kind].options.includes('vortices')) refuseImpossibleState(point)
  if (conditions.includes('gradient')) refuseImpossibleGradient(point)
}

function refuseImpossibleGradient({ conditions, lattice, sampling }: Point): void {
  const { temperature, gradient } = conditions
  const field = 'conditions.gradient'
  if (gradient === 0) {
    throw new InputError('0 drives no heat; the experiment "gradient" needs another value', field)
  }
  const { left, right } = reachOf(lattice, sampling.seed)
  const toColdEdge = gradient > 0 ? right : left
  const coldest = temperature - Math.abs(gradient) * toColdEdge
  if (coldest >= -1e-12) return
  throw new InputError(
    `${formatNumber(gradient)} takes the cold edge to T = ${formatNumber(coldest)}, below zero. ` +
      `At T = ${formatNumber(temperature)} this lattice allows a gradient of at most ` +
      `${formatNumber(temperature / toColdEdge)}, in reduced units`,
    field,
  )
}

const reaches = new WeakMap<LatticeSpec, { left: number; right: number }>()

/** How far the islands reach from their mean x, in any of the realizations. */
function reachOf(spec: LatticeSpec, seed: number): { left: number; right: number } {
  let reach = reaches.get(spec)
  if (reach) return reach
  reach = { left: 0, right: 0 }
  // Building them all could take minutes, and the extent hardly differs between them.
  for (let built = 0, draw = 0; draw < spec.realizations && built < 20_000; draw++) {
    const { x } = buildLattice(spec, seed, draw)
    const centre = x.reduce((sum, value) => sum + value, 0) / x.length
    for (const value of x) {
      reach.left = Math.max(reach.left, centre - value)
      reach.right = Math.max(reach.right, value - centre)
    }
    built += x.length
  }
  reaches.set(spec, reach)
  return reach
}
