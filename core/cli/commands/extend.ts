import { InvalidArgumentError, Option, type Command } from 'commander'
import { InputError } from '../../errors.ts'
import type { Precision } from '../../jobs/extension.ts'
import { numberAbove, projectOption, workersOption } from '../options.ts'
import { printRun, withRunOutput, type RunOutputOptions } from '../output/run-output.ts'
import { withLab, type SessionOptions } from '../session.ts'

interface Options extends SessionOptions, RunOutputOptions {
  time?: number
  factor?: number
  precision?: Precision
}

export function register(program: Command): void {
  const precision = new Option(
    '--precision <result=error>',
    'sample until the error is reached: nernst=2% or nernst=0.001',
  ).argParser(parsePrecision)
  const command = program
    .command('extend')
    .description('sample a finished run for longer, keeping what it has')
    .argument('<run>', 'an id, the start of one, or a name')
    .option('--time <time>', 'add this much simulated time to each point', numberAbove(0))
    .option('--factor <factor>', "multiply each point's simulated time", numberAbove(1))
    .addOption(precision)
    .addOption(projectOption())
    .addOption(workersOption())
  withRunOutput(command).action((run: string, options: Options) => {
    const { time, factor, precision } = options
    if ([time, factor, precision].filter(Boolean).length !== 1) {
      throw new InputError('Give exactly one of --time, --factor and --precision.')
    }
    return withLab(options, {}, async (lab) => {
      const id = lab.project.runs.find(run)
      if (!lab.extend(id, { time, factor, precision })) console.error('It has that precision.')
      await printRun(lab, await lab.finished(id), options)
    })
  })
}

function parsePrecision(text: string): Precision {
  const [, quantity, number, percent] = /^(\w+)=([^%]+)(%?)$/.exec(text) ?? []
  const error = Number(number)
  if (!(error > 0 && Number.isFinite(error))) {
    throw new InvalidArgumentError('Give a result and its error, as in nernst=2% or nernst=0.001.')
  }
  return percent ? { quantity, relative: error / 100 } : { quantity, absolute: error }
}
