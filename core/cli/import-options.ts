import { Option, type Command } from 'commander'
import { InputError } from '../errors.ts'
import { parseInput } from '../lab/methods/method.ts'
import {
  importChoices,
  type ColumnChoice,
  type ImportChoices,
  type RowCondition,
} from '../measurements/choices.ts'
import { MEASURED_QUANTITIES } from '../measurements/quantities.ts'
import { DELIMITERS, type ReadOptions } from '../measurements/table/file-table.ts'
import { parseNumber } from '../text/numbers.ts'
import { addStepOptions } from './step-options.ts'

export interface ImportOptions extends Omit<ReadOptions, 'headerLine'> {
  headerLine?: string
  x?: string
  y?: string
  also?: string[]
  error?: string
  family?: string | false
  unit?: string[]
  quantity?: string[]
  gain?: string[]
  offset?: string[]
  label?: string[]
  select?: string[]
  transpose?: boolean
  onlySwept?: boolean
  steps?: ImportChoices['steps']
  splitSweeps?: boolean
  symmetry?: ImportChoices['symmetry']
  matrix?: string
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

/** The choices of the import dialog, as flags. */
export function addImportOptions(command: Command): Command {
  command
    .addOption(
      new Option('--delimiter <name>', 'what separates the cells').choices(Object.keys(DELIMITERS)),
    )
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--header-line <number>', 'the line that names the columns, from 1; 0 for none')
    .option('--part <name>', 'the sheet, run, table or array, by name or number')
    .addOption(
      new Option(
        '--shape <shape>',
        'read a matrix of an array file as a table or as a map',
      ).choices(['table', 'map']),
    )
    .addOption(
      new Option(
        '--zeros <reading>',
        'keep the zeros at the end of an array, or take them as never written',
      ).choices(['keep', 'empty']),
    )
    .option('--transpose', 'read rows as channels, or swap the axes of a square map')
    .option('--no-transpose', 'read a few long rows as rows')
    .option(
      '--x <column>',
      'the swept column, by name or by number from 0; or the path of an array',
    )
    .option('--y <column>', 'the measured column')
    .option('--also <column>', 'a further measured column; may be repeated', collect)
    .option(
      '--label <column=text>',
      "what a measured column's curves are called, such as '2=4.2 K'",
      collect,
    )
    .option('--error <column>', 'the standard error of y')
    .option('--family <column>', 'the stepped column that parts a family of curves')
    .option('--no-family', 'do not part the rows into a family')
    .option('--select <condition>', 'use only some rows, as in "T < 4 K"; may be repeated', collect)
    .option('--only-swept', 'leave out the rows that sweep another control than x')
    .option('--no-only-swept', 'keep those rows')
    .option('--split-sweeps', 'part up and down sweeps')
    .option('--no-split-sweeps', 'keep up and down sweeps together')
    .option('--unit <column=unit>', "a column's unit, such as 0=mT", collect)
    .option(
      '--quantity <column=key>',
      'what a column measures, such as 2=differentialResistance',
      collect,
    )
    .option('--gain <column=number>', "divide a column's readings by an amplifier's gain", collect)
    .option('--offset <column=number>', "first subtract this from a column's readings", collect)
    .addOption(
      new Option('--symmetry <part>', 'keep the even or the odd part in field').choices([
        'symmetric',
        'antisymmetric',
      ]),
    )
    .option(
      '--matrix <axes>',
      'read a matrix as a map whose axes are ranges, as 0:0.4,-1:1, or its "edges"',
    )
  return addStepOptions(command)
}

export function choicesFromOptions(options: ImportOptions): ImportChoices {
  const { delimiter, decimal, headerLine, part, x, y, error, family, splitSweeps, symmetry } =
    options
  const { also, onlySwept, steps } = options
  const columns: ColumnChoice[] = [
    ...assignments('--unit', options.unit).map(([column, unit]) => ({ column, unit })),
    ...assignments('--label', options.label).map(([column, label]) => ({ column, label })),
    ...assignments('--quantity', options.quantity).map(([column, key]) => ({
      column,
      quantity: quantityKey(key),
    })),
    ...assignments('--gain', options.gain).map(([column, text]) => ({
      column,
      gain: number('--gain', text),
    })),
    ...assignments('--offset', options.offset).map(([column, text]) => ({
      column,
      offset: number('--offset', text),
    })),
  ]
  if (headerLine !== undefined && !/^\d{1,9}$/.test(headerLine))
    throw new InputError(
      `"${headerLine}" is not a line number. Give one from 1, or 0 for none.`,
      '--header-line',
    )
  return parseInput(importChoices, {
    read: {
      delimiter,
      decimal,
      part,
      shape: options.shape,
      zeros: options.zeros,
      transposed: options.transpose,
      headerLine: headerLine === undefined ? undefined : Number(headerLine),
    },
    matrix: options.matrix === undefined ? undefined : matrixAxes(options.matrix),
    family: family === false ? null : family,
    where: options.select?.map(rowCondition),
    ...{ x, y, also, error, columns, onlySwept, splitSweeps, symmetry, steps },
  })
}

function assignments(flag: string, given: string[] = []): [column: string, value: string][] {
  return given.map((text) => {
    // A column's name may hold "=", as in "R (x=0.15)".
    const at = text.lastIndexOf('=')
    if (at < 1) throw new InputError(`"${text}" names no column. Write COLUMN=VALUE.`, flag)
    return [text.slice(0, at), text.slice(at + 1)]
  })
}

function rowCondition(text: string): RowCondition {
  // The last sign counts, since a column's name may hold one too.
  const [, column, sign, value] = /^(.*[^<>=!~])(<=|>=|!=|==|[<>=~≤≥≠≈])([^<>=]+)$/.exec(text) ?? []
  if (!sign)
    throw new InputError(
      `"${text}" is no condition. Write one such as "T < 4 K", with <, <=, =, ~, !=, >= or >.`,
      '--select',
    )
  const is = { '<=': '≤', '>=': '≥', '!=': '≠', '==': '=', '~': '≈' }[sign] ?? sign
  return { column: column.trim(), is: is as RowCondition['is'], value: value.trim() }
}

function number(flag: string, text: string): number {
  const value = text.includes(',') ? NaN : parseNumber(text.trim(), 'point')
  if (!Number.isFinite(value))
    throw new InputError(`"${text}" is not a number, such as 100 or 2.5e-6.`, flag)
  return value
}

function quantityKey(text: string): ColumnChoice['quantity'] {
  const key = MEASURED_QUANTITIES.find((quantity) => quantity === text)
  if (key || text === 'none') return key ?? null
  throw new InputError(
    `"${text}" is not one of ${MEASURED_QUANTITIES.join(', ')} or none.`,
    '--quantity',
  )
}

function matrixAxes(text: string): ImportChoices['matrix'] {
  if (text === 'edges') return text
  const ends = /^([^:,]+):([^:,]+),([^:,]+):([^:,]+)$/
    .exec(text)
    ?.slice(1)
    .map((end) => number('--matrix', end))
  if (!ends)
    throw new InputError(
      `"${text}" is neither "edges" nor FIRST:LAST for the rows and for the columns, such as 0:0.4,-1:1.`,
      '--matrix',
    )
  return { rows: { from: ends[0], to: ends[1] }, columns: { from: ends[2], to: ends[3] } }
}
