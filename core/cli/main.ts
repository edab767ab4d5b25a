import { CommanderError } from 'commander'
import { InputError } from '../errors.ts'
import { isExpected } from '../lab/failure.ts'
import { explainFault } from '../project/faults.ts'
import { createProgram } from './program.ts'

const FAILED = 1
const BAD_INPUT = 2

function report(error: unknown): number {
  // Commander has already spoken.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT
  console.error('jjlab:', isExpected(error) ? error.message : error)
  return error instanceof InputError ? BAD_INPUT : FAILED
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? 0 : report(explainFault(error, 'the output')))
})
// A run outlives the terminal that showed its progress.
process.stderr.on('error', () => {})

try {
  await createProgram().parseAsync()
} catch (error) {
  const status = report(error)
  // A signal has set its own.
  process.exitCode ??= status
}
