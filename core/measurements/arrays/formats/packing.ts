// netCDF's conventions for the numbers of a variable: marks for missing values, and packing.
import { sizeOf } from '../binary-numbers.ts'

/** Without values where an attribute holds neither numbers nor texts. */
export type Attributes = Map<string, (string | number)[] | undefined>

export interface Packed {
  attributes: Attributes
  /** Such as "i2", or "text". */
  type: string
  /** What the storage gives for cells that were not written. */
  fill?: () => number | undefined
  read(): Float64Array
}

/** The true values, times `factor`. What is missing or was never written is NaN. */
export function unpacked(variable: Packed, factor = 1): Float64Array {
  const { attributes, type } = variable
  const numbers = (name: string): number[] => attributes.get(name)?.map(Number) ?? []
  const isUnsigned = type[0] === 'i' && /^true$/i.test(String(attributes.get('_Unsigned')))
  const wrap = 256 ** sizeOf(type)
  /** An attribute may have more digits than the values, or be signed where they are not. */
  const asStored = (value: number): number =>
    isUnsigned && value < 0 ? value + wrap : type === 'f4' ? Math.fround(value) : value
  const values = isUnsigned ? variable.read().map(asStored) : variable.read()

  const missing = ['_FillValue', 'missing_value'].flatMap(numbers).map(asStored)
  // A fill value of zero is no mark, since zero is also measured.
  const fill = asStored(variable.fill?.() || NaN)
  // In a byte, or in the middle of an unsigned range, the usual fill value may be a reading too.
  const isMark = !isUnsigned && wrap > 256
  if (isMark && !Number.isNaN(fill)) missing.push(fill)
  let end = values.length
  while (values[end - 1] === fill) end--
  if (values.length - end < 2) end = values.length

  const [least = -Infinity, most = Infinity] = attributes.has('valid_range')
    ? numbers('valid_range').map(asStored)
    : ['valid_min', 'valid_max'].map((name) => numbers(name).map(asStored).at(0))
  const [[scale = 1], [offset = 0]] = ['scale_factor', 'add_offset'].map(numbers)
  // Packed values have their limits in packed form, which are whole numbers.
  const arePacked =
    type[0] === 'f' || [least, most].every((limit) => limit % 1 === 0 || !isFinite(limit))
  return values.map((stored, i) => {
    const value = stored * scale + offset
    const judged = arePacked ? stored : value
    const isMissing = i >= end || missing.includes(stored) || judged < least || judged > most
    return isMissing ? NaN : value * factor
  })
}
