/** Searching, filtering and sorting the archive's list. */
import type { RunListing } from '../../../core/project/types.ts'
import { EXPERIMENTS, LATTICES, MODELS, nameOf } from '../../experiments/names.ts'

/** Keeps the runs whose values of a parameter reach into the range. In reduced units. */
export interface ParameterFilter {
  key: string
  min?: number
  max?: number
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
    const { experiment, lattice, model } = run.summary
    const kinds = [
      experiment,
      nameOf(EXPERIMENTS, experiment),
      nameOf(LATTICES, lattice),
      nameOf(MODELS, model),
    ]
    text = [run.name, run.notes, ...run.tags, ...kinds].join('\n').toLowerCase()
    searchTexts.set(run, text)
  }
  return text
}

function reaches(
  run: RunListing,
  { key, min = -Infinity, max = Infinity }: ParameterFilter,
): boolean {
  const range = run.summary.ranges[key]
  return range !== undefined && range[0] <= max && range[1] >= min
}

export function filterRuns(runs: RunListing[], query: Query): RunListing[] {
  const { experiment, status, tag } = query
  const words = query.search.toLowerCase().split(/\s+/).filter(Boolean)
  // Copied, so that the loop does not go through reactive proxies.
  const parameters = query.parameters.map((filter) => ({ ...filter }))
  // A short word would be the start of some id by chance.
  const found = (run: RunListing, word: string): boolean =>
    searchTextOf(run).includes(word) || (word.length >= 6 && run.id.startsWith(word))
  return runs.filter(
    (run) =>
      (!experiment || run.summary.experiment === experiment) &&
      (!status || run.status === status) &&
      (!tag || run.tags.includes(tag)) &&
      parameters.every((filter) => reaches(run, filter)) &&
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
