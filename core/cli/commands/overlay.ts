import type { Command } from 'commander'
import { InputError } from '../../errors.ts'
import { compare } from '../../fitting/report/comparison.ts'
import { comparisonFigure } from '../../fitting/report/figure.ts'
import { buildModel } from '../../fitting/model/build.ts'
import {
  openSweeps,
  pinnedGrid,
  pinnedStudy,
  responseOfRun,
  type OpenSweep,
  type Picks,
} from '../../fitting/overlay.ts'
import { parseStudy } from '../../study/document/parse.ts'
import {
  addConditionOptions,
  addDataOptions,
  figureWriter,
  printRemarks,
  readDataFile,
  type DataOptions,
} from '../fit-data.ts'
import { projectOption } from '../options.ts'
import { withLab, type SessionOptions } from '../session.ts'

interface Options extends DataOptions, SessionOptions {
  sample?: Record<string, string>
  where?: Record<string, string>
}

function assign(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [key, ...value] = text.split('=')
  return { ...earlier, [key.trim()]: value.join('=').trim() }
}

export function register(program: Command): void {
  const command = program
    .command('overlay')
    .description('lay measurements over a run, with residuals')
    .argument('<run>', 'its id or name')
    .argument('<data...>', 'one or more files that `inspect` reads')
    .option(
      '--sample <key=value>',
      'rescale the run, as in "resistance=30 Ohm"; may be repeated',
      assign,
    )
    .option('--where <key=value>', "choose among the run's other sweeps, as in nx=16", assign)
    .addOption(projectOption())
  addDataOptions(addConditionOptions(command)).action(overlay)
}

async function overlay(which: string, dataFiles: string[], options: Options): Promise<void> {
  if (!options.output) throw new InputError('is missing; name a .svg or .csv file', '--output')
  const writeFigure = figureWriter(options.output)
  const files = await Promise.all(dataFiles.map((file) => readDataFile(file, options)))
  const datasets = files.map(({ dataset }) => dataset)
  const run = await withLab(options, {}, (lab) => lab.getRun(lab.project.runs.find(which)))

  const picks = picksOf(openSweeps(run.study, datasets), options.where ?? {})
  const sample = { ...run.study.sample, ...options.sample }
  const model = buildModel(parseStudy({ ...pinnedStudy(run.study, picks), sample }), datasets)
  const { sets, warnings } = compare(model, responseOfRun(model, pinnedGrid(run, picks)))
  printRemarks({ warnings, notes: model.notes })
  await writeFigure(() => comparisonFigure(sets))
}

function picksOf(sweeps: OpenSweep[], where: Record<string, string>): Picks {
  const stray = Object.keys(where).find((name) => !sweeps.some(({ key }) => key === name))
  if (stray) throw new InputError(`"${stray}" is not a sweep that the data leave open`, '--where')
  const plain = (value: unknown): string => String(value).replaceAll(' ', '').replace('µ', 'u')
  return Object.fromEntries(
    sweeps.map(({ key, values }) => {
      const position = values.findIndex((value) => plain(value) === plain(where[key]))
      if (position >= 0) return [key, position]
      throw new InputError(
        `the run sweeps ${key}; give ${key}= and one of ${values.slice(0, 30).join(', ')}`,
        '--where',
      )
    }),
  )
}
