import type { ColumnReference, ImportChoices } from './choices.ts'
import type { MeasuredQuantity } from './quantities.ts'
import type { FileColumn } from './table/file-table.ts'

/** What a column holds, once its unit, gain and offset are applied. */
export interface MeasuredAxis {
  /** The number of the column that it comes from, counted from 0; or −1 for the header. */
  index: number
  /** As written in the file, or "Column 3". */
  name: string
  /** The name without its unit, for an axis title. */
  label: string
  quantity: MeasuredQuantity | null
  /** The SI unit of the values; the file's own where that is not understood; or "" for none. */
  unit: string
  /** False where the unit is missing or not understood, so that the values may not be in SI. */
  si: boolean
}

export interface MeasuredColumn extends MeasuredAxis, Pick<FileColumn, 'note' | 'declared'> {
  /** By row of the file. NaN stands for an empty cell. */
  values: Float64Array
}

export function axisOf({ values, note, declared, ...axis }: MeasuredColumn): MeasuredAxis {
  return axis
}

/** In SI. The excitation is the amplitude of a lock-in's current. */
export type Conditions = Partial<Record<MeasuredQuantity | 'excitation', number>>

/** One sweep, in the order it was taken. Every value is finite. */
export interface MeasuredCurve {
  /** Such as "20 mK, up". Empty for the only curve. */
  label: string
  /** The value that the family column holds along this curve. */
  familyValue?: number
  direction?: 'up' | 'down'
  /** It lies along an array's axis, whose order need not be that of the sweep. */
  unordered?: true
  /** Which of several measured columns, or of two critical currents, it is. */
  channel?: string
  /** Of an extracted critical current. At −1, y is negative or zero. */
  polarity?: 1 | -1
  x: Float64Array
  y: Float64Array
  /** One standard error of y, where the user named a column for it. */
  error?: Float64Array
  /** The row of the file that each point came from, unless it was made from several. */
  rows?: Uint32Array
  /** The x and y of the points that were masked. */
  masked?: [x: number, y: number][]
  /** What stays steady along this curve, such as its temperature. */
  conditions: Conditions
}

export interface Curves {
  x: MeasuredAxis
  y: MeasuredAxis
  /** The stepped column of a family of curves, which is also the second axis of a map. */
  family?: MeasuredAxis
  curves: MeasuredCurve[]
}

/** Column numbers. A null family is none. */
export interface Roles {
  x: number
  y: number
  family: number | null
}

/** The choices with which a notice would not arise, and the words on the button that makes them. */
export interface Remedy {
  label: string
  choices: ImportChoices
}

export interface Notice {
  text: string
  remedies?: Remedy[]
}

/** A table with the user's choices applied. Its axes and curves are those after the last step. */
export interface Measurement extends Curves {
  /** Every column, in the file's order. */
  columns: MeasuredColumn[]
  /** The columns that the curves were first cut from. */
  roles: Roles
  /** The conditions that were taken from the file's header. */
  stated: Conditions
  notices: Notice[]
  /** The texts of the notices. */
  warnings: string[]
  /** Those of the warnings that say that a guess was a close call. */
  doubts: string[]
  /** The columns that other rows of the file sweep, and that give measurements of their own. */
  otherXs: ColumnReference[]
  /** The choices, with every guess filled in, so that a later release guesses no other. */
  choices: ImportChoices
}
