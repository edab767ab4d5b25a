/** A study's `dynamics` at one point, with what its sample adds, in reduced units. */
import { InputError } from '../../errors.ts'
import type { Study } from '../document/schema.ts'
import type { Dynamics } from '../point.ts'
import { circuitOfSample } from '../sample/circuit.ts'
import type { Given, Reducer } from '../sample/reduce.ts'

export function dynamicsAt(
  { dynamics }: Study,
  given: (key: string) => Given,
  reducer: Reducer,
): Dynamics {
  const circuit = circuitOfSample(reducer, given('filling'))
  if (dynamics.model !== 'rcsj') return { model: dynamics.model, ...circuit }
  const Q = dynamics.Q === undefined ? reducer.qualityFactor() : given('Q').value
  const C0 = given('C0').value
  if (Q > 0) return { model: 'rcsj', Q, C0, ...circuit }
  if (C0 === 0) return { model: 'rsj', ...circuit }
  throw new InputError(
    '0 means the model "rsj", which has no dynamics.C0; give a small Q such as 0.1',
    'dynamics.Q',
  )
}
