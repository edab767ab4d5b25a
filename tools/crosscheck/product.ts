/** The product under test, as a script would use it: through the library of a build. */
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Run, runStudy, StudyDocument } from '../../core/index.ts'
import type { Draft } from './draw/draft.ts'

/** Of processor time, so that a busy machine fails no study. */
const MOST_SECONDS = 60

export type Product = (study: Draft) => Promise<Run>

/** The product declines the study, and says why. */
export class Refusal extends Error {}
export class TooSlow extends Error {}

/** Of this process, with its workers. */
export function processorSeconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

export async function productIn(folder: string): Promise<Product> {
  const library: { runStudy: typeof runStudy; InputError: typeof Error } = await import(
    pathToFileURL(join(resolve(folder), 'dist', 'index.js')).href
  )
  return async (study) => {
    const [start, stop] = [processorSeconds(), new AbortController()]
    const watch = setInterval(() => processorSeconds() - start > MOST_SECONDS && stop.abort(), 500)
    try {
      const options = { workers: 1, details: true, signal: stop.signal }
      const run = await library.runStudy(study as StudyDocument, options)
      if (run.points.length < run.pointCount) throw new Error(run.message ?? 'Points are missing.')
      return run
    } catch (error) {
      if (stop.signal.aborted) throw new TooSlow(`It takes over ${MOST_SECONDS} s.`)
      throw error instanceof library.InputError ? new Refusal(error.message) : error
    } finally {
      clearInterval(watch)
    }
  }
}
