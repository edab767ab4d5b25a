import type { RunView } from '../../../core/lab/types.ts'
import type { Fact } from '../../experiments/facts.ts'
import { SECTIONS } from '../../../core/study/labels.ts'
import { factsOfRun } from '../run/facts.ts'

export interface Difference {
  path: string
  label: string
  /** By run. Undefined where a run has no such parameter. */
  values: (Pick<Fact, 'text' | 'unit'> | undefined)[]
}

export function differencesBetween(runs: RunView[]): Difference[] {
  const factsByRun = runs.map((run) => [
    ...factsOfRun(run),
    {
      path: 'version',
      label: 'Version of jjlab',
      text: run.version,
      unit: '',
      identity: run.version,
    },
  ])
  const rank = ({ path }: Fact): number => [...SECTIONS, 'version'].indexOf(path.split('.')[0])
  const labels = new Map(
    factsByRun
      .flat()
      .sort((a, b) => rank(a) - rank(b))
      .map(({ path, label }) => [path, label]),
  )
  return [...labels].flatMap(([path, label]) => {
    const facts = factsByRun.map((all) => all.find((fact) => fact.path === path))
    const variants = [...new Set(facts.map((fact) => fact?.identity))]
    if (variants.length === 1) return []
    // Two networks of twelve islands read alike, so they get letters.
    const readsLikeAnother = (fact: Fact): boolean =>
      facts.some((other) => other?.text === fact.text && other.identity !== fact.identity)
    const letterOf = (fact: Fact): string =>
      String.fromCharCode(65 + variants.indexOf(fact.identity))
    const values = facts.map(
      (fact) =>
        fact && {
          unit: fact.unit,
          text: readsLikeAnother(fact) ? `${fact.text} (set ${letterOf(fact)})` : fact.text,
        },
    )
    return [{ path, label, values }]
  })
}
