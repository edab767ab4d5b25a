// The setpoints that a script writes into the name of a group or an array, as in "T=4.2K" or "B_m0p5T".
import { tidy } from '../../../study/units.ts'
import { conversionOf } from '../../table/column-units.ts'

const SIGN = '(?<=^|[_= /BH])(?:-|m|neg|minus)'
/** In "T_4_2K" and "1e-3T", the last digits are not the whole number. */
const NUMBER = String.raw`(?<![\d.,]|\d(?:p|e[-+]?)|[_= ]\d+_)\d+(?:[.,p]\d+)?(?:e[-+]?\d+)?`
/** In "Channel 1 V" the unit is that of the values, so volts and amperes must touch their number. */
const UNIT = '[ _]?(?:[nuµμm]?[KT]|k?Oe)|[nuµμm]?[VA]'
const AMOUNT = new RegExp(`(${SIGN})?(${NUMBER})(${UNIT})(?![A-Za-z])`, 'g')

/** In SI. */
export function amountsInName(name: string): { value: number; unit: string }[] {
  return [...name.slice(0, 500).matchAll(AMOUNT)].map(([, sign, digits, written]) => {
    const { unit, factor } = conversionOf(written.replace(/^[ _]/, ''))!
    const size = tidy(Number(digits.replace(/[,p]/, '.')) * factor)
    return { value: sign && unit !== 'K' ? -size : size, unit }
  })
}
