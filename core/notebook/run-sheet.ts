/** A run's numbers in one system of units, each headed by its unit: as a table, or as a matrix. */
import { InputError } from '../errors.ts'
import type { RunView } from '../lab/types.ts'
import { splitRows } from '../plots/resolve/groups.ts'
import { plainText } from '../plots/rich-text.ts'
import { runTable } from '../plots/run-table.ts'
import type { Units } from '../plots/spec.ts'
import {
  entriesOf,
  findColumn,
  type PlotColumn,
  type PlotTable,
  type Values,
} from '../plots/table.ts'
import type { Study } from '../study/document/schema.ts'
import { statedValues } from '../study/stated.ts'
import { rampKey, settingsOf } from '../study/sweep/axes.ts'
import { isCondition, laboratoryKey } from '../study/tables/conditions.ts'
import { samplingOf } from './sampling.ts'
import type { Cell } from './spreadsheet.ts'

export interface SheetChoices {
  units: Units
  /** The key of a result, or that key and " error". Without it, there is one point a row. */
  matrix?: string
  /** Puts the run's values first, on lines that begin with #. */
  values?: boolean
}

/** Refuses what can be known from the study alone, and so before a run. */
export function checkSheet(study: Study, { units, matrix }: SheetChoices): void {
  if (units === 'laboratory' && !study.sample)
    throw new InputError('The study has no sample, so its numbers have no laboratory units.')
  if (matrix && !matrixAxesOf(study))
    throw new InputError('A matrix needs two swept parameters, and this study has fewer.')
}

export function runSheet(run: RunView, choices: SheetChoices): Cell[][] {
  checkSheet(run.study, choices)
  const { units, matrix, values } = choices
  const body = matrix ? matrixRows(run, matrix, units) : tableRows(run, units)
  return values ? [...valueRows(run), ...body] : body
}

/** The keys along a row and down a column. The current goes along the row, as in a map. */
export function matrixAxesOf(study: Study): [across: string, down: string] | undefined {
  const swept = settingsOf(study)
    .map(({ key, values }) => ({
      key,
      count: typeof values[0] === 'number' ? new Set(values).size : 0,
    }))
    .filter(({ count }) => count > 1)
    .reverse()
    .sort((a, b) => b.count - a.count)
    .map(({ key }) => key)
  const first = [rampKey(study), 'current'].filter((key) => swept.slice(0, 2).includes(key!))
  const [across, down] = new Set([...first, ...swept])
  return down ? [across!, down] : undefined
}

/** A quantity whose scale the sample lacks stays reduced, and its heading says so. */
const valuesOf = (column: PlotColumn, units: Units): Values => column[units] ?? column.reduced!

function headingOf({ key, reduced }: PlotColumn, values: Values, suffix = ''): string {
  const name = values === reduced ? key : laboratoryKey(key)
  return `${name}${suffix}${values.unit && ` (${plainText(values.unit)})`}`
}

const cellOf = (value: number): Cell => (Number.isFinite(value) ? value : undefined)

function errorsOf({ values, errors }: Values): ArrayLike<number> {
  return Array.from(values, (value, row) => (Number.isFinite(value) ? (errors?.[row] ?? 0) : NaN))
}

const resultsOf = ({ columns }: PlotTable): PlotColumn[] =>
  columns.filter(({ role, key }) => role === 'result' && key !== 'dt')

function tableRows(run: RunView, units: Units): Cell[][] {
  const table = runTable(run)
  const given = settingsOf(run.study).map(({ key }) => key)
  // Any other parameter is constant, and stands among the run's values.
  const isListed = ({ key }: PlotColumn): boolean =>
    isCondition(key)
      ? given.includes(key)
      : run.summary.swept.includes(key) && (units === 'reduced' || key !== 'nominalCriticalCurrent')
  const swept = table.swept.flatMap((key) => findColumn(table, key) ?? [])
  const plotted = table.suggested!.y.flatMap((key) => findColumn(table, key) ?? [])
  const listed = new Set([
    ...swept,
    ...table.columns.filter(isListed),
    ...plotted,
    ...resultsOf(table),
  ])

  const columns: [heading: string, cells: Cell[]][] = []
  for (const column of listed) {
    if (column.text) {
      columns.push([column.key, column.text])
      continue
    }
    const own = valuesOf(column, units)
    columns.push([headingOf(column, own), Array.from(own.values, cellOf)])
    if (column.role === 'result')
      columns.push([headingOf(column, own, ' error'), Array.from(errorsOf(own), cellOf)])
  }
  columns.push(['warnings', run.points.map(({ warnings }) => warnings.join(' '))])
  return [
    columns.map(([heading]) => heading),
    ...run.points.map((_, row) => columns.map(([, cells]) => cells[row])),
  ]
}

/** A further swept parameter, or the way back of a ramp, gives one matrix below the other. */
function matrixRows(run: RunView, wanted: string, units: Units): Cell[][] {
  const finished = runTable(run)
  const table = finished.unfinished?.whole() ?? finished
  const [, key, suffix] = /^(.*?)( error)?$/s.exec(wanted)!
  const result = resultsOf(table).find((column) => column.key === key)
  if (!result) {
    const keys = resultsOf(table).map((column) => column.key)
    throw new InputError(`The run has no result "${key}". It has ${keys.join(', ') || 'none yet'}.`)
  }
  const shown = valuesOf(result, units)
  const numbers = suffix ? errorsOf(shown) : shown.values
  const axes = matrixAxesOf(run.study)!.map((axis) => findColumn(table, axis)!)
  const everyRow = Uint32Array.from({ length: table.length }, (_, row) => row)

  return splitRows(table, everyRow, axes, units).flatMap(({ rows, label, way }, index) => {
    const [across, down] = axes.map((column) => axisOf(column, rows, units))
    if (across.values.length * down.values.length < rows.length)
      throw new InputError(
        'The sweep visits a value twice, so its points do not fit into a matrix.',
      )
    const cells = down.values.map((value): Cell[] => [value])
    for (const row of rows) cells[down.placeOf(row)][across.placeOf(row) + 1] = cellOf(numbers[row])
    const name = [headingOf(result, shown, suffix), plainText(label), way]
      .filter(Boolean)
      .join('; ')
    const corner = `${name}; ${down.heading} down; ${across.heading} across`
    return [...(index > 0 ? [[]] : []), [corner, ...across.values], ...cells]
  })
}

/** Where Ic follows the temperature, a setting is the same in all rows in one system of units only. */
function axisOf(
  column: PlotColumn,
  rows: number[],
  units: Units,
): { heading: string; values: number[]; placeOf(row: number): number } {
  const entries = entriesOf(column)
  const firstRows = new Map<number | string, number>()
  for (const row of rows) if (!firstRows.has(entries[row])) firstRows.set(entries[row], row)
  const steady = [valuesOf(column, units), column.reduced, column.laboratory].find(
    (each) =>
      each && rows.every((row) => each.values[row] === each.values[firstRows.get(entries[row])!]),
  )
  if (!steady) {
    throw new InputError(
      `The values of ${column.key} differ from row to row, so the points do not fit into a matrix.`,
    )
  }
  const rising = [...firstRows].sort(([, a], [, b]) => steady.values[a] - steady.values[b])
  const places = new Map(rising.map(([entry], place) => [entry, place]))
  return {
    heading: headingOf(column, steady),
    values: rising.map(([, row]) => steady.values[row]),
    placeOf: (row) => places.get(entries[row])!,
  }
}

function valueRows(run: RunView): Cell[][] {
  const used = samplingOf(run.study, run.points)
  const stated = statedValues(run.study).filter(
    ({ path }) => !used.some((each) => each.path === path),
  )
  const rows = [
    ['run', run.name],
    ['id', run.id],
    ['started', run.createdAt],
    ['program', `jjlab ${run.version}`],
    ['points', `${run.points.length} of ${run.pointCount}`],
    ...(run.summary.design ? [['design', run.summary.design]] : []),
    ...[...stated, ...used].map(({ path, text }) => [path, text]),
    ...run.advisories.map(({ message }) => ['advisory', message]),
  ]
  return rows.map(([name, text]) => [`# ${name}`, text])
}
