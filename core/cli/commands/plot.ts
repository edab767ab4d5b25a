import { type Command, Option } from 'commander'
import { InputError } from '../../errors.ts'
import { comparisonFigure } from '../../fitting/report/figure.ts'
import { storedFit } from '../../lab/archive/fits.ts'
import type { Lab } from '../../lab/lab.ts'
import { exportPlot, keptEdits, suggestedPlot, tablesOf } from '../../lab/archive/plots.ts'
import { FIGURE_FORMATS, type FigureFormat, figureFile } from '../../lab/pictures/figure-file.ts'
import { catalogueOf } from '../../plots/catalogue.ts'
import type { Figure } from '../../plots/figure.ts'
import { parsePlotSpec, type PlotSpec, type SourceSpec } from '../../plots/spec.ts'
import { edited } from '../../plots/style/edits.ts'
import { figureEditsSchema, type FigureEdits } from '../../plots/style/schema.ts'
import { findColumn } from '../../plots/table.ts'
import { pickId } from '../../project/store.ts'
import { LIMITS } from '../../study/document/limits.ts'
import { decodeText } from '../../text/decode.ts'
import { readInput, writeOutput } from '../files.ts'
import { projectOption, wholeNumber } from '../options.ts'
import { figureFormatOf } from '../figure-output.ts'
import {
  addPlotOptions,
  applyFigureOptions,
  applyPlotOptions,
  type PlotOptions,
} from '../plot-options.ts'
import { RUN_VIEWS, viewOfRun, type ViewOptions } from '../run-views.ts'
import { withLab } from '../session.ts'
import { formatTable } from '../output/terminal.ts'

interface Options extends PlotOptions, ViewOptions {
  project: string
  output?: string
  format?: FigureFormat
  spec?: string
  save?: string
  list?: boolean
}

type Item = { kind: SourceSpec['kind'] | 'plot' | 'fit'; id: string; name: string }

export function register(program: Command): void {
  const command = program
    .command('plot')
    .description('export a saved plot, or plot runs and measurements, as PDF, SVG, PNG or CSV')
    .argument('[what...]', 'a saved plot or a fit, or runs and measurements, by name or id')
    .addOption(projectOption())
    .option('-o, --output <file>', 'a .pdf, .svg, .png or .csv file (default: standard output)')
    .addOption(new Option('--format <format>', "in place of the file's").choices(FIGURE_FORMATS))
    .option('--spec <file>', "start from a plot's settings in JSON")
    .option('--save <name>', 'also keep the plot in the project')
    .addOption(new Option('--view <view>', 'of one run, in place of its table').choices(RUN_VIEWS))
    .option(
      '--point <n>',
      'whose spectrum or trace to plot, counted from 0',
      wholeNumber(0, LIMITS.points),
    )
    .option('--list', 'list the saved plots')
  addPlotOptions(command).action((names: string[], options: Options) => {
    const format = options.format ?? (options.output ? figureFormatOf(options.output) : 'svg')
    if (['pdf', 'png'].includes(format) && !options.output && process.stdout.isTTY) {
      throw new InputError(`A ${format.toUpperCase()} is not text. Name a file for it.`, '--output')
    }
    return withLab(options, {}, (lab) =>
      options.list ? list(lab) : plot(lab, names, format, options),
    )
  })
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
  format: FigureFormat,
  options: Options,
): Promise<void> {
  if (options.view) return plotView(lab, names, format, options)
  if (options.point !== undefined)
    throw new InputError('it needs --view spectrum or --view trace', '--point')
  const items = names.map((name) => findItem(lab, name, names.length === 1 && !options.spec))
  if (items[0]?.kind === 'fit') return plotFit(lab, items[0].id, format, options)
  const spec = applyPlotOptions(await startingPlot(lab, items, options), options)
  const { content, notes, problems } = await exportPlot(lab, spec, format)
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

  if (options.output) writeOutput(options.output, content)
  else if (!options.save || options.format) process.stdout.write(content)
  if (options.save) {
    const { id } = lab.project.documents.create({ kind: 'plot', name: options.save, body: spec })
    console.error(`Saved the plot as ${id}.`)
  }
}

/** A fit's figure, as it was last edited in the window. */
async function plotFit(
  lab: Lab,
  id: string,
  format: FigureFormat,
  options: Options,
): Promise<void> {
  if (options.save)
    throw new InputError('A fit keeps its own figure, so there is none to save.', '--save')
  const ready = comparisonFigure(storedFit(lab, id).body.report.sets)
  const kept = figureEditsSchema.safeParse(keptEdits(lab, `fit ${id}`)).data ?? {}
  return writeFigure(ready, kept, format, options)
}

async function plotView(
  lab: Lab,
  names: string[],
  format: FigureFormat,
  options: Options,
): Promise<void> {
  if (names.length !== 1) throw new InputError('it shows one run, so name exactly one', '--view')
  if (options.save)
    throw new InputError('A view comes with its run, so there is none to save.', '--save')
  const figure = viewOfRun(lab, pickId(names[0], 'run', lab.project.runs.list()), options)
  // The view has already followed these two.
  const y = options.view === 'replicas' ? undefined : options.y
  return writeFigure(figure, {}, format, { ...options, y, units: undefined })
}

async function writeFigure(
  ready: Figure,
  kept: FigureEdits,
  format: FigureFormat,
  options: Options,
): Promise<void> {
  const figure = edited(ready, applyFigureOptions(kept, ready, options))
  const { content, notes } = await figureFile(figure, format)
  for (const note of [...(figure.notes ?? []), ...notes]) console.error(`Note: ${note}`)
  if (options.output) writeOutput(options.output, content)
  else process.stdout.write(content)
}

async function startingPlot(lab: Lab, items: Item[], options: Options): Promise<PlotSpec> {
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
  // A fit may share its name with its measurement, which the name has always meant.
  const fits = plotsToo && !sources.some(({ name }) => name === text) ? documents.list('fit') : []
  const all = plots.some(({ name }) => name === text) ? plots : [...plots, ...sources, ...fits]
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
