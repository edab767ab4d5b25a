import { InputError, StorageError } from '../errors.ts'
import type { RunStatus } from '../project/types.ts'
import type { LabFailure } from './types.ts'

/** A run that somebody waited for has ended before it was done. */
export class RunStopped extends Error {
  constructor(id: string, status: RunStatus, reason?: string) {
    super(
      status === 'failed'
        ? `Run ${id} failed: ${reason}`
        : `Run ${id} is ${status}. What it has done is stored, and it can be resumed.`,
    )
    this.name = 'RunStopped'
  }
}

/** False for a fault in the program, whose stack trace is worth showing. */
export function isExpected(error: unknown): error is Error {
  return [InputError, StorageError, RunStopped].some((kind) => error instanceof kind)
}

export function toFailure(error: unknown): LabFailure {
  if (!isExpected(error)) console.error(error)
  const message = error instanceof Error ? error.message : String(error)
  return error instanceof InputError && error.field ? { message, field: error.field } : { message }
}
