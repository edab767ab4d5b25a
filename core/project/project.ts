import { accessSync, constants } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { Documents } from './documents.ts'
import { IN_MEMORY } from './open.ts'
import { Owners } from './owners.ts'
import { Points } from './points.ts'
import { Runs } from './runs.ts'
import { Store } from './store.ts'
import { Trash } from './trash.ts'
import type { ProjectChange } from './types.ts'
import { Work } from './work.ts'

export interface ProjectOptions {
  /** Makes the file if there is none. */
  create?: boolean
  /** Hears of this connection's changes, possibly in the middle of a transaction. */
  onChange?: (change: ProjectChange) => void
}

/** An open project file. */
export class Project {
  readonly file: string
  readonly store: Store
  readonly owners: Owners
  readonly runs: Runs
  readonly documents: Documents
  readonly trash: Trash

  constructor(file: string, { create = false, onChange }: ProjectOptions = {}) {
    this.file = file === IN_MEMORY ? file : resolve(file)
    this.store = new Store(this.file, create)
    this.owners = new Owners(this.store)
    this.runs = new Runs(this.store, this.owners, () => onChange?.({ type: 'runs' }))
    this.documents = new Documents(this.store, (kind) => onChange?.({ type: 'documents', kind }))
    this.trash = new Trash(this.store, (change) => onChange?.(change))
  }

  get readOnly(): boolean {
    if (this.file === IN_MEMORY) return false
    try {
      for (const path of [this.file, dirname(this.file)]) accessSync(path, constants.W_OK)
      return false
    } catch {
      return true
    }
  }

  get empty(): boolean {
    return this.store.get('SELECT 1 FROM runs UNION ALL SELECT 1 FROM documents') === undefined
  }

  points(runId: string): Points {
    return new Points(this.store, this.runs.key(runId))
  }

  work(runId: string): Work {
    return new Work(this.store, this.runs.key(runId))
  }

  close(): void {
    this.owners.leave()
    this.owners.tidy()
    this.store.close()
  }
}
