/** The single values of a study's `sample`. The schema, reading, forms and fits follow from this. */

export interface SampleValue {
  label: string
  /** One line for a form or a tooltip. */
  help: string
  /** Where it heads a column or an axis. `_` starts a subscript. */
  symbol: string
  /** In SI. Empty for a pure number. */
  unit: string
  /** A typical value, as a user would write it. */
  example: string
  /** Where the form shows it. */
  group: SampleGroup
  /** It may be 0 or negative, and is 0 if left out. A fit moves it by steps instead of factors. */
  signed?: boolean
  /** The keys of `dynamics` that follow from it, and may not be given beside it. */
  replaces?: string[]
  /** Of a value that is not `signed`, if it need not be positive. */
  sign?: 'non-negative' | 'non-zero'
}

export const SAMPLE_GROUPS = ['junctions', 'geometry', 'instruments'] as const
type SampleGroup = (typeof SAMPLE_GROUPS)[number]

const TABLE = {
  criticalCurrent: {
    label: 'Critical current',
    help: 'Of one junction; at T = 0 if it follows a law.',
    symbol: 'I_c',
    unit: 'A',
    example: '0.4 µA',
    group: 'junctions',
  },
  resistance: {
    label: 'Resistance',
    help: 'Of one junction; for Langevin, to ground.',
    symbol: 'R',
    unit: 'Ω',
    example: '25 Ω',
    group: 'junctions',
  },
  capacitance: {
    label: 'Capacitance',
    help: 'Of one junction. It replaces Q.',
    symbol: 'C',
    unit: 'F',
    example: '20 fF',
    replaces: ['Q'],
    group: 'junctions',
  },
  inductance: {
    label: 'Inductance',
    help: 'In series with each junction; of a SQUID, half that of its loop.',
    symbol: 'L',
    unit: 'H',
    example: '50 pH',
    group: 'junctions',
    replaces: ['L'],
  },
  gapVoltage: {
    label: 'Gap voltage',
    help: '2Δ/e at T = 0. With Tc it follows BCS theory.',
    symbol: 'V_g',
    unit: 'V',
    example: '2.8 mV',
    group: 'junctions',
    replaces: ['gap'],
  },
  subgapResistance: {
    label: 'Subgap resistance',
    help: 'Of one junction, below the gap voltage.',
    symbol: 'R_sg',
    unit: 'Ω',
    example: '4 kΩ',
    group: 'junctions',
    replaces: ['subgap'],
  },
  junctionArea: {
    label: 'Area of a junction',
    help: 'That the field threads. It gives the Fraunhofer envelope.',
    symbol: 'A_J',
    unit: 'm²',
    example: '0.02 µm²',
    group: 'junctions',
    replaces: ['junctionArea'],
  },
  spacing: {
    label: 'Spacing',
    help: 'Between neighbouring islands.',
    symbol: 'a',
    unit: 'm',
    example: '500 nm',
    group: 'geometry',
  },
  wireWidth: {
    label: 'Wire width',
    help: 'Turns on screening by the field of the array’s own currents.',
    symbol: 'w',
    unit: 'm',
    example: '200 nm',
    group: 'geometry',
    replaces: ['screening', 'wireWidth'],
  },
  cellArea: {
    label: 'Area of a cell',
    help: 'If the spacing does not give it.',
    symbol: 'A',
    unit: 'm²',
    example: '0.25 µm²',
    group: 'geometry',
  },
  fieldOffset: {
    label: 'Field offset',
    help: 'The applied field that gives zero flux.',
    symbol: 'B_0',
    unit: 'T',
    example: '0.2 G',
    group: 'instruments',
    signed: true,
  },
  tc: {
    label: 'Tc',
    help: 'Of the islands.',
    symbol: 'T_c',
    unit: 'K',
    example: '1.2 K',
    group: 'junctions',
  },
  decayTemperature: {
    label: 'Decay temperature',
    help: 'Sets how fast Ic falls.',
    symbol: 'T_0',
    unit: 'K',
    example: '0.5 K',
    group: 'junctions',
  },
  seriesResistance: {
    label: 'Series resistance',
    help: 'Of leads and contacts.',
    symbol: 'R_s',
    unit: 'Ω',
    example: '10 Ω',
    group: 'instruments',
    signed: true,
  },
  length: {
    label: 'Device length',
    help: 'Along the current.',
    symbol: 'l',
    unit: 'm',
    example: '100 µm',
    group: 'geometry',
  },
  width: {
    label: 'Device width',
    help: 'Turns a current density into a current.',
    symbol: 'W',
    unit: 'm',
    example: '20 µm',
    group: 'geometry',
  },
  thickness: {
    label: 'Device thickness',
    help: 'Gives the resistivity in Ω·cm.',
    symbol: 'd',
    unit: 'm',
    example: '30 nm',
    group: 'geometry',
  },
  currentOffset: {
    label: 'Current offset',
    help: 'The current that is read when none flows.',
    symbol: 'I_0',
    unit: 'A',
    example: '5 nA',
    group: 'instruments',
    signed: true,
  },
  voltageOffset: {
    label: 'Voltage offset',
    help: 'The voltage that is read when there is none.',
    symbol: 'V_0',
    unit: 'V',
    example: '0.2 µV',
    group: 'instruments',
    signed: true,
  },
  voltageGain: {
    label: 'Voltage gain',
    help: 'A factor on the voltage read.',
    symbol: 'G',
    unit: '',
    example: '100',
    group: 'instruments',
    sign: 'non-zero',
  },
  coilFactor: {
    label: 'Coil factor',
    help: 'Lets the field be given as the current of its coil.',
    symbol: 'B/I',
    unit: 'T/A',
    example: '2 mT/A',
    group: 'instruments',
    sign: 'non-zero',
  },
  noiseTemperature: {
    label: 'Noise temperature',
    help: 'Replaces the temperature in the noise, but not in Ic(T).',
    symbol: 'T_N',
    unit: 'K',
    example: '150 mK',
    group: 'instruments',
    sign: 'non-negative',
  },
} satisfies Record<string, SampleValue>

export type SampleKey = keyof typeof TABLE
export const SAMPLE_VALUES: Readonly<Record<SampleKey, SampleValue>> = TABLE
export const SAMPLE_KEYS = Object.keys(TABLE) as SampleKey[]

export function isSampleKey(key: string): key is SampleKey {
  return Object.hasOwn(TABLE, key)
}

/** Its key among a point's parameters when it is swept, apart from the result of the same name. */
export function sampleParameter(key: SampleKey): string {
  return `sample${key[0].toUpperCase()}${key.slice(1)}`
}
