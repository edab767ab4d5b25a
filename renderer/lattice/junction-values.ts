import { arrayOf, type JunctionKey } from '../../core/lattice/junction.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { along, type Palette } from './colours.ts'
import type { JunctionStyle } from './layers.ts'

export interface Range {
  low: number
  high: number
}

export function rangeOf(values: ArrayLike<number>): Range | undefined {
  if (values.length === 0) return undefined
  const range = { low: values[0], high: values[0] }
  for (let i = 1; i < values.length; i++) {
    range.low = Math.min(range.low, values[i])
    range.high = Math.max(range.high, values[i])
  }
  return range
}

export const varies = (range: Range | undefined): range is Range =>
  range !== undefined && range.high - range.low > 1e-9 * Math.abs(range.high)

/** Where each value lies in its range, from 0 to 1; undefined if all are equal. */
function fractions(values: Float64Array): Float64Array | undefined {
  const range = rangeOf(values)
  if (!varies(range)) return undefined
  return values.map((value) => (value - range.low) / (range.high - range.low))
}

export function styleByValues(
  lattice: Lattice,
  palette: Palette,
  colour: JunctionKey,
  width: JunctionKey,
): JunctionStyle {
  const shades = fractions(arrayOf(lattice, colour))
  return {
    colours: shades && Int32Array.from(shades, (shade) => along(palette.values, shade)),
    weights: fractions(arrayOf(lattice, width))?.map((share) => 0.55 + 1.6 * share),
  }
}
