/** A fit's request is kept until the fit is done, so that the window can offer to go on with it. */
import { type FitRequest, UNFINISHED_FIT } from '../../fitting/request.ts'
import type { Project } from '../../project/project.ts'

export interface UnfinishedFit {
  id: string
  name: string
  /** It was `stopped` by the user or by a fault, or `interrupted` by the end of its process. */
  state: 'running' | 'stopped' | 'interrupted'
}

/** The document's notes hold this, or else the process that last worked on the fit. */
const STOPPED = 'stopped'

/** Records that this process works on a request, and returns the id of the record. */
export function noteRunning(project: Project, name: string, request: FitRequest): string {
  const { documents, owners, store } = project
  return store.write(() => {
    owners.enter()
    const noted = documents
      .list(UNFINISHED_FIT)
      .find(({ id }) => JSON.stringify(documents.get(id).body) === JSON.stringify(request))
    const notes = owners.self
    if (noted) return documents.update(noted.id, { notes }).id
    return documents.create({ kind: UNFINISHED_FIT, name, notes, body: request }).id
  })
}

export function noteStopped({ documents, owners }: Project, id: string): void {
  // This process has left a project that it has closed.
  if (owners.isAlive(owners.self)) documents.update(id, { notes: STOPPED })
}

export function unfinishedFits({ documents, owners }: Project): UnfinishedFit[] {
  return documents.list(UNFINISHED_FIT).map(({ id, name, notes }) => {
    if (notes === STOPPED) return { id, name, state: 'stopped' }
    const isRunning = /^[0-9a-f]+$/.test(notes) && owners.isAlive(notes)
    return { id, name, state: isRunning ? 'running' : 'interrupted' }
  })
}
