/** What `dynamics` can add to the ideal circuit. The schema, sweeps, refusals and forms follow. */

export interface CircuitValue {
  symbol: string
  label: string
  /** One line for a form or a tooltip. */
  help: string
  reducedUnit: string
  bounds: { min?: number; above?: number; max: number }
  /** The simplest model that takes it. Each model takes all that a simpler one does. */
  from: 'langevin' | 'rsj' | 'rcsj'
  /** The key without which it means nothing. */
  needs?: string
  standard?: number
}

const TABLE = {
  L: {
    symbol: 'L_s',
    label: 'Series inductance',
    help: 'Of each junction or wire. At π/2, a SQUID has β_L = 1.',
    reducedUnit: 'Φ₀/2πIc',
    bounds: { min: 0, max: 1e4 },
    from: 'rsj',
  },
  screening: {
    symbol: 'a/λ',
    label: 'Screening',
    help: 'The spacing over the penetration length. It needs open boundaries.',
    reducedUnit: '',
    bounds: { min: 0, max: 1e4 },
    from: 'rsj',
    needs: 'wireWidth',
  },
  wireWidth: {
    symbol: 'w/a',
    label: 'Wire width',
    help: 'Over the spacing. It sets the self-inductance under screening.',
    reducedUnit: 'a',
    bounds: { min: 1e-6, max: 1e3 },
    from: 'rsj',
    needs: 'screening',
  },
  junctionArea: {
    symbol: 'A_J/A',
    label: 'Junction area',
    help: 'What the field threads in one junction, over a face. It gives the Fraunhofer envelope.',
    reducedUnit: '',
    bounds: { min: 0, max: 1e4 },
    from: 'langevin',
  },
  gap: {
    symbol: 'V_g',
    label: 'Gap voltage',
    help: '2Δ/e over IcR, which is 4/π for a tunnel junction at T = 0.',
    reducedUnit: 'IcR',
    bounds: { above: 0, max: 1e6 },
    from: 'rcsj',
    needs: 'subgap',
  },
  subgap: {
    symbol: 'R_sg',
    label: 'Subgap resistance',
    help: 'The resistance below the gap, over R.',
    reducedUnit: 'R',
    bounds: { min: 1, max: 1e9 },
    from: 'rcsj',
    needs: 'gap',
  },
  gapWidth: {
    symbol: 'δV_g',
    label: 'Width of the gap',
    help: 'Relative to the gap. A narrow one needs a short time step.',
    reducedUnit: '',
    bounds: { min: 1e-4, max: 1 },
    from: 'rcsj',
    needs: 'gap',
    standard: 0.02,
  },
} satisfies Record<string, CircuitValue>

export type CircuitKey = keyof typeof TABLE
export const CIRCUIT_VALUES: Readonly<Record<CircuitKey, CircuitValue>> = TABLE
export const CIRCUIT_KEYS = Object.keys(TABLE) as CircuitKey[]

const MODELS = ['langevin', 'rsj', 'rcsj']

export function circuitKeysOf(model: string): CircuitKey[] {
  return CIRCUIT_KEYS.filter((key) => MODELS.indexOf(TABLE[key].from) <= MODELS.indexOf(model))
}
