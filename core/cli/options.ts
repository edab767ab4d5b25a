import { InvalidArgumentError, Option } from 'commander'
import { MAX_WORKERS } from '../jobs/workers/pool.ts'
import { readStudy, type Study } from '../study/document/parse.ts'
import { readInput } from './files.ts'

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

export function readStudyFile(file: string): Study {
  return readStudy(readInput(file))
}
