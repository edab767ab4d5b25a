import type Database from 'better-sqlite3'
import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { InputError } from '../errors.ts'
import { connect } from '../sqlite.ts'
import { damaged, explainFault } from './faults.ts'
import { identify } from './header.ts'
import { formatOf, upgrade } from './upgrade.ts'

export const IN_MEMORY = ':memory:'

const BUSY_MILLISECONDS = 10_000

/**
 * Opens a project file with the current tables. It keeps SQLite's rollback journal rather than WAL:
 * the project is then one file between any two writes, and can be read in a read-only folder.
 */
export function openDatabase(
  file: string,
  create: boolean,
  migrations: readonly string[],
): Database.Database {
  let db: Database.Database | undefined
  try {
    if (file !== IN_MEMORY) refuseForeignFile(file, create)
    db = connect(file, { timeout: BUSY_MILLISECONDS })
    db.pragma('synchronous = FULL')
    // On macOS, a plain fsync leaves the data in the drive's cache.
    db.pragma('fullfsync = ON')
    db.pragma('foreign_keys = ON')
    migrate(db, file, migrations)
    return db
  } catch (error) {
    db?.close()
    throw explainFault(error, file)
  }
}

function refuseForeignFile(file: string, create: boolean): void {
  if (!existsSync(file)) {
    if (!create) throw new InputError(`There is no project file ${file}.`)
    if (statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) return
    throw new InputError(`Cannot create ${file}: there is no folder ${dirname(file)}.`)
  }
  const stats = statSync(file)
  if (stats.isDirectory()) throw new InputError(`${file} is a folder, not a project file.`)
  if (!stats.isFile()) throw new InputError(`${file} is not a regular file.`)
  if (stats.size === 0) {
    if (create) return
    throw new InputError(`${file} is empty, so it is not a jjlab project. It was left as it is.`)
  }
  try {
    accessSync(file, constants.R_OK)
  } catch {
    throw new InputError(`Cannot read ${file}: permission is denied.`)
  }

  const found = identify(file)
  if (found === 'no database') {
    throw new InputError(`${file} is not a jjlab project, or is damaged. It was left as it is.`)
  }
  if (found === 'cut short') throw damaged(file, 'it is cut short')
  if (found === 'other database') {
    throw new InputError(
      `${file} is another program's database, not a jjlab project. It was left as it is.`,
    )
  }
}

export function verifyIntegrity(db: Database.Database, file: string): void {
  const finding = String(db.pragma('quick_check(1)', { simple: true }))
  if (finding !== 'ok') throw damaged(file, finding.split('\n').at(-1)!)
}

function migrate(db: Database.Database, file: string, migrations: readonly string[]): void {
  const format = formatOf(db)
  if (format > migrations.length) {
    throw new InputError(
      `${file} comes from a newer version of jjlab: it has format ${format}, and this version ` +
        `reads up to ${migrations.length}. Update jjlab to open it. It was left as it is.`,
    )
  }
  // Where no table changes, the upgrade waits for the first write, so that reading changes nothing.
  if (migrations.slice(format).every((migration) => migration === '')) return
  if (format > 0) verifyIntegrity(db, file)
  upgrade(db, file, migrations)
}
