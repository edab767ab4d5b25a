import Database from 'better-sqlite3'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { StorageError } from './errors.ts'

/** SQLite's binary, which is loaded with the first database, crashes an older Node. */
export function requireRecentNode(): void {
  if (Number(process.versions.napi) >= 10) return
  throw new Error(`jjlab needs Node 22.14 or newer, and this is Node ${process.versions.node}.`)
}

/** Opens any SQLite database. A command that never calls this never loads SQLite's binary. */
export function connect(source: string | Buffer, options?: Database.Options): Database.Database {
  requireRecentNode()
  try {
    return new Database(source, options)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    throw code === 'ERR_DLOPEN_FAILED' ? unloadable(message) : error
  }
}

function unloadable(complaint: string): StorageError {
  const folder = dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'))
  const [, library, version] = /\b(GLIBCXX|GLIBC|CXXABI)_([\d.]+)/.exec(complaint) ?? []
  const cause = library
    ? `it needs ${library === 'GLIBC' ? `glibc ${version}` : 'a newer libstdc++'}, which this ` +
      'system is too old to have'
    : complaint.split('\n')[0]
  return new StorageError(
    `SQLite, which holds projects, cannot be loaded: ${cause}. To compile it for this machine, ` +
      `run "npm run build-release" in ${folder}. A cluster does not need it: write the job on ` +
      'your workstation with "jjlab submit --write-only", run it here with sbatch, and collect ' +
      'it on the workstation.',
  )
}
