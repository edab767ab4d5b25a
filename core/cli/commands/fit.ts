import { Option, type Command } from 'commander'
import { InputError } from '../../errors.ts'
import { pathOf } from '../../fitting/model/values.ts'
import { comparisonFigure } from '../../fitting/report/figure.ts'
import { DEFAULT_EFFORT } from '../../fitting/fit.ts'
import { formatFitted } from '../../fitting/report/report.ts'
import { LOSSES, readBound, type Bounds, type Loss } from '../../fitting/request.ts'
import { prepareFit, prepareModel, type FitTask } from '../../fitting/search/prepare.ts'
import { runFit, storedFit, type StoredFit } from '../../lab/archive/fits.ts'
import type { Lab } from '../../lab/lab.ts'
import {
  measurementListing,
  storeMeasurement,
  type NewMeasurement,
} from '../../lab/archive/measurements.ts'
import { formatCorrelation } from '../../notebook/fitted-tables.ts'
import type { StoredDocument } from '../../project/types.ts'
import { formatAmount, formatNumber } from '../../study/units.ts'
import {
  addConditionOptions,
  addDataOptions,
  figureWriter,
  printRemarks,
  readDataFile,
  type DataOptions,
} from '../fit-data.ts'
import { jsonOption, numberAbove, projectOption, readStudyFile, workersOption } from '../options.ts'
import { withLab, type SessionOptions } from '../session.ts'
import { formatTable } from '../output/terminal.ts'
import { register as registerOverlay } from './overlay.ts'

interface Options extends DataOptions, SessionOptions {
  free: string
  bound?: string[]
  loss?: Loss
  effort?: number
  name?: string
  json?: boolean
}

export function register(program: Command): void {
  const command = program
    .command('fit')
    .description('fit values of a study to measurements')
    .argument('<study>', 'the study that holds the start values')
    .argument('<data...>', 'one or more files that `inspect` reads')
    .requiredOption(
      '--free <names>',
      'the values to fit: keys of the sample or paths, such as resistance,lattice.junctions.0.ic',
    )
    .option(
      '--bound <name=low:high>',
      'limits on a free value, as in "resistance=1 Ohm:5 Ohm"; may be repeated',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .addOption(
      new Option('--loss <loss>', 'robust tolerates outliers (default: squares)').choices(LOSSES),
    )
    .option(
      '--effort <seconds>',
      `how long one core may simulate (default: ${DEFAULT_EFFORT})`,
      numberAbove(0),
    )
    .option('--name <text>', "the stored fit's name")
    .addOption(projectOption())
    .addOption(workersOption())
    .addOption(jsonOption())
  addDataOptions(addConditionOptions(command)).action(fit)

  program
    .command('fits')
    .description('list the stored fits, or show one')
    .argument('[fit]', 'its id or name')
    .option('-o, --output <file>', 'also write its figure, as .pdf, .svg, .png or .csv')
    .addOption(projectOption())
    .addOption(jsonOption())
    .action(showFits)
  registerOverlay(program)
}

async function fit(studyFile: string, dataFiles: string[], options: Options): Promise<void> {
  const writeFigure = figureWriter(options.output)
  const study = readStudyFile(studyFile)
  const files = await Promise.all(
    dataFiles.map((file) => readDataFile(file, options, { forFit: true })),
  )
  const free = options.free.split(/[\s,]+/).filter(Boolean)
  const task = { study, datasets: files.map(({ dataset }) => dataset), free }
  const bounds = options.bound && boundsOf(options.bound, task)
  // All is judged first, so that a refusal leaves nothing in the project.
  prepareFit({ ...task, bounds })

  const stored = await withLab(options, { create: true }, async (lab) => {
    const data = []
    for (const { measurement, selection } of files) {
      data.push({ measurement: await storeOnce(lab, measurement), ...selection })
    }
    const { name, loss, effort } = options
    return runFit(lab, { name, study, data, free, bounds, loss, effort })
  })
  printFit(stored, options.json)
  await writeFigure(() => comparisonFigure(stored.body.report.sets))
}

function boundsOf(texts: string[], task: FitTask): Bounds {
  const { free } = prepareModel(task)
  const entries = texts.map((text) => {
    const [, name, low, high] = /^\s*([^=]+?)\s*=([^:]*):([^:]*)$/.exec(text) ?? []
    if (!name)
      throw new InputError(
        `"${text}" is not of the form NAME=LOW:HIGH; one end may be left empty`,
        '--bound',
      )
    const parameter = free.find(({ path }) => path === pathOf(name))
    if (!parameter) throw new InputError(`"${name}" is not among the free values`, '--bound')
    const [from, to] = [low, high].map((end) => readBound(end, parameter.unit, '--bound'))
    return [parameter.name, { low: from, high: to }]
  })
  return Object.fromEntries(entries)
}

/** A file that is fitted again and again is kept once. */
async function storeOnce(lab: Lab, measurement: NewMeasurement): Promise<string> {
  const { documents } = lab.project
  const same = documents.list('measurement').find(({ id }) => {
    const { fileName, choices } = measurementListing(lab, id)
    const alike =
      fileName === measurement.fileName &&
      JSON.stringify(choices) === JSON.stringify(measurement.choices)
    return alike && Buffer.compare(documents.bytes(id)!, measurement.bytes) === 0
  })
  return (same ?? (await storeMeasurement(lab, measurement))).id
}

function showFits(
  which: string | undefined,
  options: SessionOptions & { json?: boolean; output?: string },
): Promise<void> {
  const writeFigure = figureWriter(options.output)
  return withLab(options, {}, (lab) => {
    const { documents } = lab.project
    if (which !== undefined) {
      const stored = storedFit(lab, documents.find(which, 'fit'))
      printFit(stored, options.json)
      return writeFigure(() => comparisonFigure(stored.body.report.sets))
    }
    const fits = documents.list('fit').map(({ id, name }) => ({ id, name }))
    const table = formatTable(
      ['id', 'name'],
      fits.map(({ id, name }) => [id, name]),
    )
    console.log(
      options.json ? JSON.stringify(fits) : fits.length ? table : 'The project has no fits.',
    )
  })
}

function printFit({ id, body: { report } }: StoredDocument<StoredFit>, json = false): void {
  const { sets, ...summary } = report
  if (json) return console.log(JSON.stringify({ id, ...summary }))
  const keys = Object.keys(report.parameters)
  const rows = Object.entries(report.parameters).map(([key, fitted]) => [
    key,
    formatFitted(fitted),
    `${Math.round(100 * (fitted.simulationError / fitted.error) ** 2)}%`,
  ])
  console.log(formatTable(['parameter', 'value', 'variance from simulation'], rows))
  const correlations = keys.map((key) => [
    key,
    ...keys.map((other) => formatCorrelation(report.correlations[key][other]).padStart(5)),
  ])
  if (keys.length > 1) console.log(`\n${formatTable(['correlations', ...keys], correlations)}`)
  const rms =
    report.rmsResidual === undefined
      ? ''
      : ` The rms residual is ${formatAmount(report.rmsResidual, sets[0].y.unit, 3)}.`
  console.log(
    `\nReduced χ² is ${formatNumber(report.reducedChiSquared, 3)}, over ${report.pointCount} points.${rms} Fit ${id}.`,
  )
  printRemarks(report)
}
