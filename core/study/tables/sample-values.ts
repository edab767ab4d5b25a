/** The single values of a study's `sample`. The schema, reading, forms and fits follow from this. */

export interface SampleValue {
  label: string
  /** One line for a form or a tooltip. */
  help: string
  /** In SI. */
  unit: string
  /** A typical value, as a user would write it. */
  example: string
  /** It may be 0 or negative, and is 0 if left out. A fit moves it by steps instead of factors. */
  signed?: boolean
}

const TABLE = {
  criticalCurrent: {
    label: 'Critical current',
    help: 'Of one junction; at T = 0 if it follows a law.',
    unit: 'A',
    example: '0.4 µA',
  },
  resistance: {
    label: 'Resistance',
    help: 'Of one junction; for Langevin, to ground.',
    unit: 'Ω',
    example: '1.2 kΩ',
  },
  capacitance: {
    label: 'Capacitance',
    help: 'Of one junction. It replaces Q.',
    unit: 'F',
    example: '20 fF',
  },
  spacing: {
    label: 'Spacing',
    help: 'Between neighbouring islands.',
    unit: 'm',
    example: '500 nm',
  },
  cellArea: {
    label: 'Area of a cell',
    help: 'If the spacing does not give it.',
    unit: 'm²',
    example: '0.25 µm²',
  },
  fieldOffset: {
    label: 'Field offset',
    help: 'The applied field that gives zero flux.',
    unit: 'T',
    example: '0.2 G',
    signed: true,
  },
  tc: { label: 'Tc', help: 'Of the islands.', unit: 'K', example: '1.2 K' },
  decayTemperature: {
    label: 'Decay temperature',
    help: 'Sets how fast Ic falls.',
    unit: 'K',
    example: '0.5 K',
  },
  seriesResistance: {
    label: 'Series resistance',
    help: 'Of leads and contacts.',
    unit: 'Ω',
    example: '10 Ω',
    signed: true,
  },
  length: { label: 'Device length', help: 'Along the current.', unit: 'm', example: '100 µm' },
  width: {
    label: 'Device width',
    help: 'Turns a current density into a current.',
    unit: 'm',
    example: '20 µm',
  },
  thickness: {
    label: 'Device thickness',
    help: 'Gives the resistivity in Ω·cm.',
    unit: 'm',
    example: '30 nm',
  },
} satisfies Record<string, SampleValue>

export type SampleKey = keyof typeof TABLE
export const SAMPLE_VALUES: Readonly<Record<SampleKey, SampleValue>> = TABLE
export const SAMPLE_KEYS = Object.keys(TABLE) as SampleKey[]

export function isSampleKey(key: string): key is SampleKey {
  return Object.hasOwn(TABLE, key)
}
