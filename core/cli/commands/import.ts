import path from 'node:path'
import type { Command } from 'commander'
import { findPreset, savePreset, storeMeasurement } from '../../lab/archive/measurements.ts'
import { mergeChoices } from '../../measurements/choices.ts'
import { interpretTable } from '../../measurements/interpret.ts'
import { readTableFile } from '../../measurements/read.ts'
import { describeCurves } from '../../measurements/views/summary.ts'
import { addImportOptions, choicesFromOptions, type ImportOptions } from '../import-options.ts'
import { jsonOption, projectOption } from '../options.ts'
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
  const choices = mergeChoices(saved, choicesFromOptions(options))
  // The file is judged first, so that a refusal leaves no empty project behind.
  const { table, bytes } = await readTableFile(file, choices.read)
  const settled = interpretTable(table, choices).choices
  const stored = await withLab({ project }, { create: true }, async (lab) => {
    const given = {
      fileName: path.basename(file),
      bytes,
      table,
      choices: settled,
      name,
      tags,
      notes,
    }
    const measurement = await storeMeasurement(lab, given)
    if (options.savePreset) savePreset(lab, options.savePreset, settled)
    return measurement
  })

  const { id, format, rowCount, curveCount, warnings } = stored
  for (const warning of warnings) console.error(`Warning: ${warning}`)
  const report = {
    id,
    name: stored.name,
    format,
    rows: rowCount,
    curves: curveCount,
    omitted: table.omitted,
    warnings,
  }
  console.log(
    options.json
      ? JSON.stringify(report)
      : `Stored ${rowCount} rows as measurement ${id}: ${describeCurves(stored)}`,
  )
}
