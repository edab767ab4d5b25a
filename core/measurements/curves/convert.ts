import { InputError } from '../../errors.ts'
import { findColumn, type ColumnChoice, type ImportChoices } from '../choices.ts'
import { withoutOverloads } from './overloads.ts'
import { conversionOf, splitUnit } from '../table/column-units.ts'
import type { MeasuredColumn } from '../measurement.ts'
import { guessQuantity, quantityLabel, unitsOf } from '../quantities.ts'
import { columnLabel, type FileColumn } from '../table/file-table.ts'

export type ColumnSettings = Omit<ColumnChoice, 'column'>

/** The user's settings by column. Several entries for one column add up. */
export function settingsByColumn(columns: FileColumn[], choices: ImportChoices): ColumnSettings[] {
  const settings = columns.map((): ColumnSettings => ({}))
  for (const { column, ...given } of choices.columns ?? [])
    Object.assign(settings[findColumn(columns, column, 'columns')], given)
  return settings
}

/** Applies offset, gain and unit, and says which quantity the column holds. */
export function convertColumn(
  column: FileColumn,
  index: number,
  settings: ColumnSettings,
  edition?: number,
): MeasuredColumn {
  const name = columnLabel(column, index)
  const split = splitUnit(name)
  const label = column.label ?? (split.unit === column.unit ? split.label : name)
  const written = settings.unit?.trim() || column.unit || ''
  const conversion = written ? conversionOf(written, edition) : undefined
  const guessable = !column.text && column.name !== null ? !written || conversion : conversion
  const guess = guessable
    ? guessQuantity(column.name === null ? '' : label, conversion?.unit, edition)
    : null
  const quantity = settings.quantity === undefined ? guess : settings.quantity
  if (quantity && conversion && !unitsOf(quantity).includes(conversion.unit))
    throw new InputError(
      `"${name}" is in ${written}, which is no unit of ${quantityLabel(quantity).toLowerCase()}. ` +
        `Give it a unit such as ${unitsOf(quantity)[0]}, or another quantity.`,
      'columns',
    )

  const { gain = 1, offset = 0 } = settings
  const { factor = 1, zero = 0 } = conversion ?? {}
  const readings = column.implied ?? withoutOverloads(column.values, edition)
  const unchanged = gain === 1 && offset === 0 && factor === 1 && zero === 0
  const values = unchanged
    ? readings
    : readings.map((value) => ((value - offset) / gain) * factor + zero)
  return {
    index,
    name,
    label,
    quantity,
    unit: conversion?.unit ?? written,
    si: !!conversion,
    values,
    note: settings.label?.trim() || column.note,
    declared: column.declared,
  }
}

/** Errors take the gain and unit of y, unless they have their own. An offset does not affect them. */
export function convertErrors(
  column: FileColumn,
  own: ColumnSettings,
  y: FileColumn,
  ofY: ColumnSettings,
  edition?: number,
): Float64Array {
  const [valueUnit, errorUnit] = [
    ofY.unit || y.unit,
    own.unit || (column.unit === y.unit ? null : column.unit),
  ]
  const [value, error] = [valueUnit, errorUnit ?? valueUnit].map((unit) =>
    unit ? conversionOf(unit, edition) : undefined,
  )
  if (errorUnit && errorUnit !== valueUnit && (!value || value.unit !== error?.unit))
    throw new InputError(
      `the errors are in ${errorUnit}, and the values in ${valueUnit ?? 'no unit'}.`,
      'error',
    )
  const scale = (error?.factor ?? 1) / (own.gain ?? ofY.gain ?? 1)
  const readings = edition === 1 ? column.values : withoutOverloads(column.values)
  return readings.map((reading) => Math.abs(reading * scale))
}
