/** Sorting the archive's list. */
import type { RunListing } from '../../../core/project/types.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { nameOf } from '../../experiments/names.ts'

export type SortKey = 'name' | 'experiment' | 'points' | 'status' | 'started'

export interface Order {
  key: SortKey
  descending: boolean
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
