import path from 'node:path'
import type { Command } from 'commander'
import {
  findPreset,
  savePreset,
  storeEverySweep,
  storeMeasurement,
} from '../../lab/archive/measurements.ts'
import { mergeChoices } from '../../measurements/choices.ts'
import { interpretTable } from '../../measurements/interpret.ts'
import { readTableFile } from '../../measurements/read.ts'
import { describeCurves } from '../../measurements/views/summary.ts'
import { addImportOptions, choicesFromOptions, type ImportOptions } from '../import-options.ts'
import { jsonOption, projectOption } from '../options.ts'
import { plainLine } from '../output/terminal.ts'
import { withLab } from '../session.ts'

interface Options extends ImportOptions {
  project: string
  json?: boolean
  name?: string
  tag?: string[]
  notes?: string
  preset?: string
  savePreset?: string
}

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('store a measurement in the project')
    .argument('<file>', 'any file that `inspect` reads')
    .addOption(projectOption())
    .addOption(jsonOption())
    .option('--name <text>', "the measurement's name (default: the file's)")
    .option('--tag <text>', 'a tag; may be repeated', (tag, tags: string[] = []) => [...tags, tag])
    .option('--notes <text>', 'free text')
    .option('--preset <name>', 'start from choices that were saved in the project')
    .option('--save-preset <name>', 'save the choices for the next file')
  addImportOptions(command).action(importFile)
}

async function importFile(file: string, options: Options): Promise<void> {
  const { project, preset, name, tag: tags, notes } = options
  const saved =
    preset === undefined
      ? {}
      : await withLab({ project }, {}, async (lab) => findPreset(lab, preset))
  const wanted = mergeChoices(saved, choicesFromOptions(options))
  // The file is judged first, so that a refusal leaves no empty project behind.
  const { table, bytes, choices } = await readTableFile(file, wanted)
  const measured = interpretTable(table, choices)
  const all = await withLab({ project }, { create: true }, async (lab) => {
    const given = { fileName: path.basename(file), bytes, table, measured, name, tags, notes }
    // Whoever names x wants the curve against that alone.
    const stored =
      choices.x === undefined
        ? await storeEverySweep(lab, given)
        : [await storeMeasurement(lab, given)]
    if (options.savePreset) savePreset(lab, options.savePreset, measured.choices)
    return stored
  })

  const [{ id, format, rowCount, warnings }] = all
  for (const warning of warnings) console.error(`Warning: ${plainLine(warning)}`)
  const report = {
    id,
    name: all[0].name,
    format,
    rows: rowCount,
    curves: all.reduce((sum, { curveCount }) => sum + curveCount, 0),
    measurements: all.map(({ id, name, curveCount }) => ({ id, name, curves: curveCount })),
    omitted: table.omitted,
    leftOut: table.leftOut ?? [],
    warnings,
  }
  const lines = all.map((each) =>
    plainLine(`Stored ${rowCount} rows as measurement ${each.id}: ${describeCurves(each)}`),
  )
  console.log(options.json ? JSON.stringify(report) : lines.join('\n'))
}
