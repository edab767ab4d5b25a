import { once } from 'node:events'
import type { Command } from 'commander'
import { InputError } from '../../errors.ts'
import type { ImportChoices } from '../../measurements/choices.ts'
import { convertColumn } from '../../measurements/curves/convert.ts'
import { interpretTable } from '../../measurements/interpret.ts'
import type { Measurement } from '../../measurements/measurement.ts'
import { readTableFile } from '../../measurements/read.ts'
import { describeCurves, describeStated } from '../../measurements/views/summary.ts'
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
import { formatTable, plainLine } from '../output/terminal.ts'

const LISTED_OMISSIONS = 20

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('read a measurement, and show what is in it')
    .argument(
      '<file>',
      'text, .xlsx, HDF5, netCDF, MATLAB, NumPy, TDMS, or a file from PPMS, QCoDeS and the like',
    )
    .addOption(jsonOption())
  addImportOptions(command).action(inspect)
}

async function inspect(file: string, options: ImportOptions & { json?: boolean }): Promise<void> {
  const { table, choices } = await readTableFile(file, choicesFromOptions(options))
  const reading = tryReading(table, choices, !!options.json)
  const measured = typeof reading === 'string' ? undefined : reading
  const warnings = [...table.warnings, ...table.omitted.map(describeOmission)]
  if (options.json) {
    await printJson(table, measured)
    warnings.push(...(measured?.doubts ?? []))
  } else {
    printSummary(table, measured)
    warnings.push(...(typeof reading === 'string' ? [reading] : reading.warnings))
  }
  for (const warning of warnings) console.error(`Warning: ${plainLine(warning)}`)
}

/** A file that gives no curve is still worth a look, so the reason is returned in its place. */
function tryReading(
  table: FileTable,
  choices: ImportChoices,
  lenient: boolean,
): Measurement | string {
  try {
    return interpretTable({ ...table, warnings: [], omitted: [] }, choices)
  } catch (error) {
    // A fault with a field lies in what the user asked for.
    if (!(error instanceof InputError) || (error.field && !lenient)) throw error
    return error.message
  }
}

/** Column by column, since a long file as one string would pass the limit on a string's length. */
async function printJson(table: FileTable, measured: Measurement | undefined): Promise<void> {
  const write = async (text: string): Promise<unknown> =>
    process.stdout.write(text) || once(process.stdout, 'drain')
  await write('{"columns":[')
  for (const [index, column] of table.columns.entries()) {
    const { name, unit } = column
    await write(`${index > 0 ? ',' : ''}${JSON.stringify({ name, unit, values: cellsOf(column) })}`)
  }
  const { format, omitted, leftOut = [] } = table
  const warnings = [...table.warnings, ...(measured?.doubts ?? [])]
  await write(
    `],${JSON.stringify({ format, guess: measured?.roles ?? null, omitted, leftOut, warnings }).slice(1)}\n`,
  )
}

function printSummary(table: FileTable, measured: Measurement | undefined): void {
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
  const { leftOut = [], parts, options } = table
  if (parts.length > 1)
    console.log(`\nThis is the part ${plainLine(`"${options.part}"`)}, one of ${parts.length}.`)
  if (leftOut.length > 0) {
    const listed = leftOut.slice(0, LISTED_OMISSIONS).map(({ name, reason }) => [name, reason])
    const more = leftOut.length - listed.length
    console.log(`\n${formatTable(['Left out', 'Why'], listed)}`)
    if (more > 0) console.log(`and ${more} more, which --json lists`)
  }
  if (!measured) return
  const stated = describeStated(measured.stated)
  console.log(`\n${plainLine(describeCurves({ ...measured, curveCount: measured.curves.length }))}`)
  if (stated) console.log(`From the header: ${stated}`)
}
