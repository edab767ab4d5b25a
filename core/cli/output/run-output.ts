import { Option, type Command } from 'commander'
import { once } from 'node:events'
import type { Lab } from '../../lab/lab.ts'
import { publicRun } from '../../lab/public.ts'
import type { RunView } from '../../lab/types.ts'
import { addCsvOptions, csvOf, type CsvOptions } from '../csv-options.ts'
import { checkOutput, writeOutput } from '../files.ts'
import { jsonOption } from '../options.ts'
import { runAsText } from './run-text.ts'

export interface RunOutputOptions extends CsvOptions {
  json?: boolean
  details?: boolean
}

const PIPE_WIDTH = 100

/** The options of every command that prints a run. */
export function withRunOutput(command: Command): Command {
  const csv = new Option('--csv [file]', 'write the points as CSV, without a file to the output')
  const details = new Option('--details', 'JSON with Kubo integrals, maps, states and traces')
  command
    .addOption(jsonOption())
    .addOption(details.implies({ json: true }))
    .addOption(csv)
    .hook('preAction', () => {
      const { json, csv } = command.opts<RunOutputOptions>()
      if (typeof csv === 'string') checkOutput(csv)
      if (json && csv === true) command.error('error: with --json, --csv needs a file name')
    })
  return addCsvOptions(command)
}

export async function printRun(lab: Lab, run: RunView, options: RunOutputOptions): Promise<void> {
  if (options.csv === true) await print(csvOf(run, options))
  else if (options.json) await printJsonRun(lab, run, options.details)
  else await print(`${runAsText(run, process.stdout.columns || PIPE_WIDTH)}\n`)
  if (typeof options.csv === 'string') writeOutput(options.csv, csvOf(run, options))
}

/** A point at a time, one a line, since the details of a large run outgrow any one string. */
async function printJsonRun(lab: Lab, run: RunView, withDetails = false): Promise<void> {
  const { points, ...head } = publicRun(run)
  const members = Object.entries(head)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`)
  let text = `{\n${members.join('')}  "points": [`
  const stored = lab.project.points(run.id)
  for (const [at, point] of points.entries()) {
    const details = withDetails ? stored.details(point.index) : undefined
    text += `${at > 0 ? ',' : ''}\n    ${JSON.stringify({ ...point, details })}`
    if (text.length < 2 ** 16) continue
    await print(text)
    text = ''
  }
  await print(`${text}\n  ]\n}\n`)
}

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain')
}
