// Which points compute a heat current, and so keep the paper's time step.
import type { Point, Scheme } from '../study/point.ts'
import { hasTerminals } from '../study/sweep/geometry.ts'
import { EXPERIMENTS, takesCurrent } from '../study/tables/experiments.ts'

/** Under a current it takes the Onsager relation, which is about a steady density at a temperature. */
export function couldGiveHeat({ experiment: { kind }, lattice, conditions }: Point): boolean {
  if (!EXPERIMENTS[kind].options.includes('heat')) return false
  const isThermal = conditions.temperature > 0 && conditions.acAmplitude === 0
  return !takesCurrent(kind) || (isThermal && !hasTerminals(lattice))
}

/** What keeps a point from having a heat current, if anything does. docs/circuits.md says why. */
function obstacleOf({ dynamics, lattice, sampling }: Point): string | undefined {
  if (dynamics.L || dynamics.screening) return 'inductance'
  if (dynamics.gap !== undefined) return 'a gap'
  if (lattice.kind === 'custom' && lattice.junctions.some(({ wire }) => wire)) return 'wires'
  const hasOtherStep = sampling.scheme === 'accurate' && dynamics.model !== 'langevin'
  return hasOtherStep ? 'sampling.scheme "accurate"' : undefined
}

export function computesHeat(point: Point): boolean {
  return couldGiveHeat(point) && point.experiment.heat !== false && !obstacleOf(point)
}

/** The heat current is derived for the paper's step, and a given `dt` was chosen for that step. */
export function schemeOf(point: Point): Scheme {
  const { dynamics, sampling } = point
  if (dynamics.model === 'langevin') return 'paper'
  return (
    sampling.scheme ?? (sampling.dt !== undefined || computesHeat(point) ? 'paper' : 'accurate')
  )
}

/** For a point without one, unless it asked for none. `lost` names the results, with "is" or "are". */
export function heatWarnings(point: Point, lost: string): string[] {
  if (point.experiment.heat === false) return []
  const instead = lost.includes('e_N') ? ' The experiment "gradient" measures e_N without it.' : ''
  return [
    `The heat current is not computed with ${obstacleOf(point)}, so ${lost} left out.${instead}`,
  ]
}
