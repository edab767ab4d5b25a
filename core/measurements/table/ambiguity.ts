import { InputError } from '../../errors.ts'
import type { ReadOptions } from './file-table.ts'

/** One way to read an ambiguous file. */
export interface Reading {
  label: string
  options: Pick<ReadOptions, 'decimal' | 'delimiter'>
}

/** The file can be read in several ways that give different numbers, so the user must choose. */
export class AmbiguousFileError extends InputError {
  readonly reason: string
  readonly readings: Reading[]

  constructor(reason: string, readings: Reading[]) {
    const choices = readings.map(({ label, options }) => {
      const flags = Object.entries(options).map(([key, value]) => `--${key} ${value}`)
      return `${flags.join(' ')} (${label})`
    })
    super(`The file is ambiguous. ${reason} Choose ${choices.join(' or ')}.`)
    this.reason = reason
    this.readings = readings
  }
}
