/** Searching, filtering and sorting the archive's list. */
import type { RunListing } from '../../../core/project/types.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { readAmount } from '../../../core/study/units.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { LATTICES, MODELS, nameOf } from '../../experiments/names.ts'
import { readNumber } from '../../ui/format.ts'

/** Keeps the runs whose values of a parameter reach into the range. Its ends are as typed. */
export interface ParameterFilter {
  key: string
  from?: string
  to?: string
}

/** Without a unit, in reduced units. */
interface Bound {
  value: number
  unit?: string
}

/** An empty text means "any". */
export interface Query {
  search: string
  experiment: string
  status: string
  tag: string
  parameters: ParameterFilter[]
}

export type SortKey = 'name' | 'experiment' | 'points' | 'status' | 'started'

export interface Order {
  key: SortKey
  descending: boolean
}

export const emptyQuery = (): Query => ({
  search: '',
  experiment: '',
  status: '',
  tag: '',
  parameters: [],
})

const searchTexts = new WeakMap<RunListing, string>()

function searchTextOf(run: RunListing): string {
  let text = searchTexts.get(run)
  if (text === undefined) {
    const { experiment, lattice, design, model } = run.summary
    const kinds = [
      experiment,
      nameOf(EXPERIMENTS, experiment),
      nameOf(LATTICES, lattice),
      nameOf(MODELS, model),
    ]
    text = [run.name, run.notes, design, ...run.tags, ...kinds].join('\n').toLowerCase()
    searchTexts.set(run, text)
  }
  return text
}

/** Undefined for an open end. */
export function readBound(key: string, text = ''): Bound | { problem: string } | undefined {
  if (!text.trim()) return undefined
  const value = readNumber(text)
  if (value !== undefined) return { value }
  const { siUnit } = quantity(key)
  if (!siUnit) return { problem: `“${text}” is not a number.` }
  const amount = readAmount(text, siUnit === 'A' ? ['A', 'A/m'] : [siUnit])
  return 'problem' in amount ? { problem: `“${text}” ${amount.problem}.` } : amount
}

/** An end with a unit is met only by runs that have a sample, and a faulty one by all. */
function testOf({ key, from, to }: ParameterFilter): (run: RunListing) => boolean {
  const [min, max] = [from, to]
    .map((text) => readBound(key, text))
    .map((bound) => (bound && 'value' in bound ? bound : undefined))
  function rangeIn({ summary }: RunListing, { unit }: Bound): [number, number] {
    const si = summary.siRanges?.[key]
    return !unit ? summary.ranges[key] : si?.unit === unit ? si.range : [NaN, NaN]
  }
  return (run) =>
    key in run.summary.ranges &&
    (!min || rangeIn(run, min)[1] >= min.value) &&
    (!max || rangeIn(run, max)[0] <= max.value)
}

export function filterRuns(runs: RunListing[], query: Query): RunListing[] {
  const { experiment, status, tag } = query
  const words = query.search.toLowerCase().split(/\s+/).filter(Boolean)
  const tests = query.parameters.map(testOf)
  // A short word would be the start of some id by chance.
  const found = (run: RunListing, word: string): boolean =>
    searchTextOf(run).includes(word) || (word.length >= 6 && run.id.startsWith(word))
  return runs.filter(
    (run) =>
      (!experiment || run.summary.experiment === experiment) &&
      (!status || run.status === status) &&
      (!tag || run.tags.includes(tag)) &&
      tests.every((passes) => passes(run)) &&
      words.every((word) => found(run, word)),
  )
}

const { compare } = new Intl.Collator('en-GB', { numeric: true })

const comparisons: Record<Exclude<SortKey, 'started'>, (a: RunListing, b: RunListing) => number> = {
  name: (a, b) => compare(a.name, b.name),
  experiment: (a, b) =>
    compare(nameOf(EXPERIMENTS, a.summary.experiment), nameOf(EXPERIMENTS, b.summary.experiment)),
  points: (a, b) => a.pointCount - b.pointCount,
  status: (a, b) => compare(a.status, b.status),
}

/** `runs` come newest first, and equal ones stay so. */
export function sortRuns(runs: RunListing[], { key, descending }: Order): RunListing[] {
  if (key === 'started') return descending ? runs : runs.toReversed()
  const sign = descending ? -1 : 1
  return runs.toSorted((a, b) => sign * comparisons[key](a, b))
}
