/** What can be done to a run, from the archive and from its page. Failures become toasts. */
import type { RunListing } from '../../core/project/types.ts'
import { lab } from '../services/lab.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import { useDraft } from '../experiments/draft.ts'
import { plural } from '../ui/format.ts'

export async function control(command: 'pause' | 'resume' | 'cancel', id: string): Promise<void> {
  await useToasts().attempt(() => lab.call(`runs.${command}`, { id }))
}

/** Opens the run's study in the form, at the field with the given path if there is one. */
export async function runAgainWithChanges(id: string, field?: string): Promise<void> {
  const run = await useToasts().attempt(() => lab.call('runs.get', { id }))
  if (!run) return
  useDraft().replace({ ...run.study, name: run.name })
  useNavigation().go('simulate', field ? { field } : {})
}

export async function exportCsv(id: string): Promise<void> {
  await useToasts().attempt(async () => {
    const { saveCsv } = await import('./run/csv.ts')
    await saveCsv(await lab.call('runs.get', { id }))
  })
}

/** True if they were deleted. */
export async function deleteRuns(runs: RunListing[]): Promise<boolean> {
  const toasts = useToasts()
  const ids = runs.map(({ id }) => id)
  const deleted = await toasts.attempt(async () => {
    await lab.call('runs.delete', { ids })
    const what = runs.length === 1 ? `“${runs[0].name}”` : plural(runs.length, 'run')
    toasts.undoable(`Moved ${what} to the trash.`, () => lab.call('runs.restore', { ids }))
    return true
  })
  return deleted ?? false
}
