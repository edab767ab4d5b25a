import { arrayOf, JUNCTION_PARAMETERS, type JunctionKey } from '../../core/lattice/junction.ts'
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

/** NaN for the wires, if it is a value that only junctions have. */
function applicable(lattice: Lattice, key: JunctionKey): Float64Array {
  const values = arrayOf(lattice, key)
  if (JUNCTION_PARAMETERS[key].onWire === undefined) return values
  return values.map((value, e) => (lattice.wire[e] ? NaN : value))
}

export function rangeOfValue(lattice: Lattice, key: JunctionKey): Range | undefined {
  return rangeOf(applicable(lattice, key).filter((value) => !Number.isNaN(value)))
}

/** Where each value lies in its range, from 0 to 1; undefined if all are equal. */
function fractions(lattice: Lattice, key: JunctionKey): Float64Array | undefined {
  const range = rangeOfValue(lattice, key)
  if (!varies(range)) return undefined
  return applicable(lattice, key).map((value) => (value - range.low) / (range.high - range.low))
}

export function styleByValues(
  lattice: Lattice,
  palette: Palette,
  colour: JunctionKey,
  width: JunctionKey,
): JunctionStyle {
  const shades = fractions(lattice, colour)
  const colourOf = (shade: number): number =>
    Number.isNaN(shade) ? palette.wire : along(palette.values, shade)
  return {
    colours: shades && Int32Array.from(shades, colourOf),
    weights: fractions(lattice, width)?.map((share) => 0.55 + 1.6 * (share || 0)),
  }
}
