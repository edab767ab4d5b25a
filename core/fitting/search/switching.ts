/** How well one hysteresis loop can tell where its junction switches. */
import { dot, groupBy, sum } from '../../analysis/statistics.ts'
import type { Node } from '../grid/surface.ts'
import { branchesIn } from '../model/starts.ts'
import type { Objective } from './objective.ts'

/**
 * The relative variance of the switching current: the scatter of the replicas, and the step of the
 * ramp, which data and model both round to. The slope of a step says nothing of either, and would
 * give far too small an error. Zero where the data show no loop.
 */
export function switchingVariance({ model, response }: Objective): number {
  if (model.study.experiment.ramp?.over !== 'current' || !branchesIn(model)?.gapVoltage) return 0
  const outwards = response.sheets.flatMap(({ nodes }) =>
    groupBy(
      nodes.filter(({ place }) => place.direction !== -1 && place.current > 0),
      ({ place }) => [place.temperature, place.filling].join(),
    ),
  )
  const variances = outwards.map(varianceOf).filter(Number.isFinite)
  return variances.length > 0 ? Math.min(...variances) : 0
}

function varianceOf(line: Node[]): number {
  const steps = line.slice(1).map(({ place, value }, i) => ({
    at: (place.current + line[i].place.current) / 2,
    width: place.current - line[i].place.current,
    rise: value - line[i].value,
  }))
  const largest = Math.max(...steps.map(({ rise }) => rise))
  const jumps = steps.filter(({ rise }) => rise > 0.2 * largest)
  const rises = jumps.map(({ rise }) => rise)
  const averaged = (values: number[]): number => dot(rises, values) / sum(rises)
  const centre = averaged(jumps.map(({ at }) => at))
  return averaged(jumps.map(({ at, width }) => (at - centre) ** 2 + width ** 2 / 3)) / centre ** 2
}
