import Database from 'better-sqlite3'
import assert from 'node:assert/strict'
import { copyFileSync, existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'

export interface Contents {
  format: number
  runs: number
  /** Whether some task has a checkpoint from its middle. */
  midTask: boolean
  /** Of each document: its kind, and the length of its body and of the file that it keeps. */
  documents: { kind: string; body: number; bytes: number | null }[]
}

/** Requires a sound file. It looks at a copy, so that rolling back a torn write is left to jjlab. */
export function inspect(file: string): Contents {
  const copy = join(file, '..', '..', 'copy.sqlite')
  for (const suffix of ['', '-journal']) {
    rmSync(copy + suffix, { force: true })
    if (existsSync(file + suffix)) copyFileSync(file + suffix, copy + suffix)
  }
  const db = new Database(copy)
  try {
    assert.equal(db.pragma('integrity_check', { simple: true }), 'ok')
    assert.deepEqual(db.pragma('foreign_key_check'), [])
    const format = db.pragma('user_version', { simple: true }) as number
    const rows = <Row>(sql: string): Row[] => (format > 0 ? (db.prepare(sql).all() as Row[]) : [])
    return {
      format,
      runs: rows('SELECT 1 FROM runs').length,
      midTask: rows('SELECT 1 FROM tasks WHERE NOT done').length > 0,
      documents: rows(`SELECT kind, length(body) AS body, length(data) AS bytes
        FROM documents LEFT JOIN attachments ON document = key ORDER BY key`),
    }
  } finally {
    db.close()
  }
}
