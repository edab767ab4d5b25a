import { existsSync } from 'node:fs'
import { Argument, type Command } from 'commander'
import { ANALYSIS_NAMES, type AnalysisName } from '../../analysis/fits/analyses.ts'
import { InputError } from '../../errors.ts'
import {
  analyse,
  analysisFigure,
  curvesOfDataset,
  curvesOfRun,
  type CurveSet,
} from '../../fitting/analysis.ts'
import { formatFitted } from '../../fitting/report/report.ts'
import { formatNumber } from '../../study/units.ts'
import {
  addDataOptions,
  figureWriter,
  printRemarks,
  rangeOf,
  readDataFile,
  type DataOptions,
} from '../fit-data.ts'
import { jsonOption, projectOption } from '../options.ts'
import { withLab, type SessionOptions } from '../session.ts'
import { formatTable } from '../output/terminal.ts'

interface Options extends DataOptions, SessionOptions {
  json?: boolean
}

export function register(program: Command): void {
  const command = program
    .command('analyse')
    .description('fit one of the usual laws to a measurement or a run')
    .addArgument(new Argument('<analysis>').choices(ANALYSIS_NAMES))
    .argument(
      '<source>',
      'a file that `inspect` reads, or the id or name of a run, whose result --y names',
    )
    .addOption(projectOption())
    .addOption(jsonOption())
  addDataOptions(command).action(analyseSource)
}

async function curvesOf(name: AnalysisName, source: string, options: Options): Promise<CurveSet> {
  if (existsSync(source) || !existsSync(options.project)) {
    return curvesOfDataset(name, (await readDataFile(source, options)).dataset)
  }
  const run = await withLab(options, {}, (lab) => lab.getRun(lab.project.runs.find(source)))
  const { units } = curvesOfRun(name, run, { result: options.y })
  return curvesOfRun(name, run, { result: options.y, range: rangeOf(options, units.x) })
}

async function analyseSource(name: AnalysisName, source: string, options: Options): Promise<void> {
  const writeFigure = figureWriter(options.output)
  const report = analyse(name, await curvesOf(name, source, options))
  if (!report.curves.some(({ fit }) => fit)) throw new InputError(report.curves[0].warnings[0])

  const curves = report.curves.map(({ label, values, warnings, fit }) => ({
    label,
    parameters: Object.fromEntries(
      Object.entries(values).map(([key, { label, ...rest }]) => [key, rest]),
    ),
    reducedChiSquared: fit?.reducedChiSquared ?? null,
    warnings,
  }))
  if (options.json) console.log(JSON.stringify({ curves }))
  else {
    const keys = [...new Set(curves.flatMap(({ parameters }) => Object.keys(parameters)))]
    const rows = curves.map(({ label, parameters, reducedChiSquared }) => [
      label || 'all',
      ...keys.map((key) => parameters[key]).map((p) => (p ? formatFitted(p) : '')),
      reducedChiSquared === null ? '' : formatNumber(reducedChiSquared, 3),
    ])
    console.log(formatTable(['curve', ...keys, 'reduced χ²'], rows))
    printRemarks({
      warnings: curves.flatMap(({ label, warnings }) =>
        warnings.map((text) => (label ? `${label}: ${text}` : text)),
      ),
    })
  }
  await writeFigure(() => analysisFigure(report))
}
