import type { RunView } from '../../../core/lab/types.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { scalesOf } from '../../../core/study/sample/laboratory.ts'
import { studyGrid } from '../../../core/study/sweep/sweep.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { type Fact, factsOf } from '../../experiments/facts.ts'
import { formatAmount, formatNumber } from '../../ui/format.ts'

/** What a run was given, with the sampling that it really had in place of what was asked for. */
export function factsOfRun(run: RunView): Fact[] {
  const used = EXPERIMENTS[run.study.experiment.kind].timeless ? [] : samplingFacts(run)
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
function samplingFacts({ study, points }: RunView): Fact[] {
  if (!points.length) return []
  const grid = study.sample && studyGrid(study)
  const seconds = points.map(({ index }) =>
    grid ? quantity('time').siScale!(scalesOf(grid.pointAt(index))).factor : NaN,
  )
  return (['time', 'warmup', 'replicas', 'dt'] as const).map((key) => {
    const inSi = key !== 'replicas' && seconds[0] > 0
    const values = Float64Array.from(
      points,
      ({ sampling }, i) => sampling[key] * (inSi ? seconds[i] : 1),
    ).sort()
    const ends = [values[0], values[values.length - 1]]
    // A time is rounded to whole blocks, which is no difference worth showing.
    const digits = key === 'time' ? 3 : 6
    const rounded = ends.map((value) =>
      inSi ? formatAmount(value, 's', 3) : formatNumber(Number(value.toPrecision(digits)), digits),
    )
    const text = [...new Set(rounded)].join(' to ')
    const { label, reducedUnit } = quantity(key)
    return { path: `sampling.${key}`, label, text, unit: inSi ? '' : reducedUnit, identity: text }
  })
}
