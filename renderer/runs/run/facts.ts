import type { RunView } from '../../../core/lab/types.ts'
import { quantity } from '../../../core/study/quantities.ts'
import type { PointResult } from '../../../core/study/result.ts'
import { type Fact, factsOf } from '../../experiments/facts.ts'
import { formatNumber } from '../../ui/format.ts'

/** What a run was given, with the sampling that it really had in place of what was asked for. */
export function factsOfRun(run: RunView): Fact[] {
  const used = samplingFacts(run.points)
  const given = factsOf(run.study).filter(({ path }) => !used.some((fact) => fact.path === path))
  return [...given, ...used]
}

/** What the finished points were sampled with, defaults and extensions included. */
function samplingFacts(points: PointResult[]): Fact[] {
  if (!points.length) return []
  return (['time', 'warmup', 'replicas', 'dt'] as const).map((key) => {
    const values = Float64Array.from(points, (point) => point.sampling[key]).sort()
    const ends = [values[0], values[values.length - 1]]
    const text = [...new Set(ends.map((value) => formatNumber(value)))].join(' to ')
    const { label, reducedUnit } = quantity(key)
    return { path: `sampling.${key}`, label, text, unit: reducedUnit, identity: ends.join() }
  })
}
