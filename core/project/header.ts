/** Tells a project by its first bytes, because SQLite may change a database just by opening it. */
import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { InputError } from '../errors.ts'

/** "JJLB", in SQLite's `application_id`. */
export const APPLICATION_ID = 0x4a4a4c42
const SQLITE_HEADER = { bytes: 100, magic: 'SQLite format 3\0', applicationIdAt: 68 }

/** What lies beside a project while it is written or worked on, after the project's own name. */
const COMPANION = /-(journal|lock-[0-9a-f]{12})$/

export function identify(file: string): 'project' | 'other database' | 'cut short' | 'no database' {
  const header = Buffer.alloc(SQLITE_HEADER.bytes)
  const descriptor = openSync(file, 'r')
  const length = readSync(descriptor, header)
  closeSync(descriptor)
  if (!header.toString('latin1').startsWith(SQLITE_HEADER.magic)) return 'no database'
  if (length < SQLITE_HEADER.bytes) return 'cut short'
  const ours = header.readUInt32BE(SQLITE_HEADER.applicationIdAt) === APPLICATION_ID
  return ours ? 'project' : 'other database'
}

/** A slip of tab completion must not put a table in the place of a year's runs. */
export function refuseToReplaceProject(output: string): void {
  const file = output.replace(COMPANION, '')
  if (!/\.jjlab$/i.test(file) && !isProject(file)) return
  const what = file === output ? 'is named as, or is,' : 'belongs to'
  throw new InputError(`${output} ${what} a project file. Write the output to another name.`)
}

function isProject(file: string): boolean {
  try {
    return statSync(file).isFile() && identify(file) === 'project'
  } catch {
    return false
  }
}
