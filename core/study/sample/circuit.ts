/** What a sample adds to the ideal circuit at one point, in reduced units. */
import type { CircuitValues } from '../point.ts'
import { tidy } from '../units.ts'
import type { Given, Reducer } from './reduce.ts'
import { FLUX_QUANTUM } from './scales.ts'

export function circuitOfSample(reducer: Reducer, field: Given): CircuitValues {
  const { sample, scales } = reducer
  const circuit: CircuitValues = {}
  if (scales.icFactor < 1) circuit.icFactor = scales.icFactor
  if (sample.junctionArea) {
    circuit.junctionFlux = tidy((reducer.tesla(field) * sample.junctionArea) / FLUX_QUANTUM)
  }
  return circuit
}
