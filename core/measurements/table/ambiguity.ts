import { InputError } from '../../errors.ts'
import type { ReadOptions } from './file-table.ts'

/** One way to read a file. */
export interface Reading {
  label: string
  options: Pick<ReadOptions, 'decimal' | 'delimiter' | 'part'>
}

/** The file is not read until the user has chosen one of some ways to read it. */
export class ReadingNeededError extends InputError {
  /** The message without the flags that make the choice. */
  readonly reason: string
  readonly readings: Reading[]

  constructor(reason: string, readings: Reading[], opening = '') {
    const choices = readings.map(({ label, options }) => {
      const flags = Object.entries(options).map(([key, value]) => `--${key} ${value}`)
      return `${flags.join(' ')} (${label})`
    })
    super(`${opening}${reason} Choose ${choices.join(' or ')}.`)
    this.reason = reason
    this.readings = readings
  }
}

/** The file can be read in several ways that give different numbers. */
export class AmbiguousFileError extends ReadingNeededError {
  constructor(reason: string, readings: Reading[]) {
    super(reason, readings, 'The file is ambiguous. ')
  }
}
