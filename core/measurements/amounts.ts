import { InputError } from '../errors.ts'
import { formatAmount, formatNumber, tidy } from '../study/units.ts'
import { parseNumber } from '../text/numbers.ts'
import type { MeasuredAxis } from './measurement.ts'
import { conversionOf } from './table/column-units.ts'

type Scale = Pick<MeasuredAxis, 'label' | 'unit' | 'si'>

interface Reading {
  /** Named in a refusal. */
  field?: string
  /** A width of 1 °C is 1 K. */
  difference?: boolean
}

const AMOUNT = /^([+−-]?[\d.,]+(?:[eE][+-]?\d+)?)\s*(.*)$/

/** Reads a text such as "2 µA" as a value on an axis. Where that is in SI, only 0 needs no unit. */
export function valueOn(axis: Scale, text: string, { field, difference }: Reading = {}): number {
  const [, digits = '', written] = AMOUNT.exec(text.trim()) ?? []
  // "1,200" is 1.2 to some and 1200 to others.
  const value = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits) ? NaN : parseNumber(digits)
  if (Number.isFinite(value)) {
    if (written === axis.unit || (!written && (!axis.si || value === 0))) return value
    const conversion = axis.si ? conversionOf(written) : undefined
    if (conversion?.unit === axis.unit)
      return tidy(value * conversion.factor + (difference ? 0 : (conversion.zero ?? 0)))
  }
  const wanted = axis.unit ? `a number with a unit, such as "2.5 ${axis.unit}"` : 'a plain number'
  throw new InputError(`"${text}" is no value of "${axis.label}". Give ${wanted}.`, field)
}

/** The text that `valueOn` reads back. */
export function amountOn(axis: Omit<Scale, 'label'>, value: number, digits = 4): string {
  return axis.si
    ? formatAmount(value, axis.unit, digits)
    : `${formatNumber(value, digits)} ${axis.unit}`.trim()
}
