import {
  CIRCUIT_VALUES,
  circuitKeysOf,
  type CircuitKey,
} from '../../core/study/tables/circuit-values.ts'

export type CircuitEntries = Partial<Record<CircuitKey, number>>

/** The live view has one field for each effect. What an effect needs beside it has a usual value. */
export const USUAL: CircuitEntries = {
  wireWidth: 0.2,
  subgap: 20,
  gapWidth: CIRCUIT_VALUES.gapWidth.standard,
}

/** The fields to show: each effect that the model takes, and the details of those that are on. */
export function keysShown(entries: CircuitEntries, model: string, screens: boolean): CircuitKey[] {
  const isOn = (key: string): boolean =>
    Boolean(entries[key as CircuitKey]) && (key !== 'screening' || screens)
  return circuitKeysOf(model).filter((key) => !(key in USUAL) || isOn(CIRCUIT_VALUES[key].needs!))
}

export function circuitInUse(
  entries: CircuitEntries,
  model: string,
  screens: boolean,
): CircuitEntries {
  const used = keysShown(entries, model, screens)
    .filter((key) => key !== 'screening' || screens)
    .map((key) => [key, entries[key] ?? USUAL[key]])
  return Object.fromEntries(used.filter(([, value]) => value))
}
