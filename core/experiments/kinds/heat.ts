import type { Point } from '../../study/point.ts'

/** What keeps a point from having a heat current, if anything does. docs/circuits.md says why. */
function obstacleOf({ dynamics, lattice }: Point): string | undefined {
  if (dynamics.L || dynamics.screening) return 'inductance'
  if (dynamics.gap !== undefined) return 'a gap'
  const hasWires = lattice.kind === 'custom' && lattice.junctions.some(({ wire }) => wire)
  return hasWires ? 'wires' : undefined
}

export function hasHeatCurrent(point: Point): boolean {
  return obstacleOf(point) === undefined
}

/** For a point without one. `lost` names the results, and ends in "is" or "are". */
export function heatWarning(point: Point, lost: string): string {
  const instead = lost.includes('e_N') ? ' The experiment "gradient" measures e_N without it.' : ''
  return `The heat current is not computed with ${obstacleOf(point)}, so ${lost} left out.${instead}`
}
