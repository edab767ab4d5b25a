import type { ImportChoices } from './choices.ts'
import type { MeasuredQuantity } from './quantities.ts'

/** What a column holds, once its unit, gain and offset are applied. */
export interface MeasuredAxis {
  /** The column's number in the file, from 0. */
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

export interface MeasuredColumn extends MeasuredAxis {
  /** By row of the file. NaN stands for an empty cell. */
  values: Float64Array
}

/** One sweep, in the order it was taken. Every value is finite. */
export interface MeasuredCurve {
  /** Such as "20 mK, up". Empty for the only curve. */
  label: string
  /** The value that the family column holds along this curve. */
  familyValue?: number
  direction?: 'up' | 'down'
  x: Float64Array
  y: Float64Array
  /** One standard error of y, where the user named a column for it. */
  error?: Float64Array
  /** The row of the file that each point came from, unless the curve was symmetrised. */
  rows?: Uint32Array
  /** The conditions that stay steady along this curve, such as its temperature, in SI. */
  conditions: Partial<Record<MeasuredQuantity, number>>
}

/** A table with the user's choices applied. */
export interface Measurement {
  /** Every column, in the file's order. */
  columns: MeasuredColumn[]
  x: MeasuredAxis
  y: MeasuredAxis
  /** The stepped column of a family of curves, which is also the second axis of a map. */
  family?: MeasuredAxis
  curves: MeasuredCurve[]
  warnings: string[]
  /** The choices, with the guessed columns filled in, so that a later release guesses no other. */
  choices: ImportChoices
}
