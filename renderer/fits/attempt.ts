import { InputError } from '../../core/errors.ts'

export type Attempt<T> = { value: T; fault?: undefined } | { value?: undefined; fault: InputError }

/** Half-made input is the usual state of a form, so a refusal is a value here. */
export function attempt<T>(work: () => T): Attempt<T> {
  try {
    return { value: work() }
  } catch (error) {
    if (error instanceof InputError) return { fault: error }
    throw error
  }
}

/** A fault's message for showing under its own field. */
export function withoutField({ field, message }: InputError): string {
  return field ? message.slice(field.length + 2) : message
}
