import { InputError, StorageError } from '../errors.ts'

export function damaged(file: string, finding: string): InputError {
  return new InputError(
    `${file} is damaged (${finding}) and was left as it is. Restore it from a copy, ` +
      `or rescue what is readable with the ".recover" command of sqlite3.`,
  )
}

/** Puts an error of SQLite or the file system into words. Any other error is returned as it is. */
export function explainFault(error: unknown, file: string): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : ''
  const is = (pattern: RegExp): boolean => pattern.test(code)
  if (is(/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/)) {
    return new StorageError(
      `Cannot write ${file}: the disk is full. What was stored before is intact. ` +
        'Free some space and try again; a run can be resumed.',
    )
  }
  if (is(/^SQLITE_IOERR/)) {
    return new StorageError(
      `Cannot use ${file}: the disk is full, over its quota or failing (${code}). ` +
        'What was stored before is intact; a run can be resumed.',
    )
  }
  if (is(/^(SQLITE_(BUSY|LOCKED)|EBUSY)/)) {
    return new StorageError(`${file} is locked by another program. Close it and try again.`, true)
  }
  if (code === 'SQLITE_READONLY_DBMOVED') {
    return new StorageError(`${file} was moved or deleted while it was open. Open it again.`)
  }
  if (is(/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/)) {
    return new InputError(
      `Cannot write ${file}: it or its folder is read-only, or another program holds it. ` +
        'Use a place that you can write to.',
    )
  }
  if (is(/^(ENOENT|ENOTDIR)/)) return new InputError(`Cannot write ${file}: no such folder.`)
  if (code === 'EISDIR') return new InputError(`${file} is a folder, not a file.`)
  if (code === 'ENAMETOOLONG') return new InputError(`The name ${file} is too long.`)
  if (is(/^(SQLITE_(CORRUPT|NOTADB)|Z_)/)) return damaged(file, (error as Error).message)
  return error
}
