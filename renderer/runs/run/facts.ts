import type { RunView } from '../../../core/lab/types.ts'
import { quantity } from '../../../core/study/quantities.ts'
import type { PointResult } from '../../../core/study/result.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { type Fact, factsOf } from '../../experiments/facts.ts'
import { formatNumber } from '../../ui/format.ts'

/** What a run was given, with the sampling that it really had in place of what was asked for. */
export function factsOfRun(run: RunView): Fact[] {
  const used = EXPERIMENTS[run.study.experiment.kind].timeless ? [] : samplingFacts(run.points)
  const given = factsOf(run.study).filter(({ path }) => !used.some((fact) => fact.path === path))
  const { design } = run.summary
  const named = design
    ? [{ path: 'lattice.design', label: 'Design', text: design, unit: '', identity: design }]
    : []
  return [
    ...named,
    ...given.map((fact) => (fact.path === 'conditions.filling' ? asUsed(fact, run) : fact)),
    ...used,
  ]
}

/** A torus may have moved a fixed filling. The fillings of a sweep stand in the table. */
function asUsed(filling: Fact, { study, summary }: RunView): Fact {
  const given = study.conditions.filling
  const ends = [...new Set(summary.ranges.filling)]
  if (typeof given !== 'number' || ends.every((end) => Math.abs(end - given) < 1e-9)) return filling
  const text = `${ends.map((end) => formatNumber(end)).join(' to ')} (for ${filling.text})`
  return { ...filling, text, identity: ends.join() }
}

/** What the finished points were sampled with, defaults and extensions included. */
function samplingFacts(points: PointResult[]): Fact[] {
  if (!points.length) return []
  return (['time', 'warmup', 'replicas', 'dt'] as const).map((key) => {
    const values = Float64Array.from(points, (point) => point.sampling[key]).sort()
    const ends = [values[0], values[values.length - 1]]
    // A time is rounded to whole blocks, which is no difference worth showing.
    const digits = key === 'time' ? 3 : 6
    const rounded = ends.map((value) => formatNumber(Number(value.toPrecision(digits)), digits))
    const text = [...new Set(rounded)].join(' to ')
    const { label, reducedUnit } = quantity(key)
    return { path: `sampling.${key}`, label, text, unit: reducedUnit, identity: text }
  })
}
