/** Moves runs to the trash, and brings back whatever is there. */
import { InputError } from '../../errors.ts'
import { isActive } from '../../project/runs.ts'
import type { Lab } from '../lab.ts'

/** A run that is under way is cancelled first, and can be resumed once it is restored. */
export async function deleteRuns(lab: Lab, ids: string[]): Promise<void> {
  const active = ids.filter((id) => isActive(lab.project.runs.get(id)))
  await Promise.all(active.map((id) => lab.stop(id, 'cancelled')))
  lab.project.runs.delete(ids)
}

/** A name on the command line must mean one of these. */
const UNIQUELY_NAMED = ['sample', 'design']

/** Restores runs and documents, all or none. Returns their names, which may have had to change. */
export function restore({ project }: Lab, ids: string[]): string[] {
  const { runs, documents, store } = project
  return store.write(() =>
    ids.map((id) => {
      if (runs.has(id)) {
        runs.restore([id])
        return runs.get(id).name
      }
      if (!documents.has(id)) throw new InputError('That has been deleted for good.')
      const { kind, name } = documents.get(id)
      const rivals = UNIQUELY_NAMED.includes(kind) ? documents.list(kind) : []
      const taken = new Set(rivals.filter((other) => other.id !== id).map((other) => other.name))
      let free = name
      while (taken.has(free)) free += ' (restored)'
      if (free !== name) documents.update(id, { name: free })
      documents.restore([id])
      return free
    }),
  )
}
