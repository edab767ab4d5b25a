/** A fault in what the user gave. It is shown without a stack trace, and exits with status 2. */
export class InputError extends Error {
  /** Dotted path of the offending field, such as `conditions.temperature`. */
  readonly field: string | undefined

  constructor(message: string, field?: string) {
    super(field ? `${field}: ${message}` : message)
    this.name = 'InputError'
    this.field = field
  }
}

/** The disk or another program stands in the way. Shown without a stack trace; exit status 1. */
export class StorageError extends Error {
  /** Another program holds the file, so the same write may succeed later. */
  readonly busy: boolean

  constructor(message: string, busy = false) {
    super(message)
    this.name = 'StorageError'
    this.busy = busy
  }
}
