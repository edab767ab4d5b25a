/** What the cross-check prints. */
import { groupBy } from '../../core/analysis/statistics.ts'
import type { Estimate } from '../../core/study/result.ts'
import { hasFailed, type Comparison, type Report, type Verdict } from './check.ts'
import type { Draft } from './draw/draft.ts'
import { RESULTS } from './results.ts'
import { nameOf } from './warnings.ts'

const VERDICTS: Verdict[] = ['agrees', 'cleared', 'excused', 'undecided', 'fails']
const MOST_LINES = 8

const shown = ({ value, error }: Estimate): string =>
  `${+value.toPrecision(5)}${error ? ` ± ${+error.toPrecision(2)}` : ''}`
const percent = (part: number, whole: number): string =>
  `${((100 * part) / (whole || 1)).toFixed(1)}%`

function describe({ witness, claim, found, verdict }: Comparison, { run }: Report): string {
  const { parameters } = run!.points[claim.point]
  const swept = Object.keys(parameters)
    .filter((key) => run!.points.some((other) => other.parameters[key] !== parameters[key]))
    .map((key) => [
      key,
      typeof parameters[key] === 'number' ? +parameters[key].toPrecision(4) : parameters[key],
    ])
  const place = [`point ${claim.point}`, ...swept.map((pair) => pair.join(' = '))].join(', ')
  const numbers = Number.isNaN(found.value) ? 'missing' : shown(found)
  return `  ${verdict}: ${claim.key} is ${numbers}, and should be ${shown(claim.expected)} [${witness}; ${place}]`
}

/** One line for a study that passes. A failure gets its numbers and its study. */
export function describeStudy(label: string, study: Draft, report: Report, all: boolean): string {
  const { comparisons, seconds, refusal, breakdown } = report
  const state = hasFailed(report) ? 'FAILS' : refusal ? `refused (${refusal})` : 'passes'
  const notable = comparisons
    .filter(({ verdict }) => all || VERDICTS.indexOf(verdict) >= VERDICTS.indexOf('undecided'))
    .sort((a, b) => (all ? 0 : VERDICTS.indexOf(b.verdict) - VERDICTS.indexOf(a.verdict)))
  const lines = notable.slice(0, all ? undefined : MOST_LINES).map((each) => describe(each, report))
  const warnings = report.run?.points.flatMap(({ warnings }, index) =>
    warnings.map((warning) => `  point ${index} says: ${warning}`),
  )
  return [
    `${label} ${state}: ${study.name}, ${comparisons.length} comparisons, ${seconds.product.toFixed(1)} s of ${seconds.all.toFixed(1)} s`,
    ...lines,
    ...(notable.length > lines.length ? [`  and ${notable.length - lines.length} more`] : []),
    ...(all ? (warnings ?? []) : []),
    ...(breakdown ? [`  ${breakdown}`] : []),
    ...(all || breakdown || notable.length > 0 ? [`  ${JSON.stringify(study)}`] : []),
  ].join('\n')
}

function table(rows: (string | number)[][]): string[] {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => String(row[k]).length)))
  return rows.map((row) =>
    row.map((cell, k) => String(cell)[k ? 'padStart' : 'padEnd'](widths[k])).join('  '),
  )
}

export function summarise(reports: Map<string, Report>): string {
  const all = [...reports.values()]
  const points = all.flatMap(({ run }) => run?.points ?? [])
  const comparisons = all.flatMap((report) => report.comparisons)
  const failed = [...reports].filter(([, report]) => hasFailed(report)).map(([label]) => label)
  const mean = (part: keyof Report['seconds']): string =>
    (all.reduce((sum, { seconds }) => sum + seconds[part], 0) / all.length).toFixed(1)

  const byWitness = groupBy(comparisons, ({ witness }) => witness)
  const counts = byWitness.map((own) => [
    own[0].witness,
    ...VERDICTS.map((verdict) => own.filter((each) => each.verdict === verdict).length),
  ])
  const isIndependent = ({ witness, claim }: Comparison): boolean =>
    !witness.startsWith('twin') && (!claim.exactTo || witness.includes('device'))
  const judged = all.reduce(
    (sum, report) =>
      sum + new Set(report.comparisons.filter(isIndependent).map(({ claim }) => claim.point)).size,
    0,
  )
  const keysOf = (some: Comparison[]): Set<string> => new Set(some.map(({ claim }) => claim.key))
  const [independent, any] = [keysOf(comparisons.filter(isIndependent)), keysOf(comparisons)]
  const others = Object.keys(RESULTS).filter((key) => !independent.has(key))

  const named = points.map(
    ({ warnings }) => new Set(warnings.flatMap((text) => nameOf(text) ?? [])),
  )
  const byWarning = groupBy(
    named.flatMap((names) => [...names]),
    (name) => name,
  )
    .sort((a, b) => b.length - a.length)
    .map(({ 0: name, length }) => `  ${percent(length, points.length).padStart(5)}  ${name}`)

  return [
    '',
    `${all.length} studies, of which ${all.filter(({ refusal }) => refusal).length} were refused. ` +
      `${points.length} points, of which ${judged} met the reference or a law of physics.`,
    `A study took ${mean('all')} s of processor time, of which its own run took ${mean('product')} s.`,
    '',
    ...table([['Comparisons', ...VERDICTS], ...counts.sort()]),
    '',
    `Compared with twins only: ${others.filter((key) => any.has(key)).join(', ') || 'none'}.`,
    `Not met: ${others.filter((key) => !any.has(key)).join(', ') || 'none'}.`,
    '',
    `${percent(named.filter(({ size }) => size > 0).length, points.length)} of the points warn.`,
    ...byWarning,
    '',
    failed.length ? `${failed.length} studies fail: ${failed.join(', ')}.` : 'No study fails.',
  ].join('\n')
}
