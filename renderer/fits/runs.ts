import { GRID_TAG } from '../../core/fitting/grid/tag.ts'
import type { RunListing } from '../../core/project/types.ts'
import { loadDistinctions } from '../experiments/distinctions.ts'
import { lab } from '../services/lab.ts'

/** The runs that the user has made, each with a label that tells it from its namesakes. */
export async function loadOwnRuns(): Promise<(RunListing & { label: string })[]> {
  const [runs, distinctions] = await Promise.all([lab.call('runs.list', {}), loadDistinctions()])
  return runs
    .filter(({ tags }) => !tags.includes(GRID_TAG))
    .map((run) => ({
      ...run,
      label: [`Run: ${run.name}`, distinctions[run.id]].filter(Boolean).join(' · '),
    }))
}
