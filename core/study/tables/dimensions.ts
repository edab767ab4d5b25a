/** The reduced unit of each kind of quantity, and what a sample makes of it in SI. */
import { BOLTZMANN, type Scales } from '../sample/scales.ts'

export interface Dimension {
  /** Empty for a pure number. */
  reducedUnit: string
  /** The usual one. A current density has another, so prefer the unit stored with a value. */
  siUnit?: string
  /** Where laboratory units change what the quantity is called: a filling becomes a field. */
  siLabel?: string
  siSymbol?: string
  siScale?: (scales: Scales) => { factor: number; unit: string }
}

export function scaled(
  reducedUnit: string,
  unit: string,
  factor: (s: Scales) => number,
): Dimension {
  return { reducedUnit, siUnit: unit, siScale: (scales) => ({ factor: factor(scales), unit }) }
}

export const pure: Dimension = { reducedUnit: '' }
export const inSpacings: Dimension = { reducedUnit: 'a' }
export const duration = scaled('ħ/2eIcR', 's', (s) => 1 / (2 * Math.PI * s.frequency))
export const temperature = scaled('EJ/kB', 'K', (s) => s.temperature)
export const stiffness = scaled('EJ', 'K', (s) => s.temperature)
export const resistance = scaled('R', 'Ω', (s) => s.resistance)
export const voltage = scaled('IcR', 'V', (s) => s.voltage)
export const nernst = scaled('2ekBR/ħ', 'V/K', (s) => s.voltage / s.temperature)
export const heat = scaled('2ekBIcR/ħ', 'W/K', (s) => 2 * Math.PI * s.frequency * BOLTZMANN)
export const drive: Dimension = { reducedUnit: 'Ic', siUnit: 'A', siScale: (s) => s.drive }
export const electric: Dimension = {
  reducedUnit: 'IcR/a',
  siUnit: 'V/m',
  siScale: (s) => s.electricField,
}
export const field = {
  ...scaled('', 'T', (s) => s.field),
  siLabel: 'Magnetic field',
  siSymbol: 'B',
}
export const frequency = { ...scaled('2eIcR/ħ', 'Hz', (s) => s.frequency), siSymbol: 'ν' }

export const gradient = scaled('EJ/kBa', 'K/m', (s) => s.temperature / s.length)
