/** A study's `dynamics` at one point, with what its sample adds, in reduced units. */
import { InputError } from '../../errors.ts'
import type { Study } from '../document/schema.ts'
import type { CircuitValues, Dynamics } from '../point.ts'
import { circuitOfSample } from '../sample/circuit.ts'
import type { Given, Reducer } from '../sample/reduce.ts'
import { CIRCUIT_KEYS } from '../tables/circuit-values.ts'
import { EXPERIMENTS } from '../tables/experiments.ts'

export function dynamicsAt(
  { dynamics, experiment }: Study,
  given: (key: string) => Given,
  reducer: Reducer,
  filling: number,
): Dynamics {
  // A torus may have moved the filling, and the junctions see the same field as the faces.
  const field = reducer.geometry.faceless
    ? given('filling')
    : { field: given('filling').field, value: filling }
  const circuit = {
    ...circuitOfStudy(dynamics, given, filling),
    ...circuitOfSample(reducer, field),
  }
  // Equilibrium does not depend on the dissipation, and a gap would only make it slow to reach.
  if (EXPERIMENTS[experiment.kind].isThermodynamic) delete circuit.gap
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

/** What is 0 is left out, so that such a point is the same as one of a study without the key. */
function circuitOfStudy(
  dynamics: Study['dynamics'],
  given: (key: string) => Given,
  filling: number,
): CircuitValues {
  const stated = CIRCUIT_KEYS.filter((key) => dynamics[key] !== undefined && given(key).value !== 0)
  const { junctionArea = 0, ...circuit } = Object.fromEntries(
    stated.map((key) => [key, given(key).value]),
  )
  if (!circuit.screening) delete circuit.wireWidth
  return junctionArea * filling ? { ...circuit, junctionFlux: junctionArea * filling } : circuit
}
