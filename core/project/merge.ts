import { realpathSync } from 'node:fs'
import { InputError } from '../errors.ts'
import { Project } from './project.ts'
import { isActive } from './runs.ts'
import type { Store } from './store.ts'
import { DRAFT_KIND, type RunListing } from './types.ts'

export interface MergeReport {
  /** How many were added, or replaced by a copy that has come further. */
  runs: number
  documents: number
  /** How many of either the project already had. */
  skipped: number
}

const RUN_TABLES = ['studies', 'points', 'details', 'plans', 'tasks', 'states', 'samples']

/**
 * Brings another project's runs and documents into this one, and only reads the other. Of two
 * copies of a run, the one with more simulated time wins; of a document, the one edited last.
 */
export function mergeProject(project: Project, file: string): MergeReport {
  const other = new Project(file)
  try {
    if (realpathSync(other.file) === realpathSync(project.file)) {
      throw new InputError(`${file} is the project itself. Name another project to merge into it.`)
    }
    other.store.verify()
    const runs = other.runs.list().reverse()
    const documents = other.documents
      .list()
      .filter(({ kind }) => kind !== DRAFT_KIND)
      .reverse()
    const { store } = project
    return store.attached(other.file, () =>
      store.write(() => {
        const newRuns = runs.filter((run) => mergeRun(project, run)).length
        const newDocuments = documents.filter(({ id }) => mergeDocument(store, id)).length
        const skipped = runs.length + documents.length - newRuns - newDocuments
        return { runs: newRuns, documents: newDocuments, skipped }
      }),
    )
  } finally {
    other.close()
  }
}

function mergeRun({ store, runs }: Project, theirs: RunListing): boolean {
  const { id } = theirs
  const ours = runs.has(id) ? runs.get(id) : undefined
  if (ours) {
    if (isActive(ours) || simulatedTime(store, 'other', id) <= simulatedTime(store, 'main', id)) {
      return joinLabels(runs, ours, theirs)
    }
    store.run('DELETE FROM main.runs WHERE id = ?', id)
  }
  const from = otherKey(store, 'runs', id)
  const to = copyRows(store, 'runs', 'key', from, null)
  for (const table of RUN_TABLES) copyRows(store, table, 'run', from, to)
  store.run(
    `UPDATE main.runs SET owner = NULL, request = NULL, status = 'interrupted'
     WHERE key = ? AND owner IS NOT NULL`,
    to,
  )
  if (ours) {
    runs.update(id, ours)
    joinLabels(runs, ours, theirs)
  }
  return true
}

/** Keeps what either side wrote about a run. True if that added anything. */
function joinLabels(runs: Project['runs'], ours: RunListing, theirs: RunListing): boolean {
  const tags = [...new Set([...ours.tags, ...theirs.tags])]
  const notes = ours.notes.includes(theirs.notes)
    ? ours.notes
    : theirs.notes.includes(ours.notes)
      ? theirs.notes
      : `${ours.notes}\n\n${theirs.notes}`
  if (tags.length === ours.tags.length && notes === ours.notes) return false
  runs.update(ours.id, { tags, notes })
  return true
}

function simulatedTime(store: Store, schema: 'main' | 'other', id: string): number {
  return store.column<number>(
    `SELECT total(json_extract(sampling, '$.time')) FROM ${schema}.points
     WHERE run = (SELECT key FROM ${schema}.runs WHERE id = ?)`,
    id,
  )[0]
}

function mergeDocument(store: Store, id: string): boolean {
  const [ours, theirs] = ['main', 'other'].map(
    (schema) =>
      store.column<string>(`SELECT updated_at FROM ${schema}.documents WHERE id = ?`, id)[0],
  )
  if (ours !== undefined && ours >= theirs) return false
  store.run('DELETE FROM main.documents WHERE id = ?', id)
  const from = otherKey(store, 'documents', id)
  const to = copyRows(store, 'documents', 'key', from, null)
  copyRows(store, 'attachments', 'document', from, to)
  return true
}

function otherKey(store: Store, table: string, id: string): number {
  return store.column<number>(`SELECT key FROM other.${table} WHERE id = ?`, id)[0]
}

/** Copies the rows whose `link` column is `from`, as `to`; null takes the next free key. */
function copyRows(
  store: Store,
  table: string,
  link: string,
  from: number,
  to: number | null,
): number {
  const rest = store
    .column<string>(`SELECT name FROM pragma_table_info(?, 'main') WHERE name <> ?`, table, link)
    .join(', ')
  const sql = `INSERT INTO main.${table} (${link}, ${rest})
    SELECT ?, ${rest} FROM other.${table} WHERE ${link} = ?`
  return Number(store.run(sql, to, from).lastInsertRowid)
}
