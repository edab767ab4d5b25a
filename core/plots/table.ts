import type { Study } from '../study/document/parse.ts'
import { reducedKey } from '../study/tables/conditions.ts'
import type { Axis } from './figure.ts'

/** A run or a measurement as a plot sees it: columns of equal length. */
export interface PlotTable {
  name: string
  kind: 'run' | 'measurement'
  length: number
  columns: PlotColumn[]
  /** Keys of the columns that were stepped. Those that are not on an axis split the series. */
  swept: string[]
  /** The rows are a path, as in a ramp or a measurement, so a series is not sorted by x. */
  ordered: boolean
  /** What a legend calls the values of `direction`, where they would mislead. */
  directionNames?: Record<string, string>
  /** What to show first, where the source knows best. */
  suggested?: {
    x?: string
    y: string[]
    laboratory?: boolean
    /** How many values each swept column will have once the run is complete. */
    counts?: Record<string, number>
  }
  /** What a legend can tell runs of one name apart by. */
  origin?: { study: Study; design?: string; version?: string; createdAt?: string }
  /** Of a run that lacks points. `whole` has a row for those too, without results. */
  unfinished?: { done: number; count: number; whole(): PlotTable }
  /** Results that belong to whole curves, such as T_BKT, with one row a curve. */
  curves?: PlotTable
  /** The spin-wave heat conductivity of a row with some parameters changed, where it applies. */
  spinWave?: (row: number, changes: Record<string, number>) => number | undefined
}

export interface PlotColumn {
  /** A key of the table of quantities wherever there is one, so that sources line up. */
  key: string
  role: 'parameter' | 'result'
  /** For a key outside the table of quantities: its name as the user wrote it. */
  name?: string
  /** Replaces the symbol in the table of quantities. */
  symbol?: string
  /** What the study asked for. Unlike the value used, it is the same along a whole curve. */
  setting?: Values
  /** A pure number has the same values in both systems. */
  reduced?: Values
  laboratory?: Values
  /** The entries of a column that holds words instead of numbers, as `direction` does. */
  text?: string[]
}

/** NaN stands for a missing value. Laboratory values are in SI, without a prefix. */
export interface Values {
  values: ArrayLike<number>
  errors?: ArrayLike<number>
  /** The range that the values will fill once an unfinished run is complete. */
  planned?: Axis['planned']
  unit: string
}

export function findColumn(table: PlotTable, key: string): PlotColumn | undefined {
  return table.columns.find((column) => column.key === reducedKey(key))
}

/** A column's entries in whichever units it has, for telling rows apart. */
export function entriesOf(column: PlotColumn): ArrayLike<number | string> {
  return column.text ?? (column.setting ?? column.reduced ?? column.laboratory)!.values
}
