import type Database from 'better-sqlite3'
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { discard, rename } from '../files.ts'
import { connect } from '../sqlite.ts'
import { damaged } from './faults.ts'
import { APPLICATION_ID } from './header.ts'

export function formatOf(db: Database.Database): number {
  return db.pragma('user_version', { simple: true }) as number
}

/** Takes a new or a sound older file to the current format: wholly, or not at all. */
export function upgrade(db: Database.Database, file: string, migrations: readonly string[]): void {
  if (formatOf(db) === migrations.length) return
  db.transaction(() => {
    // Read again under the lock: another process may have just done the same.
    const format = formatOf(db)
    if (format >= migrations.length) return
    if (format > 0) backUp(file, format)
    else if (db.prepare('SELECT 1 FROM sqlite_schema').get()) {
      throw damaged(file, 'it has no format version')
    }
    for (const migration of migrations.slice(format)) db.exec(migration)
    db.pragma(`application_id = ${APPLICATION_ID}`)
    db.pragma(`user_version = ${migrations.length}`)
  }).immediate()
}

/** The copy gets its name only when it is whole. The caller's lock keeps other writers out. */
function backUp(file: string, format: number): void {
  accessSync(file, constants.W_OK)
  const first = `${file}.format-${format}.backup`
  let backup = first
  for (let n = 2; existsSync(backup); n++) backup = `${first}-${n}`
  const unfinished = `${first}.tmp`
  const forget = (): void => [unfinished, `${unfinished}-journal`].forEach(discard)
  forget()
  // SQLite copies only outside a transaction, so it takes a second connection.
  const reader = connect(file, { readonly: true })
  try {
    // SQLite fills an empty file, which is thus private from its first byte.
    writeFileSync(unfinished, '', { mode: 0o600, flag: 'wx' })
    reader.prepare('VACUUM INTO ?').run(unfinished)
    shareAlike(unfinished, file)
    rename(unfinished, backup)
  } finally {
    reader.close()
    forget()
  }
}

/** Lets nobody read the copy who may not read the original. */
function shareAlike(copy: string, original: string): void {
  const { mode, uid, gid } = statSync(original)
  try {
    // Only root may give a file away, but any member of a group may give it to that group.
    chownSync(copy, process.getuid?.() === 0 ? uid : -1, gid)
    chmodSync(copy, mode & 0o666)
  } catch {
    // The copy stays private, or else the file system has no permissions.
  }
}
