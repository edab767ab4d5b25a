/** What the commands that compare, fit and analyse share: their data, and a figure to write. */
import path from 'node:path'
import type { Command } from 'commander'
import { InputError } from '../errors.ts'
import { readSi, toDataset, type Dataset } from '../fitting/data/dataset.ts'
import type { Range, Selection } from '../fitting/data/selection.ts'
import type { NewMeasurement } from '../lab/archive/measurements.ts'
import { interpretTable } from '../measurements/interpret.ts'
import { readTableFile } from '../measurements/read.ts'
import { figureFile } from '../lab/pictures/figure-file.ts'
import type { Figure } from '../plots/figure.ts'
import { figureFormatOf } from './figure-output.ts'
import { addImportOptions, choicesFromOptions, type ImportOptions } from './import-options.ts'
import { checkOutput, writeOutput } from './files.ts'
import { plainLine } from './output/terminal.ts'

export interface DataOptions extends ImportOptions {
  from?: string
  to?: string
  output?: string
  temperature?: string
  field?: string
  current?: string
  excitation?: string
}

export function addDataOptions(command: Command): Command {
  command
    .option('--from <x>', 'where the range begins, such as "-2 uA"')
    .option('--to <x>', 'where the range ends')
    .option('-o, --output <file>', 'also write the figure, as .pdf, .svg, .png or .csv')
  return addImportOptions(command)
}

export function addConditionOptions(command: Command): Command {
  return command
    .option('--temperature <value>', "in place of the file's and the study's")
    .option('--field <value>', 'likewise')
    .option('--current <value>', 'likewise')
    .option('--excitation <current>', "the amplitude of a lock-in's current, for dV/dI")
}

export interface DataFile {
  measurement: NewMeasurement
  selection: Omit<Selection, 'measurement'>
  dataset: Dataset
}

/** A fit settles for itself whether a resistance is V/I, so it does without that warning. */
export async function readDataFile(
  file: string,
  options: DataOptions,
  { forFit = false } = {},
): Promise<DataFile> {
  const { table, bytes, choices } = await readTableFile(file, choicesFromOptions(options))
  const measured = interpretTable(table, choices)
  const fileName = path.basename(file)
  const warnings = measured.warnings.filter(
    (warning) => !(forFit && warning.includes('is taken as V/I')),
  )
  printRemarks({ warnings: warnings.map((warning) => `${fileName}: ${warning}`) })

  const { temperature, field, current, excitation } = options
  const conditions = Object.entries({ temperature, field, current }).filter(([, text]) => text)
  const selection: DataFile['selection'] = {
    conditions: Object.fromEntries(conditions),
    excitation,
  }
  // A column that the user has named a resistance is V/I, and nothing is left to try.
  if (choices.columns?.some(({ quantity }) => quantity === 'resistance'))
    selection.differential = false
  const named = { ...measured, name: fileName }
  selection.range = rangeOf(options, toDataset(named, selection).x.unit)
  return {
    measurement: { fileName, bytes, table, choices: measured.choices },
    selection,
    dataset: toDataset(named, selection),
  }
}

/** An empty unit stands for reduced units, where the ends are plain numbers. */
export function rangeOf({ from, to }: DataOptions, unit: string): Range | undefined {
  const read = (text: string | undefined, flag: string): number | undefined => {
    if (text === undefined) return undefined
    if (unit && Number(text) !== 0) return readSi(text, unit, flag)
    if (Number.isFinite(Number(text))) return Number(text)
    throw new InputError(`"${text}" is not a plain number, and this run is in reduced units`, flag)
  }
  return (from ?? to) === undefined
    ? undefined
    : { from: read(from, '--from'), to: read(to, '--to') }
}

/** Checks the name at once, so that a long fit does not end in a refusal. */
export function figureWriter(output: string | undefined): (figure: () => Figure) => Promise<void> {
  if (output === undefined) return async () => {}
  const format = figureFormatOf(output)
  checkOutput(output)
  return async (figure) => {
    const { content, notes } = await figureFile(figure(), format)
    printRemarks({ notes })
    writeOutput(output, content)
  }
}

export function printRemarks({
  warnings = [],
  notes = [],
}: {
  warnings?: string[]
  notes?: string[]
}): void {
  for (const note of notes) console.error(`Note: ${plainLine(note)}`)
  for (const warning of warnings) console.error(`Warning: ${plainLine(warning)}`)
}
