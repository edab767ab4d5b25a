/** Searches and filters the runs of a project, for the window and the command line alike. */
import type { RunListing } from '../project/types.ts'
import { quantity } from '../study/quantities.ts'
import { type Amount, FRACTION, readAmount } from '../study/units.ts'
import { type Catalogue, rangeOf } from './catalogue.ts'
import { type RunTest, termsOf } from './terms.ts'

/** Its ends are as typed, and both belong to it. An empty end is open. */
export interface Span {
  from?: string
  to?: string
}

/** Keeps the runs whose values of a parameter reach into the span. */
export interface ParameterFilter extends Span {
  key: string
  /** Such as "mK", for ends that name none. Without one they are in reduced units. */
  unit?: string
}

/** An empty text means "any". */
export interface Query {
  search: string
  experiment: string
  status: string
  tag: string
  /** The id of a named sample. */
  sample: string
  /** Days in local time, such as "2026-03-31". */
  started?: Span
  parameters: ParameterFilter[]
}

export const emptyQuery = (): Query => ({
  search: '',
  experiment: '',
  status: '',
  tag: '',
  sample: '',
  parameters: [],
})

export function filterRuns(runs: RunListing[], query: Query, catalogue: Catalogue): RunListing[] {
  const { experiment, status, tag, sample, started } = query
  const tests = [
    ...(started ? [dateTest(started)] : []),
    ...query.parameters.map((filter) => parameterTest(filter, catalogue)),
    ...termsOf(query.search, catalogue),
  ]
  return runs.filter(
    (run) =>
      (!experiment || run.summary.experiment === experiment) &&
      (!status || run.status === status) &&
      (!tag || run.tags.includes(tag)) &&
      (!sample || run.summary.sample === sample) &&
      tests.every((passes) => passes(run)),
  )
}

function dateTest({ from, to }: Span): RunTest {
  // A time without a zone is local. An open end gives NaN, which excludes nothing.
  const [first, last] = [`${from}T00:00`, `${to}T23:59:59.999`].map((end) =>
    /^\d{4}-/.test(end) ? Date.parse(end) : NaN,
  )
  return ({ createdAt }) => {
    const moment = Date.parse(createdAt)
    return !(moment < first || moment > last)
  }
}

/** The unit that one of the ends names. It holds for the other too, as in "from 1 to 4.2 K". */
export function typedUnit({ from = '', to = '' }: Span): string | undefined {
  return [to, from].map((end) => /\d\s*((?!e[-+]?\d)\p{L}.*)/iu.exec(end)?.[1]).find(Boolean)
}

export interface Bounds {
  min?: Amount
  max?: Amount
  problem?: string
}

/** In SI, or in reduced units where the unit is empty. An end that cannot be read is left open. */
export function readBounds(filter: ParameterFilter): Bounds {
  const { siUnit } = quantity(filter.key)
  const unit = typedUnit(filter) ?? filter.unit
  const allowed = !unit || !siUnit ? [''] : siUnit === 'A' ? ['A', 'A/m'] : [siUnit]
  const problems: string[] = []
  const [min, max] = [filter.from, filter.to].map((text = '') => {
    if (!text.trim()) return undefined
    const [, above, below] = FRACTION.exec(text) ?? []
    const number = above ? String(+above / +below) : text
    const isBare = !typedUnit({ from: text })
    const amount = readAmount(isBare && unit ? `${number} ${unit}` : number, allowed)
    if ('value' in amount) return amount
    problems.push(`“${text}” ${amount.problem}.`)
  })
  if (min && max && min.value > max.value) problems.push('The lower end is above the upper one.')
  return { min, max, problem: problems[0] }
}

/** An end with a unit is met only by runs that have a sample. */
function parameterTest(filter: ParameterFilter, catalogue: Catalogue): RunTest {
  const { min, max } = readBounds(filter)
  return (run) => {
    const range = rangeOf(run, filter.key, (min ?? max)?.unit ?? '', catalogue)
    return !!range && !(min && range[1] < min.value) && !(max && range[0] > max.value)
  }
}
