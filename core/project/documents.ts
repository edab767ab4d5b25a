import { InputError } from '../errors.ts'
import { newId, now, pack, pickId, type Store } from './store.ts'
import type { DocumentListing, Labels, StoredDocument } from './types.ts'

export interface DocumentChanges<Body = unknown> extends Partial<Labels> {
  body?: Body
  bytes?: Uint8Array
}

export interface NewDocument<Body = unknown> extends DocumentChanges<Body> {
  kind: string
  name: string
  body: Body
}

type Row = Omit<DocumentListing, 'tags'> & { tags: string }

const LISTED = 'id, kind, name, tags, notes, created_at AS createdAt, updated_at AS updatedAt'

/** All that a project holds beside runs: designs, plots, measurements, presets, fits and checks. */
export class Documents {
  private readonly store: Store
  private readonly changed: (kind: string) => void

  constructor(store: Store, changed: (kind: string) => void) {
    this.store = store
    this.changed = changed
  }

  create<Body>(document: NewDocument<Body>): StoredDocument<Body> {
    const { kind, name, tags = [], notes = '', body, bytes } = document
    const [id, time] = [newId(), now()]
    const blob = bytes && pack(bytes, 1)
    this.store.write(() => {
      this.store.run(
        `INSERT INTO documents (id, kind, name, tags, notes, created_at, updated_at, body)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
        ...[id, kind, name, JSON.stringify(tags), notes, time, time, JSON.stringify(body ?? null)],
      )
      if (blob) this.attach(id, blob)
    })
    this.changed(kind)
    return this.get(id)
  }

  /** Newest first. */
  list(kind?: string): DocumentListing[] {
    const sql = `SELECT ${LISTED} FROM documents
      WHERE deleted_at IS NULL AND kind = coalesce(?, kind) ORDER BY created_at DESC, key DESC`
    return this.store
      .all<Row>(sql, kind ?? null)
      .map((row) => ({ ...row, tags: this.store.parse(row.tags) }))
  }

  get<Body = unknown>(id: string): StoredDocument<Body> {
    const { key } = this.locate(id)
    const sql = `SELECT ${LISTED}, body FROM documents WHERE key = ?`
    const row = this.store.get<Row & { body: string }>(sql, key)!
    return { ...row, tags: this.store.parse(row.tags), body: this.store.parse(row.body) }
  }

  /** The id of the document that a user means by an id, the start of one, or a name. */
  find(text: string, kind?: string): string {
    const sql = `SELECT id, name FROM documents
      WHERE deleted_at IS NOT NULL AND kind = coalesce(?, kind)`
    return pickId(text, kind ?? 'document', this.list(kind), this.store.all(sql, kind ?? null))
  }

  has(id: string): boolean {
    return this.store.get('SELECT 1 FROM documents WHERE id = ?', id) !== undefined
  }

  bytes(id: string): Uint8Array | undefined {
    const sql = 'SELECT data FROM attachments WHERE document = ?'
    const [blob] = this.store.column<Buffer>(sql, this.locate(id).key)
    return blob && this.store.unpack(blob)
  }

  update<Body = unknown>(id: string, changes: DocumentChanges<Body>): StoredDocument<Body> {
    const { name, tags, notes, body, bytes } = changes
    this.store.write(() => {
      this.change(
        id,
        `name = coalesce(?, name), tags = coalesce(?, tags), notes = coalesce(?, notes),
         body = coalesce(?, body), updated_at = ?`,
        ...[name, JSON.stringify(tags), notes, JSON.stringify(body), now()].map((v) => v ?? null),
      )
      if (bytes) this.attach(id, pack(bytes, 1))
    })
    return this.get(id)
  }

  delete(ids: string[]): void {
    this.store.write(() => ids.forEach((id) => this.change(id, 'deleted_at = ?', now())))
  }

  restore(ids: string[]): void {
    this.store.write(() => ids.forEach((id) => this.change(id, 'deleted_at = NULL')))
  }

  private attach(id: string, blob: Buffer): void {
    this.store.run('INSERT OR REPLACE INTO attachments VALUES (?, ?)', this.locate(id).key, blob)
  }

  private change(id: string, assignments: string, ...values: unknown[]): void {
    const { key, kind } = this.locate(id)
    this.store.run(`UPDATE documents SET ${assignments} WHERE key = ?`, ...values, key)
    this.changed(kind)
  }

  private locate(id: string): { key: number; kind: string } {
    const sql = 'SELECT key, kind FROM documents WHERE id = ?'
    const found = this.store.get<{ key: number; kind: string }>(sql, id)
    if (!found) throw new InputError(`The project has no document ${JSON.stringify(id)}.`)
    return found
  }
}
