import { quantity as declared } from '../study/quantities.ts'
import { EDITION } from './table/edition.ts'

/** What a column can be said to measure. Where a simulation gives it too, they share the key. */
export const MEASURED_QUANTITIES = [
  'temperature',
  'field',
  'current',
  'voltage',
  'resistance',
  'differentialResistance',
  'differentialConductance',
  'resistivity',
  'criticalCurrent',
  'nernst',
  'heatConductivity',
  'alphaXY',
  'electricField',
  'acFrequency',
  'time',
] as const
export type MeasuredQuantity = (typeof MEASURED_QUANTITIES)[number]

/** What an experimenter sets. */
export const CONTROLS: (MeasuredQuantity | null)[] = ['temperature', 'field', 'current']

// The first match wins, so the specific names come before the general ones.
const NAMES: [RegExp, MeasuredQuantity][] = [
  [/dv ?[/_]? ?di|diff\w*\.? ?res|\br ?(?:diff|dyn|d)\b/i, 'differentialResistance'],
  [/\bcrit\w*\.? ?cur|switching cur|\bi ?(?:c|sw)\b/i, 'criticalCurrent'],
  [/nernst|\be ?n\b|\bs ?(?:xy|yx)\b/i, 'nernst'],
  [/kappa|κ|(?:heat|thermal) cond/i, 'heatConductivity'],
  [/(?:alpha|α) ?xy/i, 'alphaXY'],
  [/resistivity|\brho|ρ|sheet res/i, 'resistivity'],
  [/resist|\bres ?[xy]?\b|\br(?:xx|xy|\d)?\b/i, 'resistance'],
  [/electric field/i, 'electricField'],
  [/[Tt]emp|TEMP|\bT(?:\d|mc|s)?\b/, 'temperature'],
  [/field|magnet\b|\b(?:[µμu]0 ?)?[bh](?:[xyz]|par|perp)?\b/i, 'field'],
  [/curr|\bi(?:dc|ac|b|bias|sd|\d)?\b/i, 'current'],
  [/volt|\b[vu](?:dc|ac|xx|xy|b|bias|sd|\d)?\b/i, 'voltage'],
  [/freq/i, 'acFrequency'],
  [/[Tt]ime|TIME|^t$/, 'time'],
]
export const DIFFERENTIAL_CONDUCTANCE =
  /d ?i ?[/_]? ?d ?v|diff\w*\.?[ _]?cond|\bg[ _]?(?:diff|d)\b/i
const UNCERTAINTY = /std|\bdev\b|sigma|σ|\berr|uncert|±/i
const NOT_SIMULATED = /seebeck|thermopower|phase|range|gate|heater/i

/** The SI units that a quantity can be measured in, the usual one first. */
export function unitsOf(quantity: MeasuredQuantity): string[] {
  if (quantity === 'field') return ['T']
  if (quantity === 'differentialConductance') return ['S']
  if (quantity === 'resistivity') return ['Ω·m', 'Ω']
  if (quantity === 'heatConductivity') return ['W/K', 'W/(m·K)']
  const usual = declared(quantity).siUnit ?? ''
  return usual === 'A' ? ['A', 'A/m'] : [usual]
}

export function quantityLabel(quantity: MeasuredQuantity): string {
  if (quantity === 'differentialConductance') return 'Differential conductance'
  if (quantity === 'acFrequency') return 'Frequency'
  return quantity === 'field' ? 'Magnetic field' : declared(quantity).label
}

export function quantityFromName(label: string): MeasuredQuantity | null {
  const words = label.slice(0, 200).replaceAll('_', ' ')
  return NAMES.find(([pattern]) => pattern.test(words))?.[1] ?? null
}

/** The unit decides, and the name chooses among the quantities that share it. */
export function guessQuantity(
  label: string,
  siUnit: string | undefined,
  edition = EDITION,
): MeasuredQuantity | null {
  const words = label.replaceAll('_', ' ')
  if (UNCERTAINTY.test(words) || NOT_SIMULATED.test(words)) return null
  // A conductance that is not called dI/dV may as well be I/V.
  const isSlope = edition > 2 && DIFFERENTIAL_CONDUCTANCE.test(label.slice(0, 200))
  if (siUnit === 'S' || (isSlope && !siUnit)) return isSlope ? 'differentialConductance' : null
  const named = quantityFromName(label)
  if (siUnit === undefined || (named && unitsOf(named).includes(siUnit))) return named
  return MEASURED_QUANTITIES.find((quantity) => unitsOf(quantity).includes(siUnit)) ?? null
}
