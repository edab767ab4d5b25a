import type { Store } from './store.ts'
import type { ProjectChange, TrashItem } from './types.ts'

/** Drafts, edits and unfinished fits are deleted by the program itself, and nobody misses them. */
const KEPT_KINDS = ['sample', 'design', 'plot', 'measurement', 'fit', 'check', 'import-preset']
const COLUMNS = 'id, name, created_at AS createdAt, deleted_at AS deletedAt'

/** The runs and documents that were deleted. They stay whole in the file until they are erased. */
export class Trash {
  private readonly store: Store
  private readonly changed: (change: ProjectChange) => void

  constructor(store: Store, changed: (change: ProjectChange) => void) {
    this.store = store
    this.changed = changed
  }

  /** The last deleted first. */
  list(): TrashItem[] {
    return this.store.all(
      `SELECT 'run' AS kind, ${COLUMNS} FROM runs WHERE deleted_at IS NOT NULL
       UNION ALL SELECT kind, ${COLUMNS} FROM documents
       WHERE deleted_at IS NOT NULL AND kind IN (SELECT value FROM json_each(?))
       ORDER BY deletedAt DESC, createdAt DESC`,
      JSON.stringify(KEPT_KINDS),
    )
  }

  has(id: string): boolean {
    const sql = `SELECT 1 FROM runs WHERE id = ? AND deleted_at IS NOT NULL
      UNION ALL SELECT 1 FROM documents WHERE id = ? AND deleted_at IS NOT NULL`
    return this.store.get(sql, id, id) !== undefined
  }

  /** Removes items for good. One that has been restored meanwhile stays. */
  erase(ids: string[]): void {
    const chosen = 'deleted_at IS NOT NULL AND id IN (SELECT value FROM json_each(?))'
    this.store.write(() => {
      for (const type of ['runs', 'documents'] as const) {
        this.store.run(`DELETE FROM ${type} WHERE ${chosen}`, JSON.stringify(ids))
        this.changed({ type })
      }
    })
  }
}
