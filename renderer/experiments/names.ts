/** What the window calls the choices and keys of a study that are not quantities. */
import type { CriticalCurrentLaw, SampleKey } from '../../core/study/sample/sample.ts'
import type { Option } from '../ui/field.ts'

export const LATTICES = {
  square: 'Square',
  triangular: 'Triangular',
  honeycomb: 'Honeycomb',
  random: 'Random',
  custom: 'Drawn network',
}
export const MODELS = { langevin: 'Langevin', rsj: 'RSJ', rcsj: 'RCSJ' }
export const BOUNDARIES = { periodic: 'Periodic', open: 'Open' }
export const CONTACTS = { busbar: 'Busbar', uniform: 'Uniform' }
export const DISTRIBUTIONS = { normal: 'Normal', 'log-normal': 'Log-normal', uniform: 'Uniform' }

export const LAWS: Record<CriticalCurrentLaw, string> = {
  constant: 'Constant',
  'ambegaokar-baratoff': 'Ambegaokar–Baratoff',
  linear: 'Linear in Tc − T',
  sns: 'Exponential (long SNS junction)',
  table: 'Table',
}

export const SAMPLE_FIELDS: Record<SampleKey, { label: string; example: string; help: string }> = {
  criticalCurrent: {
    label: 'Critical current',
    example: '0.4 µA',
    help: 'Of one junction; at T = 0 if it follows a law.',
  },
  resistance: {
    label: 'Resistance',
    example: '1.2 kΩ',
    help: 'Of one junction; for Langevin, to ground.',
  },
  capacitance: { label: 'Capacitance', example: '20 fF', help: 'Of one junction. It replaces Q.' },
  spacing: { label: 'Spacing', example: '500 nm', help: 'Between neighbouring islands.' },
  cellArea: {
    label: 'Area of a cell',
    example: '0.25 µm²',
    help: 'If the spacing does not give it.',
  },
  fieldOffset: {
    label: 'Field offset',
    example: '0.2 G',
    help: 'The applied field that gives zero flux.',
  },
  tc: { label: 'Tc', example: '1.2 K', help: 'Of the islands.' },
  decayTemperature: {
    label: 'Decay temperature',
    example: '0.5 K',
    help: 'Sets how fast Ic falls.',
  },
  seriesResistance: { label: 'Series resistance', example: '10 Ω', help: 'Of leads and contacts.' },
  length: { label: 'Device length', example: '100 µm', help: 'Along the current.' },
  width: {
    label: 'Device width',
    example: '20 µm',
    help: 'Turns a current density into a current.',
  },
  thickness: {
    label: 'Device thickness',
    example: '30 nm',
    help: 'Gives the resistivity in Ω·cm.',
  },
}

/** A name that a later release has added stands for itself. */
export function nameOf(names: Record<string, string | { label: string }>, key: string): string {
  const name = Object.hasOwn(names, key) ? names[key] : key
  return typeof name === 'string' ? name : name.label
}

export function optionsOf(names: Record<string, string | { label: string }>): Option<string>[] {
  return Object.keys(names).map((value) => ({ value, label: nameOf(names, value) }))
}
