import { fastestJunctions, fractionOf } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import { hasTerminals } from '../../study/sweep/geometry.ts'
import { schemeOf } from '../heat.ts'
import { longestStepAt, stepLadder } from '../running/step.ts'
import { patchOf } from './problem-size.ts'

/** The step that a point will take, judged without building or solving its whole network. */
export function expectedStep(point: Point, scheme = schemeOf(point)): number {
  if (point.sampling.dt !== undefined) return point.sampling.dt
  const longest = longestStepAt(patchOf(point), point, scheme, () => 1 / parallelPaths(point))
  const { unit, scale } = stepLadder(point, scheme, longest, Infinity)
  return fractionOf(scale * unit, longest)
}

/** Roughly the largest current through a junction, over the critical current of the weakest. */
export function driveOnWeakest(point: Point): number {
  const { current, acAmplitude } = point.conditions
  const { weakest } = fastestJunctions(patchOf(point), point.dynamics)
  return (Math.abs(current) + Math.abs(acAmplitude)) / parallelPaths(point) / weakest || 0
}

/** Roughly the number of junctions that share a unit of drive. */
function parallelPaths({ lattice }: Point): number {
  if (!hasTerminals(lattice)) return 1
  const { source, drain } = lattice.terminals ?? {}
  if (source && drain) return Math.min(source.length, drain.length)
  return lattice.kind === 'random' ? lattice.size : 'nx' in lattice ? lattice.nx : 1
}
