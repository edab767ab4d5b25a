/** A fit's request is kept until the fit is done, so that the window can offer to go on with it. */
import { type FitRequest, UNFINISHED_FIT } from '../../fitting/request.ts'
import { Owners } from '../../project/owners.ts'
import type { Project } from '../../project/project.ts'

export interface UnfinishedFit {
  id: string
  name: string
  /** It was `stopped` by the user or by a fault, or `interrupted` by the end of its process. */
  state: 'running' | 'stopped' | 'interrupted'
}

/** The document's notes hold this, or else the name of the lock that its fit holds while it runs. */
const STOPPED = 'stopped'

/** The record of one fit. It is written with the first simulation, so a refusal leaves none. */
export class FitProgress {
  private readonly project: Project
  /** Its own, since that of the process is given up between two runs. */
  private readonly lock: Owners
  private id: string | undefined

  constructor(project: Project) {
    this.project = project
    this.lock = new Owners(project.store)
  }

  running(name: string, request: FitRequest): void {
    const { documents, store } = this.project
    this.id ??= store.write(() => {
      this.lock.enter()
      const noted = documents
        .list(UNFINISHED_FIT)
        .find(({ id }) => JSON.stringify(documents.get(id).body) === JSON.stringify(request))
      const notes = this.lock.self
      if (noted) return documents.update(noted.id, { notes }).id
      return documents.create({ kind: UNFINISHED_FIT, name, notes, body: request }).id
    })
  }

  stopped(): void {
    if (this.id) this.project.documents.update(this.id, { notes: STOPPED })
  }

  done(): void {
    this.project.documents.delete([this.id!])
  }

  /** A fit that is neither stopped nor done counts as interrupted from now on. */
  release(): void {
    this.lock.leave()
  }
}

export function unfinishedFits({ documents, owners }: Project): UnfinishedFit[] {
  return documents.list(UNFINISHED_FIT).map(({ id, name, notes }) => {
    if (notes === STOPPED) return { id, name, state: 'stopped' }
    const isRunning = /^[0-9a-f]+$/.test(notes) && owners.isAlive(notes)
    return { id, name, state: isRunning ? 'running' : 'interrupted' }
  })
}
