import { createHash } from 'node:crypto'
import type { Project } from '../project/project.ts'
import type { RunListing } from '../project/types.ts'

export interface ForeignChanges {
  runs: boolean
  documents: boolean
  queue: boolean
  /** The runs that have new points. */
  points: string[]
}

/** Notices what other processes do to the project, each time it is asked. */
export class ProjectWatch {
  private readonly project: Project
  private writes: number
  private digests: string[]
  private elsewhere: RunListing[]

  constructor(project: Project) {
    this.project = project
    this.writes = project.store.foreignWrites
    this.digests = this.digest()
    this.elsewhere = project.runs.listElsewhere()
  }

  look(): ForeignChanges {
    const { writes, digests, elsewhere } = this
    this.writes = this.project.store.foreignWrites
    if (this.writes !== writes) this.digests = this.digest()
    this.elsewhere = this.project.runs.listElsewhere()
    const ended = elsewhere.filter(({ id }) => !this.elsewhere.some((run) => run.id === id))
    const advanced = this.elsewhere.filter(
      (run) => run.pointsDone !== elsewhere.find(({ id }) => id === run.id)?.pointsDone,
    )
    return {
      // A killed process writes nothing, so its runs end without a change in the file.
      runs: this.digests[0] !== digests[0] || ended.length > 0,
      documents: this.digests[1] !== digests[1],
      queue: JSON.stringify(this.elsewhere) !== JSON.stringify(elsewhere),
      points: [...ended, ...advanced].map(({ id }) => id),
    }
  }

  /** A running run writes several times a second, which must not make the window reload all. */
  private digest(): string[] {
    return [
      `SELECT group_concat(concat(id, name, tags, notes, status, finished_at, deleted_at,
         iif(owner IS NULL, points_done, ''))) FROM runs`,
      'SELECT group_concat(concat(id, updated_at, deleted_at)) FROM documents',
    ].map((sql) => {
      const [text] = this.project.store.column<string | null>(sql)
      return createHash('sha1')
        .update(text ?? '')
        .digest('hex')
    })
  }
}
