import { buildLattice, isRandom, latticeSize } from '../../lattice/build.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { inductanceOf, wireCircuit, type Circuit } from '../../simulation/circuit.ts'
import { ringingTime, slowestTime } from '../../simulation/time-scales.ts'
import type { Point } from '../../study/point.ts'
import { admitsVortices, hasFrustratedJunctions } from '../running/warm-up.ts'

/** What default times grow with. */
export interface ProblemSize {
  islands: number
  /** The time in which ringing and long waves die out. */
  relaxation: number
  /** The factor by which weak or shorted junctions lengthen all default times. Mostly 1. */
  slowness: number
  /** Whether equal phases may be far from the ground state. */
  frustrated: boolean
  /** Whether the state in which it ends at T = 0 may depend on the chance of its start. */
  multistable: boolean
}

/** The usual default times suit a network whose slowest phase relaxes within this time. */
export const USUAL_SLOWEST = 16
/** They also cover ringing that lasts this many times Q². */
const USUAL_RINGING = 3
/** The usual time of one trajectory. */
const USUAL_TIME = 2000
/** A generated lattice is judged by a patch that is this many cells wide at most. */
const PATCH = 16

/** No default makes a trajectory sample for longer. Large networks stop sooner, for their cost. */
export function longestDefaultTime(lattice: LatticeSpec): number {
  return Math.min(1e7, 4e8 / latticeSize(lattice).junctions)
}

export function problemSizeOf(point: Point): ProblemSize {
  const { lattice, dynamics, conditions } = point
  const { islands } = latticeSize(lattice)
  const circuit = patchOf(point)
  // Powers of two let most points of a sweep keep equal times, and so share tasks.
  const doublings = Math.min(
    Math.ceil(Math.log2(slowestTime(circuit, dynamics, conditions) / USUAL_SLOWEST)),
    Math.floor(Math.log2(longestDefaultTime(lattice) / USUAL_TIME)),
  )
  const ringing = Math.min(ringingTime(circuit, dynamics), longestDefaultTime(lattice))
  // An AC drive may meet a resonance, whose amplitude must have grown in full.
  const usualRinging = conditions.acAmplitude === 0 ? USUAL_RINGING : 1
  const frustrated = admitsVortices(point) || hasFrustratedJunctions(circuit)
  return {
    islands,
    relaxation: Math.max(
      dynamics.model === 'rcsj' ? Math.max(dynamics.Q ** 2, ringing / usualRinging) : 0,
      // Without junction resistors, the longest wave takes L² / 4π².
      dynamics.model === 'langevin' ? islands / 200 : 0,
    ),
    slowness: 2 ** Math.max(0, doublings),
    frustrated,
    multistable: isMultistable(point, circuit, frustrated),
  }
}

/**
 * A clean regular array of overdamped junctions follows its start in one way only. So does a single
 * phase, as in a SQUID without inductance, unless it has two wells or an AC drive can make it chaotic.
 */
function isMultistable(point: Point, circuit: Circuit, frustrated: boolean): boolean {
  const { lattice, dynamics, conditions } = point
  const { nodeCount, twists, inductance, values, from } = circuit
  const [isInductive, hasInertia] = [inductance !== 'none', dynamics.model === 'rcsj']
  const isSingle = isInductive ? from.length === 1 : nodeCount <= 2 && !twists.includes(true)
  if (!isSingle) {
    const isRegular = lattice.kind !== 'custom' && !isRandom(lattice) && !lattice.disorder
    return frustrated || isInductive || hasInertia || !isRegular
  }
  const hasTwoWells =
    frustrated && (values.harmonic.some(Boolean) || values.transparency.some(Boolean))
  return hasTwoWells || (hasInertia && conditions.acAmplitude !== 0)
}

const patches = new WeakMap<LatticeSpec, Circuit>()

export function patchOf({ lattice, dynamics, sampling }: Point): Circuit {
  if (patches.get(lattice)?.inductance !== inductanceOf(dynamics)) {
    const patch = buildLattice(cutDown(lattice), sampling.seed)
    patches.set(lattice, wireCircuit(patch, { drive: 'none' }, dynamics))
  }
  return patches.get(lattice)!
}

function cutDown(spec: LatticeSpec): LatticeSpec {
  if (spec.kind === 'custom') return spec
  if (spec.kind === 'random') {
    return spec.size > PATCH ? { ...spec, size: PATCH, terminals: undefined } : spec
  }
  if (Math.max(spec.nx, spec.ny) <= PATCH) return spec
  const [nx, ny] = [spec.nx, spec.ny].map((cells) => Math.min(cells, PATCH))
  return { ...spec, nx, ny, terminals: undefined }
}
