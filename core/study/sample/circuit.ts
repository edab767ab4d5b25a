/** What a sample adds to the ideal circuit at one point, in reduced units. */
import { InputError } from '../../errors.ts'
import type { CircuitValues } from '../point.ts'
import { CIRCUIT_VALUES, type CircuitKey } from '../tables/circuit-values.ts'
import { SAMPLE_VALUES, type SampleKey } from '../tables/sample-values.ts'
import { formatAmount, formatNumber, tidy } from '../units.ts'
import { bcsGap } from './critical-current-law.ts'
import type { Given, Reducer } from './reduce.ts'
import {
  BOLTZMANN,
  ELEMENTARY_CHARGE,
  FLUX_QUANTUM,
  penetrationLength,
  REDUCED_FLUX_QUANTUM,
} from './scales.ts'

export function circuitOfSample(reducer: Reducer, field: Given): CircuitValues {
  const { sample, scales, kelvin } = reducer
  const { inductance, wireWidth, junctionArea, gapVoltage, subgapResistance, tc } = sample

  function reduced(key: CircuitKey, value: number, from: SampleKey, needs: SampleKey[]): number {
    reducer.require(`sample.${from}`, needs)
    const { min = 0, max } = CIRCUIT_VALUES[key].bounds
    if (value >= min && value <= max) return tidy(value)
    throw new InputError(
      `${formatAmount(sample[from]!, SAMPLE_VALUES[from].unit)} makes dynamics.${key} ` +
        `${formatNumber(value)}, and that must be from ${min} to ${formatNumber(max)}`,
      `sample.${from}`,
    )
  }

  const circuit: CircuitValues = {}
  if (scales.icFactor < 1) circuit.icFactor = scales.icFactor
  if (inductance) {
    const L = (inductance * scales.current) / REDUCED_FLUX_QUANTUM
    circuit.L = reduced('L', L, 'inductance', ['criticalCurrent'])
  }
  if (wireWidth) {
    const strength = scales.length / penetrationLength(scales)
    circuit.wireWidth = reduced('wireWidth', wireWidth / scales.length, 'wireWidth', ['spacing'])
    circuit.screening = reduced('screening', strength, 'wireWidth', ['criticalCurrent'])
  }
  if (junctionArea)
    circuit.junctionFlux = tidy((reducer.tesla(field) * junctionArea) / FLUX_QUANTUM)
  // Where Ic is nominal the gap has closed, or is far below k_B T.
  const share = scales.icFactor < 1 ? 0 : tc ? bcsGap(kelvin / tc) : 1
  if (gapVoltage) {
    const gap = (share * gapVoltage) / scales.voltage
    circuit.gap = reduced('gap', gap, 'gapVoltage', ['criticalCurrent', 'resistance'])
  }
  if (subgapResistance) {
    // Toward Tc, thermal quasiparticles fill the gap. Their share is 2/(1 + exp(Δ/k_B T)).
    const delta = (ELEMENTARY_CHARGE * share * (gapVoltage ?? 0)) / 2
    const filled = tc && kelvin > 0 ? 2 / (1 + Math.exp(delta / (BOLTZMANN * kelvin))) : 0
    const ratio = 1 / ((1 - filled) * (scales.resistance / subgapResistance) + filled)
    circuit.subgap = reduced('subgap', ratio, 'subgapResistance', ['resistance'])
  }
  return circuit
}
