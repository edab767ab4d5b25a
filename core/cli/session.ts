import { existsSync } from 'node:fs'
import { constants } from 'node:os'
import { discard } from '../files.ts'
import { Lab } from '../lab/lab.ts'
import { IN_MEMORY } from '../project/open.ts'
import { showProgress } from './output/progress.ts'

export interface SessionOptions {
  project: string
  workers?: number
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/**
 * Has Ctrl-C and its kin call `stop` and set the exit status; a second one ends the process at once.
 * Returns the function that undoes this.
 */
export function onStopSignal(stop: () => void): () => void {
  const forget = (): void => STOP_SIGNALS.forEach((signal) => process.off(signal, handle))
  function handle(signal: (typeof STOP_SIGNALS)[number]): void {
    process.exitCode = 128 + constants.signals[signal]
    forget()
    stop()
  }
  for (const signal of STOP_SIGNALS) process.on(signal, handle)
  return forget
}

/** Opens the project for one command, shows progress, checkpoints on Ctrl-C, and closes it. */
export async function withLab<T>(
  { project, workers }: SessionOptions,
  { create = false }: { create?: boolean },
  action: (lab: Lab) => T | Promise<T>,
): Promise<T> {
  const isNew = create && project !== IN_MEMORY && !existsSync(project)
  const lab = new Lab(project, { workers, create })
  const endProgress = showProgress(lab)
  const forgetSignals = onStopSignal(() => void lab.close())
  let unwanted = false
  try {
    return await action(lab)
  } catch (error) {
    unwanted = isNew && !lab.closed && lab.project.empty
    throw error
  } finally {
    await lab.close()
    forgetSignals()
    endProgress()
    if (unwanted) discard(project)
  }
}
