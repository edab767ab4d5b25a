import Database from 'better-sqlite3'
import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { discard } from '../files.ts'
import { connect } from '../sqlite.ts'
import { explainFault } from './faults.ts'
import { IN_MEMORY } from './open.ts'
import { newId, type Store } from './store.ts'

/**
 * Tells which processes that claimed a run are alive. Each holds a lock on an empty file beside
 * the project. The system frees a lock the moment its process dies, so there is no heartbeat to
 * wait out, and no process id to mistake after a restart.
 */
export class Owners {
  readonly self = newId()
  private readonly store: Store
  private readonly prefix: string | undefined
  private lock: Database.Database | undefined

  constructor(store: Store) {
    this.store = store
    if (store.file !== IN_MEMORY) this.prefix = `${realpathSync(store.file)}-lock-`
  }

  /** Call it inside a write, which keeps `sweep` from taking the new file for an abandoned one. */
  enter(): void {
    if (this.lock || !this.prefix) return
    this.sweep(this.prefix)
    try {
      this.lock = connect(this.prefix + this.self)
      this.lock.pragma('journal_mode = MEMORY')
      this.lock.exec('BEGIN EXCLUSIVE')
    } catch (error) {
      this.leave()
      throw explainFault(error, this.store.file)
    }
  }

  leave(): void {
    if (!this.lock) return
    this.lock.close()
    this.lock = undefined
    discard(this.prefix + this.self)
  }

  isAlive(owner: string): boolean {
    if (owner === this.self) return this.lock !== undefined || !this.prefix
    if (!this.prefix || !existsSync(this.prefix + owner)) return false
    let probe: Database.Database | undefined
    try {
      probe = connect(this.prefix + owner, { readonly: true, timeout: 0 })
      probe.pragma('schema_version')
      return false
    } catch (error) {
      return error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY'
    } finally {
      probe?.close()
    }
  }

  /** Removes the lock files of killed processes, where the folder allows it. */
  tidy(): void {
    const { prefix } = this
    if (!prefix) return
    try {
      if (this.abandoned(prefix).length > 0) this.store.write(() => this.sweep(prefix))
    } catch {
      // An abandoned lock file is empty and means nothing, so it may as well stay.
    }
  }

  private sweep(prefix: string): void {
    for (const owner of this.abandoned(prefix)) discard(prefix + owner)
  }

  private abandoned(prefix: string): string[] {
    const start = basename(prefix)
    return readdirSync(dirname(prefix))
      .filter((name) => name.startsWith(start))
      .map((name) => name.slice(start.length))
      .filter((owner) => /^[0-9a-f]{12}$/.test(owner) && !this.isAlive(owner))
  }
}
