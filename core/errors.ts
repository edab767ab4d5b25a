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
