import { once } from 'node:events'
import type { Command } from 'commander'
import { InputError } from '../../errors.ts'
import type { ImportChoices } from '../../measurements/choices.ts'
import { convertColumn } from '../../measurements/curves/convert.ts'
import { interpretTable } from '../../measurements/interpret.ts'
import { readTableFile } from '../../measurements/read.ts'
import { describeCurves } from '../../measurements/views/summary.ts'
import {
  cellsOf,
  columnLabel,
  countNumbers,
  FORMAT_LABELS,
  type FileTable,
} from '../../measurements/table/file-table.ts'
import { describeOmission } from '../../measurements/text/findings.ts'
import { bounds } from '../../measurements/curves/trends.ts'
import { formatNumber } from '../../study/units.ts'
import { addImportOptions, choicesFromOptions, type ImportOptions } from '../import-options.ts'
import { jsonOption } from '../options.ts'
import { formatTable } from '../output/terminal.ts'

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('read a measurement, and show what is in it')
    .argument('<file>', 'text, PPMS, QCoDeS, QTLab, LabVIEW, PyMeasure, Nanonis or .xlsx')
    .addOption(jsonOption())
  addImportOptions(command).action(
    async (file: string, options: ImportOptions & { json?: boolean }) => {
      const choices = choicesFromOptions(options)
      const { table } = await readTableFile(file, choices.read)
      const warnings = [...table.warnings, ...table.omitted.map(describeOmission)]
      if (options.json) await printJson(table)
      else warnings.push(...printSummary(table, choices))
      for (const warning of warnings) console.error(`Warning: ${warning}`)
    },
  )
}

/** Column by column, since a long file as one string would pass the limit on a string's length. */
async function printJson({ columns, format, omitted, warnings }: FileTable): Promise<void> {
  const write = async (text: string): Promise<unknown> =>
    process.stdout.write(text) || once(process.stdout, 'drain')
  await write('{"columns":[')
  for (const [index, column] of columns.entries()) {
    const { name, unit } = column
    await write(`${index > 0 ? ',' : ''}${JSON.stringify({ name, unit, values: cellsOf(column) })}`)
  }
  await write(`],${JSON.stringify({ format, omitted, warnings }).slice(1)}\n`)
}

/** Returns what the choices add to the table's warnings. */
function printSummary(table: FileTable, choices: ImportChoices): string[] {
  const rows = table.columns.map((column, index) => {
    const count = column.text ? 0 : countNumbers(column.values)
    const { min, max } = bounds(column.values)
    const range =
      count > 0 ? `${formatNumber(min)} to ${formatNumber(max)}` : column.text ? 'text' : 'empty'
    const { quantity } = convertColumn(column, index, {})
    return [
      String(index),
      columnLabel(column, index),
      column.unit ?? '',
      quantity ?? '',
      String(count),
      range,
    ]
  })
  console.log(
    `${FORMAT_LABELS[table.format]}: ${table.rowCount} rows, ${table.columns.length} columns\n`,
  )
  console.log(formatTable(['#', 'Name', 'Unit', 'Guess', 'Numbers', 'Range'], rows))
  try {
    const measurement = interpretTable({ ...table, warnings: [], omitted: [] }, choices)
    console.log(`\n${describeCurves({ ...measurement, curveCount: measurement.curves.length })}`)
    return measurement.warnings
  } catch (error) {
    // A file that gives no curve is still worth a look, unless the user asked for that curve.
    if (!(error instanceof InputError) || error.field) throw error
    return [error.message]
  }
}
