import { InputError } from '../../errors.ts'
import type { Figure } from '../../plots/figure.ts'
import { findColumn, referenceTo, type ColumnReference, type ImportChoices } from '../choices.ts'
import { convertColumn, settingsByColumn, type ColumnSettings } from '../curves/convert.ts'
import { chosenColumns, interpretTable } from '../interpret.ts'
import {
  axisOf,
  type Conditions,
  type Curves,
  type MeasuredAxis,
  type Notice,
  type Roles,
} from '../measurement.ts'
import { proposeSteps } from '../steps/proposals.ts'
import type { Step } from '../steps/step.ts'
import { isMap, previewFigure } from './figure.ts'
import { cellsOf, countNumbers, type FileColumn, type FileTable } from '../table/file-table.ts'

export interface PreviewColumn {
  /** What to call it in the choices. */
  reference: ColumnReference
  writtenUnit: string | null
  note?: string
  /** What it is taken for unless the user names a quantity. */
  guess: MeasuredAxis
  settings: ColumnSettings
  /** How many of its cells hold a number. */
  count: number
  firstCells: (number | string | null)[]
}

/** What the window shows of a file: small, however long the file is. */
export interface Preview extends Omit<FileTable, 'columns' | 'warnings' | 'doubts'> {
  notices: Notice[]
  columns: PreviewColumn[]
  columnCount: number
  /** Why the choices give no curve. */
  problem?: { message: string; field?: string }
  result?: Roles & {
    also: number[]
    error: number | null
    curveCount: number
    pointCount: number
    /** After the last step. */
    axes: Omit<Curves, 'curves'>
    stated: Conditions
    otherXs: ColumnReference[]
    /** Steps that could follow. */
    proposals: Step[]
    isMap: boolean
    choices: ImportChoices
    figure: Figure
  }
}

const SHOWN_ROWS = 50
const SHOWN_COLUMNS = 150
const SHOWN_OMISSIONS = 1000

export function previewTable(table: FileTable, choices: ImportChoices, asCurves = false): Preview {
  const { warnings, doubts, arrays, ...described } = table
  const { edition } = table.options
  const columns = chosenColumns(table, choices)
  const preview: Preview = {
    ...described,
    notices: warnings.map((text) => ({ text })),
    omitted: table.omitted.slice(0, SHOWN_OMISSIONS),
    arrays: arrays && { ...arrays, all: [] },
    columnCount: columns.length,
    columns: columns
      .slice(0, SHOWN_COLUMNS)
      .map((_, index) => previewColumn(columns, index, edition)),
  }
  try {
    const settings = settingsByColumn(columns, choices)
    preview.columns.forEach((column, index) => {
      column.settings = settings[index]
      column.guess = guessAxis(columns[index], index, edition, settings[index].unit)
    })
    const measurement = interpretTable(table, choices)
    const { x, y, family, curves, roles, stated, otherXs, notices } = measurement
    const result = {
      ...roles,
      also: measurement.choices.also!.map((column) => findColumn(columns, column, 'also')),
      axes: { x, y, family },
      stated,
      otherXs,
      proposals: proposeSteps(measurement),
      isMap: isMap(measurement),
      error: choices.error === undefined ? null : findColumn(columns, choices.error, 'error'),
      curveCount: curves.length,
      pointCount: curves.reduce((sum, curve) => sum + curve.x.length, 0),
      choices: measurement.choices,
      figure: previewFigure(measurement, asCurves),
    }
    return { ...preview, notices, result }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { ...preview, problem: { message: error.message, field: error.field } }
  }
}

function previewColumn(columns: FileColumn[], index: number, edition?: number): PreviewColumn {
  const column = columns[index]
  const values = column.implied ?? column.values
  return {
    reference: referenceTo(columns, index),
    writtenUnit: column.unit,
    note: column.note,
    guess: guessAxis(column, index, edition),
    settings: {},
    count: column.text ? 0 : countNumbers(values),
    firstCells: cellsOf({ ...column, values }, SHOWN_ROWS),
  }
}

function guessAxis(
  column: FileColumn,
  index: number,
  edition?: number,
  unit?: string,
): MeasuredAxis {
  return axisOf(
    convertColumn(
      { ...column, values: new Float64Array(), implied: undefined },
      index,
      { unit },
      edition,
    ),
  )
}
