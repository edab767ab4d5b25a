/** The files that a command reads and writes. No output takes the place of a project or an input. */
import fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../errors.ts'
import { explainFault } from '../project/faults.ts'
import { refuseToReplaceProject } from '../project/header.ts'

/** Below the longest string that Node can hold. */
const MAX_INPUT_BYTES = 500 * 2 ** 20

const guarded = new Map<string, string>()

/** Keeps any output from replacing this file, which need not exist yet. */
export function guard(file: string, role: string): void {
  guarded.set(file, role)
}

export function readInput(file: string): Uint8Array {
  guard(file, 'an input')
  try {
    const { size } = fs.statSync(file)
    if (size <= MAX_INPUT_BYTES) return fs.readFileSync(file)
    const [given, limit] = [size, MAX_INPUT_BYTES].map((bytes) => Math.ceil(bytes / 2 ** 20))
    throw new Error(`it has ${given} MB, and the limit is ${limit} MB`)
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    const reasons: Record<string, string> = {
      ENOENT: 'there is no such file',
      EISDIR: 'it is a folder',
      EACCES: 'permission is denied',
    }
    throw new InputError(`Cannot read ${file}: ${reasons[code] ?? message}.`)
  }
}

export function writeOutput(file: string, data: string | Uint8Array): void {
  checkOutput(file)
  try {
    fs.writeFileSync(file, data)
  } catch (error) {
    throw explainFault(error, file)
  }
}

/** Refuses a file that must not or could not be written, before a night's work goes into it. */
export function checkOutput(file: string): void {
  refuseToReplaceProject(file)
  const exists = fs.existsSync(file)
  if (exists && fs.statSync(file).isDirectory())
    throw new InputError(`${file} is a folder, not a file.`)
  // A terminal or a pipe may well be both read and written.
  const replaces = !exists || fs.statSync(file).isFile()
  for (const [other, role] of replaces ? guarded : []) {
    if (identityOf(other) !== identityOf(file)) continue
    throw new InputError(`${file} is ${role} of this command. Write the output to another name.`)
  }
  try {
    fs.accessSync(exists ? file : dirname(file), fs.constants.W_OK)
  } catch (error) {
    throw explainFault(error, file)
  }
}

/** The same for all names of one file: through links, and in either case where that is ignored. */
function identityOf(file: string): string {
  if (fs.existsSync(file)) {
    const { dev, ino } = fs.statSync(file, { bigint: true })
    // Some network and synced drives number no files.
    return ino ? `${dev}:${ino}` : fs.realpathSync.native(file)
  }
  const path = resolve(file)
  const name = process.platform === 'linux' ? basename(path) : basename(path).toLowerCase()
  return dirname(path) === path ? path : join(identityOf(dirname(path)), name)
}
