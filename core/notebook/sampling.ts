/** How points were really sampled, defaults and extensions included. */
import type { Study } from '../study/document/schema.ts'
import type { PointResult } from '../study/result.ts'
import { nameOfPath, type Stated } from '../study/stated.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import { formatNumber } from '../study/units.ts'

export type SampledPoint = Pick<PointResult, 'parameters' | 'sampling'>

export const TIME_UNIT = 'ħ/2eIcR'

/** "4", or "4 to 32". */
export function spanOf(values: number[], format = (value: number) => formatNumber(value)): string {
  const sorted = Float64Array.from(values).sort()
  const ends = [sorted[0], sorted.at(-1)!].map((end) => format(end).replace(/^-/, '−'))
  return [...new Set(ends)].join(' to ')
}

/** A point that nothing conducts at was never simulated. */
export const sampledOf = (points: SampledPoint[]): SampledPoint[] =>
  points.filter(({ sampling }) => sampling.replicas > 0)

export function samplingOf(study: Study, points: SampledPoint[]): Stated[] {
  const sampled = sampledOf(points)
  if (sampled.length === 0 || EXPERIMENTS[study.experiment.kind].timeless) return []
  return (['time', 'warmup', 'replicas', 'dt'] as const).map((key) => {
    const [path, span] = [`sampling.${key}`, spanOf(sampled.map(({ sampling }) => sampling[key]))]
    return { path, ...nameOfPath(path), text: key === 'replicas' ? span : `${span} × ${TIME_UNIT}` }
  })
}
