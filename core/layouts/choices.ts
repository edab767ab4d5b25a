/** What a user says about a layout. Lengths are written with their units. */
import { InputError } from '../errors.ts'
import { readAmount } from '../study/units.ts'

/** How a junction's Ic and 1/R follow from its facing length and its gap. */
export const COUPLINGS = {
  equal: { label: 'The same for all', strength: () => 1 },
  length: { label: 'Facing length', strength: (length: number) => length },
  'length-over-gap': {
    label: 'Facing length / gap',
    strength: (length: number, gap: number) => length / gap,
  },
}
export type Coupling = keyof typeof COUPLINGS

export const TERMINAL_SIDES = {
  'bottom-top': 'Bottom and top',
  'left-right': 'Left and right',
  none: 'None',
}
export type TerminalSides = keyof typeof TERMINAL_SIDES

/** What is left out is chosen to suit the layout, or else asked for. */
export interface LayoutChoices {
  cell?: string
  layer?: string
  /** The length of one pixel, or of one unit of a drawing. */
  scale?: string
  maxGap?: string
  coupling?: Coupling
  /** Ic also falls as exp(−gap / this length). */
  decayLength?: string
  terminals?: TerminalSides
}

/** In metres. */
export function lengthOf(text: string, field: keyof LayoutChoices): number {
  const amount = readAmount(text, ['m'])
  if ('problem' in amount) throw new InputError(`"${text}" ${amount.problem}`, field)
  if (amount.value > 0) return amount.value
  throw new InputError(`"${text}" is not above zero`, field)
}
