import path from 'node:path'
import { type Command, Option } from 'commander'
import { InputError } from '../../errors.ts'
import type { Lab } from '../../lab/lab.ts'
import { exportPlot, suggestedPlot, tablesOf } from '../../lab/archive/plots.ts'
import { catalogueOf } from '../../plots/catalogue.ts'
import { parsePlotSpec, type PlotSpec, type SourceSpec } from '../../plots/spec.ts'
import { findColumn } from '../../plots/table.ts'
import { pickId } from '../../project/store.ts'
import { decodeText } from '../../text/decode.ts'
import { readInput, writeOutput } from '../files.ts'
import { projectOption } from '../options.ts'
import { addPlotOptions, applyPlotOptions, type PlotOptions } from '../plot-options.ts'
import { withLab } from '../session.ts'
import { formatTable } from '../output/terminal.ts'

interface Options extends PlotOptions {
  project: string
  output?: string
  format?: 'svg' | 'csv'
  spec?: string
  save?: string
  list?: boolean
}

type Item = { kind: SourceSpec['kind'] | 'plot'; id: string; name: string }

export function register(program: Command): void {
  const command = program
    .command('plot')
    .description('export a saved plot, or plot runs and measurements, as SVG or CSV')
    .argument('[what...]', 'a saved plot, or runs and measurements, by name or id')
    .addOption(projectOption())
    .option('-o, --output <file>', 'a .svg or .csv file (default: standard output)')
    .addOption(new Option('--format <format>', "in place of the file's").choices(['svg', 'csv']))
    .option('--spec <file>', "start from a plot's settings in JSON")
    .option('--save <name>', 'also keep the plot in the project')
    .option('--list', 'list the saved plots')
  addPlotOptions(command).action((names: string[], options: Options) => {
    const format = formatOf(options)
    return withLab(options, {}, (lab) =>
      options.list ? list(lab) : plot(lab, names, format, options),
    )
  })
}

function formatOf({ format, output }: Options): 'svg' | 'csv' {
  const wanted = format ?? (output ? path.extname(output).slice(1).toLowerCase() : 'svg')
  if (wanted === 'svg' || wanted === 'csv') return wanted
  throw new InputError(
    `${output} must end in .svg or .csv. The window also exports PDF and PNG.`,
    '--output',
  )
}

function list(lab: Lab): void {
  const rows = lab.project.documents.list('plot').map(({ id, name }) => [id, name])
  console.log(
    rows.length > 0 ? formatTable(['id', 'name'], rows) : 'The project has no saved plots.',
  )
}

async function plot(
  lab: Lab,
  names: string[],
  format: 'svg' | 'csv',
  options: Options,
): Promise<void> {
  const spec = applyPlotOptions(await startingPlot(lab, names, options), options)
  const { text, notes, problems } = await exportPlot(lab, spec, format)
  const tables = await tablesOf(lab, spec.sources)
  for (const key of Object.keys(options.where ?? {})) {
    if (!tables.some((table) => table && findColumn(table, key)))
      problems.push(`The data has no ${key} to filter by.`)
  }
  if (problems.length === 0 && !tables.some((table) => table?.length)) {
    throw new InputError('There are no finished points to plot.')
  }
  if (problems.length > 0) {
    const keys = catalogueOf(tables, spec.units).quantities.map(({ key }) => key)
    throw new InputError(
      [...problems, keys.length ? `The data has: ${keys.join(', ')}.` : ''].join('\n').trim(),
    )
  }
  for (const note of notes) console.error(`Note: ${note}`)

  if (options.output) writeOutput(options.output, text)
  else if (!options.save || options.format) process.stdout.write(text)
  if (options.save) {
    const { id } = lab.project.documents.create({ kind: 'plot', name: options.save, body: spec })
    console.error(`Saved the plot as ${id}.`)
  }
}

async function startingPlot(lab: Lab, names: string[], options: Options): Promise<PlotSpec> {
  const items = names.map((name) => findItem(lab, name, names.length === 1 && !options.spec))
  if (items[0]?.kind === 'plot') return parsePlotSpec(lab.project.documents.get(items[0].id).body)
  const sources = items.map(({ kind, id }) => ({ kind, id }) as SourceSpec)
  if (options.spec) {
    const spec = parsePlotSpec({ sources: [], ...readJson(options.spec) })
    // A file that is shared between projects names its sources, or leaves them to the command.
    const own = spec.sources.map((source, i) => ({
      ...source,
      ...(sources[i] ?? { id: findItem(lab, source.id, false).id }),
    }))
    return { ...spec, sources: [...own, ...sources.slice(own.length)] }
  }
  if (sources.length > 0) return suggestedPlot(lab, sources)
  throw new InputError('Name a saved plot (see --list), or the runs and measurements to plot.')
}

/** A saved plot is often named after its run, and then the name means the plot. */
function findItem(lab: Lab, text: string, plotsToo: boolean): Item {
  const { runs, documents } = lab.project
  const plots = plotsToo ? documents.list('plot') : []
  const sources = [
    ...runs.list().map((run) => ({ ...run, kind: 'run' })),
    ...documents.list('measurement'),
  ]
  const all = plots.some(({ name }) => name === text) ? plots : [...plots, ...sources]
  const id = pickId(text, plotsToo ? 'plot, run or measurement' : 'run or measurement', all)
  return all.find((item) => item.id === id) as Item
}

function readJson(file: string): object {
  const text = decodeText(readInput(file))
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new InputError(`${file} is not JSON: ${(error as Error).message}`)
  }
}
