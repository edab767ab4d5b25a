import Database from 'better-sqlite3'
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  rmSync,
  statSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { InputError } from '../errors.ts'
import { damaged, explainFault } from './faults.ts'

export const IN_MEMORY = ':memory:'

/** "JJLB", in SQLite's `application_id`. */
const APPLICATION_ID = 0x4a4a4c42
const SQLITE_HEADER = { bytes: 100, magic: 'SQLite format 3\0', applicationIdAt: 68 }
const BUSY_MILLISECONDS = 10_000

/** SQLite's binary, which is loaded with the first database, crashes an older Node. */
export function requireRecentNode(): void {
  if (Number(process.versions.napi) >= 10) return
  throw new Error(`jjlab needs Node 22.14 or newer, and this is Node ${process.versions.node}.`)
}

/**
 * Opens a project file in the current format. It keeps SQLite's rollback journal rather than WAL:
 * the project is then one file between any two writes, and can be read in a read-only folder.
 */
export function openDatabase(
  file: string,
  create: boolean,
  migrations: readonly string[],
): Database.Database {
  requireRecentNode()
  let db: Database.Database | undefined
  try {
    if (file !== IN_MEMORY) refuseForeignFile(file, create)
    db = new Database(file, { timeout: BUSY_MILLISECONDS })
    db.pragma('synchronous = FULL')
    db.pragma('foreign_keys = ON')
    migrate(db, file, migrations)
    return db
  } catch (error) {
    db?.close()
    throw explainFault(error, file)
  }
}

/** Reads the header directly, because SQLite may change a database just by opening it. */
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

  const header = Buffer.alloc(SQLITE_HEADER.bytes)
  const descriptor = openSync(file, 'r')
  const length = readSync(descriptor, header)
  closeSync(descriptor)
  if (!header.toString('latin1').startsWith(SQLITE_HEADER.magic)) {
    throw new InputError(`${file} is not a jjlab project, or is damaged. It was left as it is.`)
  }
  if (length < SQLITE_HEADER.bytes) throw damaged(file, 'it is cut short')
  if (header.readUInt32BE(SQLITE_HEADER.applicationIdAt) !== APPLICATION_ID) {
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
  const readFormat = (): number => db.pragma('user_version', { simple: true }) as number
  const format = readFormat()
  if (format === migrations.length) return
  if (format > migrations.length) {
    throw new InputError(
      `${file} comes from a newer version of jjlab: it has format ${format}, and this version ` +
        `reads up to ${migrations.length}. Update jjlab to open it. It was left as it is.`,
    )
  }
  if (format > 0) {
    verifyIntegrity(db, file)
    backUp(db, file, format)
  }
  db.transaction(() => {
    // Read again under the lock: another process may have just done the same.
    const current = readFormat()
    if (current < 1 && db.prepare('SELECT 1 FROM sqlite_schema').get()) {
      throw damaged(file, 'it has no format version')
    }
    for (const migration of migrations.slice(current)) db.exec(migration)
    db.pragma(`application_id = ${APPLICATION_ID}`)
    db.pragma(`user_version = ${migrations.length}`)
  }).immediate()
}

function backUp(db: Database.Database, file: string, format: number): void {
  let backup = `${file}.format-${format}.backup`
  for (let n = 2; existsSync(backup); n++) backup = `${file}.format-${format}.backup-${n}`
  try {
    db.prepare('VACUUM INTO ?').run(backup)
  } catch (error) {
    rmSync(backup, { force: true })
    throw error
  }
}
