// Disorder may cut some realizations in two. Results are then averages over the others.
import { weightedMean } from '../../analysis/statistics.ts'
import type { Point } from '../../study/point.ts'
import { definitionOf } from '../registry.ts'
import type { Findings } from './harvest.ts'

/** `cut` lists the realizations that do not conduct. */
export function conductingFindings(point: Point, cut: Set<number>): Findings {
  const { realizations, disorder } = point.lattice
  const canBeCut = (disorder?.missingJunctions ?? disorder?.missingIslands) !== undefined
  if (cut.size === 0 && !(canBeCut && definitionOf(point).wiring.drive !== 'none'))
    return { results: {}, warnings: [] }

  const conducts = Array.from({ length: realizations }, (_, i) => Number(!cut.has(i)))
  const conductingShare = weightedMean(
    conducts,
    conducts.map(() => 1),
  )
  const warnings = []
  if (cut.size === realizations) {
    warnings.push(
      'Disorder cuts every realization in two here, so none conducts and there is nothing to measure.',
    )
  } else if (cut.size > 0) {
    warnings.push(
      `Disorder cuts ${cut.size} of ${realizations} realizations in two, or cuts off their probes. ` +
        'The results are averages over those that conduct; conductingShare gives their share.',
    )
    if (cut.has(0) && (point.experiment.maps || point.experiment.trace))
      warnings.push(
        'Maps and traces come from the first realization, which is cut. Choose another sampling.seed.',
      )
  }
  return { results: { conductingShare }, warnings }
}
