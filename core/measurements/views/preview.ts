import { InputError } from '../../errors.ts'
import type { Figure } from '../../plots/figure.ts'
import { resolvePlot } from '../../plots/resolve/resolve.ts'
import { parsePlotSpec } from '../../plots/spec.ts'
import { findColumn, referenceTo, type ColumnReference, type ImportChoices } from '../choices.ts'
import { convertColumn, settingsByColumn, type ColumnSettings } from '../curves/convert.ts'
import { axisOf, chosenColumns, interpretTable } from '../interpret.ts'
import type { MeasuredAxis, Measurement } from '../measurement.ts'
import { toPlotTable } from './plot-table.ts'
import { cellsOf, countNumbers, type FileColumn, type FileTable } from '../table/file-table.ts'

export interface PreviewColumn {
  /** What to call it in the choices. */
  reference: ColumnReference
  writtenUnit: string | null
  /** What it is taken for unless the user names a quantity. */
  guess: MeasuredAxis
  settings: ColumnSettings
  /** How many of its cells hold a number. */
  count: number
  firstCells: (number | string | null)[]
}

/** What the window shows of a file: small, however long the file is. */
export interface Preview extends Omit<FileTable, 'columns'> {
  columns: PreviewColumn[]
  columnCount: number
  /** Why the choices give no curve. */
  problem?: string
  result?: {
    x: number
    y: number
    family: number | null
    error: number | null
    curveCount: number
    pointCount: number
    choices: ImportChoices
    figure: Figure
  }
}

const SHOWN_ROWS = 50
const SHOWN_COLUMNS = 150
const SHOWN_OMISSIONS = 1000
const MOST_LEVELS_AS_CURVES = 12

export function previewTable(table: FileTable, choices: ImportChoices): Preview {
  const columns = chosenColumns(table, choices)
  const preview: Preview = {
    ...table,
    omitted: table.omitted.slice(0, SHOWN_OMISSIONS),
    columnCount: columns.length,
    columns: columns.slice(0, SHOWN_COLUMNS).map((_, index) => previewColumn(columns, index)),
  }
  try {
    const settings = settingsByColumn(columns, choices)
    preview.columns.forEach((column, index) => {
      column.settings = settings[index]
      column.guess = guessAxis(columns[index], index, settings[index].unit)
    })
    const measurement = interpretTable(table, choices)
    const { x, y, family, curves, warnings } = measurement
    const result = {
      x: x.index,
      y: y.index,
      family: family?.index ?? null,
      error: choices.error === undefined ? null : findColumn(columns, choices.error, 'error'),
      curveCount: curves.length,
      pointCount: curves.reduce((sum, curve) => sum + curve.x.length, 0),
      choices: measurement.choices,
      figure: figureOf(measurement),
    }
    return { ...preview, warnings, result }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { ...preview, problem: error.message }
  }
}

function previewColumn(columns: FileColumn[], index: number): PreviewColumn {
  const column = columns[index]
  const values = column.implied ?? column.values
  return {
    reference: referenceTo(columns, index),
    writtenUnit: column.unit,
    guess: guessAxis(column, index),
    settings: {},
    count: column.text ? 0 : countNumbers(values),
    firstCells: cellsOf({ ...column, values }, SHOWN_ROWS),
  }
}

function guessAxis(column: FileColumn, index: number, unit?: string): MeasuredAxis {
  return axisOf(
    convertColumn({ ...column, values: new Float64Array(), implied: undefined }, index, { unit }),
  )
}

function figureOf(measurement: Measurement): Figure {
  const table = toPlotTable({ ...measurement, columns: [] }, '')
  const [x, y, family] = table.columns.map(({ key }) => ({ quantity: key }))
  const asMap =
    new Set(measurement.curves.map(({ familyValue }) => familyValue)).size > MOST_LEVELS_AS_CURVES
  const spec = parsePlotSpec({
    sources: [{ kind: 'measurement', id: 'preview' }],
    units: 'laboratory',
    x,
    panels: [asMap ? { kind: 'map', y: family, z: y } : { kind: 'curves', quantities: [y] }],
  })
  return resolvePlot(spec, [table]).figure
}
