import { InvalidArgumentError, Option } from 'commander'
import { accessSync, constants, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { InputError } from '../errors.ts'
import { MAX_WORKERS } from '../jobs/execute.ts'
import { explainFault } from '../project/faults.ts'
import { readStudy, type Study } from '../study/document/parse.ts'

/** Below the longest string that Node can hold. */
const MAX_INPUT_BYTES = 500 * 2 ** 20

export function projectOption(): Option {
  return new Option('-p, --project <file>', 'the project file').default('project.jjlab')
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON document instead of a table')
}

export function workersOption(): Option {
  return new Option('-w, --workers <n>', 'how many cores to use').argParser(
    wholeNumber(1, MAX_WORKERS),
  )
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`)
  }
}

export function numberAbove(bound: number): (text: string) => number {
  return (text) => {
    if (Number.isFinite(Number(text)) && Number(text) > bound) return Number(text)
    throw new InvalidArgumentError(`Give a number above ${bound}.`)
  }
}

export function readInput(file: string): Uint8Array {
  try {
    const { size } = statSync(file)
    if (size <= MAX_INPUT_BYTES) return readFileSync(file)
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

export function readStudyFile(file: string): Study {
  return readStudy(readInput(file))
}

export function writeOutput(file: string, data: string | Uint8Array): void {
  checkOutput(file)
  try {
    writeFileSync(file, data)
  } catch (error) {
    throw explainFault(error, file)
  }
}

/** Refuses a file that could not be written, before a night's work goes into it. */
export function checkOutput(file: string): void {
  // A slip of tab completion must not put a table in the place of a year's runs.
  if (file.endsWith('.jjlab'))
    throw new InputError(`${file} is named as a project file. Write the output to another name.`)
  const exists = existsSync(file)
  if (exists && statSync(file).isDirectory())
    throw new InputError(`${file} is a folder, not a file.`)
  try {
    accessSync(exists ? file : dirname(file), constants.W_OK)
  } catch (error) {
    throw explainFault(error, file)
  }
}
