/** A study's `conditions` at one point, in reduced units. */
import { InputError } from '../../errors.ts'
import { nearestFilling } from '../../lattice/gauge.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Given, Reducer } from '../sample/reduce.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  type ConditionKey,
  type Conditions,
} from '../tables/conditions.ts'
import { EXPERIMENTS, takesCondition, type ExperimentKind } from '../tables/experiments.ts'
import { formatNumber } from '../units.ts'
import { geometryOf } from './geometry.ts'

export interface Circumstances {
  kind: ExperimentKind
  lattice: LatticeSpec
  reducer: Reducer
  /** The largest Ic that the sample has anywhere in the sweep, at any temperature. */
  strongest: number
}

export interface ReducedConditions {
  /** What the engine gets. */
  conditions: Conditions
  /** What users see. It differs where the noise has a temperature of its own. */
  parameters: Record<string, number>
  warnings: string[]
}

export function conditionsAt(
  given: (key: string) => Given,
  circumstances: Circumstances,
): ReducedConditions {
  const { kind, lattice, reducer } = circumstances
  const conditions = {} as Conditions
  for (const key of CONDITION_KEYS) {
    // One that the experiment does not take was written as 0, and no offset may move it.
    const isOff =
      !takesCondition(kind, key) ||
      (key === 'filling' && onlyInJunctions(given(key), circumstances))
    conditions[key] = isOff ? 0 : reduceWithinLimit(key, given(key), circumstances)
  }
  const warnings: string[] = []
  conditions.filling = heldFilling(lattice, conditions.filling, warnings)

  const parameters: Record<string, number> = { ...conditions }
  const { noiseTemperature: value } = reducer.sample
  // The temperature at which a cooling starts is not that of a bath.
  if (value !== undefined && takesCondition(kind, 'temperature') && !EXPERIMENTS[kind].cools) {
    const noise = { field: 'sample.noiseTemperature', value, unit: 'K' }
    conditions.temperature = reduceWithinLimit('temperature', noise, circumstances)
    parameters.noiseTemperature = conditions.temperature
  }
  return { conditions, parameters, warnings }
}

/** A network without a face still feels a field, if its junctions have a size. */
function onlyInJunctions(field: Given, { lattice, reducer }: Circumstances): boolean {
  return !!field.unit && !!reducer.sample.junctionArea && !!geometryOf(lattice).faceless
}

/** The limits catch the slip of a prefix. An Ic that has faded is none, so they go by the strongest. */
function reduceWithinLimit(
  key: ConditionKey,
  given: Given,
  { reducer, strongest }: Circumstances,
): number {
  const value = reducer.reduce(given)
  const faded = given.unit && key !== 'filling' ? reducer.scales.current / strongest : 1
  const [judged, { limit }] = [value * (faded || 1), CONDITIONS[key]]
  if (Math.abs(judged) <= limit) return value
  throw new InputError(
    `comes to ${formatNumber(judged)} in reduced units; the limit is ${formatNumber(limit)}`,
    given.field,
  )
}

/** The nearest filling that the lattice can hold. `warnings` gains a line if that is another. */
function heldFilling(lattice: LatticeSpec, wanted: number, warnings: string[]): number {
  if (wanted === 0) return wanted
  if (!geometryOf(lattice).faceArea) {
    throw new InputError(
      `is missing; a filling of ${formatNumber(wanted)} needs it, because this network has no ` +
        'face, or has junctions that cross. Give the area that holds the flux, or no field',
      'lattice.cellArea',
    )
  }
  const held = nearestFilling(lattice, wanted) + 0
  if (Math.abs(held - wanted) > 1e-9) {
    warnings.push(
      `A torus holds a whole number of flux quanta, so the filling moved from ` +
        `${formatNumber(wanted, 6)} to ${formatNumber(held, 6)}.`,
    )
  }
  return held
}
