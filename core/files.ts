/**
 * Deleting and renaming on machines where a virus scanner or a sync client holds files for a
 * moment. Nothing here uses `rmSync`, which mishandles non-ASCII paths in some versions of Node on
 * Windows (nodejs/node #56049).
 */
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'

/** Windows reports a file that another program has open by any of these. */
const BUSY = /^(EBUSY|EPERM|EACCES|ENOTEMPTY)$/
const PATIENCE_MILLISECONDS = { remove: 100, rename: 5000 }

function isBusy(error: unknown): boolean {
  return BUSY.test((error as NodeJS.ErrnoException).code ?? '')
}

function whenFree(action: () => void, patience: number): void {
  for (let waited = 0, pause = 10; ; waited += pause, pause *= 2) {
    try {
      return action()
    } catch (error) {
      if (!isBusy(error) || waited >= patience) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
}

/** Tidies away a file or a folder. What will not go stays, since nothing may depend on it. */
export function discard(path: string): void {
  try {
    const isFolder = fs.lstatSync(path).isDirectory()
    if (isFolder) for (const name of fs.readdirSync(path)) discard(join(path, name))
    whenFree(() => (isFolder ? fs.rmdirSync : fs.unlinkSync)(path), PATIENCE_MILLISECONDS.remove)
  } catch {
    // It is gone already, or another program holds it.
  }
}

export function rename(from: string, to: string): void {
  whenFree(() => fs.renameSync(from, to), PATIENCE_MILLISECONDS.rename)
}

/** A crash leaves the old file or the new one, and never half of either. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const unfinished = `${file}.${randomBytes(6).toString('hex')}.tmp`
  try {
    fs.writeFileSync(unfinished, content, { flush: true })
    rename(unfinished, file)
  } catch (error) {
    discard(unfinished)
    throw error
  }
}
